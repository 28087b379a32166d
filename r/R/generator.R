# A study's data sets from the user's own function, which the engine calls for as it fits.

# Runs the request that `build` makes from a data set's columns. The formulas must be told of
# factors, which only a data set shows, so the first data set may start the study again.
run_generating <- function(build, generate, model) {
  if (is.null(generate)) {
    return(run_study(build(NULL)))
  }
  if (!is.function(generate)) refuse("`generate` must be a function of a scenario's design values.")
  local_stream()
  warnings <- character()
  attempt <- function(request, first) {
    run_study(request, generator = json_text(code_digest(generate)), respond = function(message) {
      made <- withCallingHandlers(make_data(generate, message$wanted, model), warning = function(w) {
        warnings <<- union(warnings, conditionMessage(w))
        invokeRestart("muffleWarning")
      })
      if (first && !is.null(made$columns)) {
        first <<- FALSE
        informed <- build(made$columns)
        if (!identical(informed[c("coding", "lines")], request[c("coding", "lines")])) stop(structure(list(request = informed), class = c("unseen_restart", "condition")))
      }
      paste("made", as_cells(message$order), made_json(made, request$coding))
    })
  }
  result <- tryCatch(attempt(build(NULL), TRUE), unseen_restart = function(restart) attempt(restart$request, FALSE))
  if (length(warnings) > 0) caution("While generating data: ", some_of(warnings, 3))
  result
}

run_study <- function(request, ...) {
  result <- run(request, ...)
  result$verdicts <- explain(result$verdicts, request)
  c(result, list(coding = request$coding))
}

# A study's folder is not resumed by a function with other code.
code_digest <- function(generate) {
  file <- inside(local_folder(), "code")
  write_lines(gsub("[[:space:]]", "", deparse(generate, 500L, control = "digits17")), native(file))
  substr(unname(tools::md5sum(native(file))), 1, 12)
}

make_data <- function(generate, wanted, model) {
  design <- lapply(wanted$design, function(x) if (is.list(x) && is.null(names(x))) unlist(x) else x)
  truth <- unlist(wanted$truth)
  extras <- c(list(truth = truth, replicate = wanted$replicate), as.list(truth))
  arguments <- c(design, extras[setdiff(intersect(names(extras), names(formals(generate))), names(design))])
  start_stream(wanted$seed)
  withCallingHandlers(
    {
      made <- do.call(generate, arguments)
      data <- if (is_wrapped(made)) made$data else made
      if (is_path(data)) refuse("It must return data, and not a path.")
      if (!is.null(data)) list(columns = generated_columns(model, data), truth = if (is_wrapped(made)) true_values(made[["truth"]]))
    },
    error = function(e) {
      fail(
        "`generate` failed on replicate ", wanted$replicate, " of scenario ", wanted$scenario,
        if (length(design) > 0) paste0(" (", paste(names(design), "=", design, collapse = ", "), ")"), ": ", conditionMessage(e)
      )
    }
  )
}

generated_columns <- function(model, data) {
  columns <- columns_of(model_input(model, data, "the generated data", list()))
  if (identical(names(columns)[1], "") && identical(guess_rows(columns, "the generated data"), "sites")) names(columns)[1] <- "site"
  columns
}

# set.seed() takes 32 bits, which two replicates of a large study would share. Here each half of
# the seed gives half of the state of L'Ecuyer's generator.
start_stream <- function(seed) {
  halves <- lapply(c(seed %/% 2^27, seed %% 2^27), function(half) {
    set.seed(half, "L'Ecuyer-CMRG", "Inversion", "Rejection")
    get(".Random.seed", globalenv())
  })
  assign(".Random.seed", c(halves[[1]][1:4], halves[[2]][5:7]), envir = globalenv())
}

true_values <- function(truth) {
  if (is.data.frame(truth) && identical(names(truth), c("parameter", "value"))) truth <- stats::setNames(truth$value, truth$parameter)
  if (!all_named(truth) || !all(vapply(truth, function(x) is.numeric(x) && length(x) == 1, NA))) {
    refuse("Its `truth` must be named numbers, as in c(N_total = 120).")
  }
  Filter(is.finite, vapply(truth, as.numeric, 0))
}

made_json <- function(made, coding) {
  if (is.null(made)) {
    return(json_object(failure = json_text("The generator returned NULL.")))
  }
  truth <- if (length(made$truth) > 0) stats::setNames(sprintf("%.17e", made$truth), encode_names(names(made$truth), coding))
  json_object(table = table_json(made$columns, "the generated data"), truth = json_fields(truth))
}
