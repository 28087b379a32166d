# The models of `unseen fit`.

unseen_richness <- function(data, occupancy = NULL, detection = NULL, ...) {
  fit_model("richness", data, list(occupancy = occupancy, detection = detection, ...), match.call())
}

unseen_occupancy <- function(data, occupancy = NULL, detection = NULL, ...) {
  fit_model("occupancy", data, list(occupancy = occupancy, detection = detection, ...), match.call())
}

unseen_nmixture <- function(data, abundance = NULL, detection = NULL, occupancy = NULL, ...) {
  fit_model("nmixture", data, list(abundance = abundance, detection = detection, occupancy = occupancy, ...), match.call())
}

unseen_capture <- function(data, model = NULL, detection = NULL, ...) {
  fit_model("capture", data, list(model = model, detection = detection, ...), match.call())
}

unseen_survival <- function(data, survival = NULL, detection = NULL, intervals = NULL, ...) {
  fit_model("survival", data, list(survival = survival, detection = detection, intervals = intervals, ...), match.call())
}

fit_model <- function(model, data, options, call, group = NULL) {
  job <- if (is.null(group)) job_in_loop(model, data, options, call) else fit_job(model, data, options, call, group)
  result <- run(job$first)
  if (is.null(result[["groups"]])) as_fit(result, job) else group_fits(result, job)
}

# A fit's data, as the model lays them out.
model_input <- function(model, data, label, options) {
  if (model %in% c("capture", "survival")) {
    return(as_input(as_histories(data), "plain", label))
  }
  matrix <- if (model == "richness") is.null(options[["column"]]) else !is.null(options[["rows"]] %||% options[["visits"]])
  # A formula such as colonisation's shows what an array's unnamed third dimension is.
  if (length(options) > 0) attr(options, "middle") <- unlist(lapply(known_options(c("fit", model))[names(options)], `[[`, "middle"), use.names = FALSE)
  as_input(data, if (matrix && !has_responses(data)) "species" else "survey", label, options)
}

# The options for how a fit is checked and where it is written, which do not change it.
check_arguments <- c("check", "no_check", "replicates")
output_arguments <- c("out", "study")

# Returns the `first` request, and the `request` by which the same fit is found again.
fit_job <- function(model, data, options, call, group = NULL) {
  request <- new_request(c("fit", model), paste0("unseen_", model), id = new_id(), group = group)
  names(options)[names(options) %in% "priors"] <- "prior"
  if (isFALSE(options[["check"]])) options$no_check <- TRUE
  options <- check_options(options, request)
  call <- settled_call(call, request, options)
  labelled <- c("data", names(options)[vapply(known_options(request$command)[names(options)], function(option) takes_path(option$value), NA)])
  written <- as.list(call)[names(call) %in% labelled]
  labels <- Map(label_of, written, names(written))
  inputs <- list(data = data, options = lapply(options, without_environment), label = labels$data)
  request$call <- call_text(call)

  request <- add_model(request, model_input(model, data, labels$data, options), options[!names(options) %in% c(check_arguments, output_arguments)], labels)
  first <- add_options(request, options[names(options) %in% c(check_arguments, output_arguments)])
  list(first = first, request = request, call = call, inputs = inputs)
}

add_model <- function(request, input, options, labels) {
  columns <- columns_of(input)
  options <- with_tables(options, request, labels)
  options <- with_roles(options, attr(input, "roles"))
  if (identical(names(columns)[1], "") && is.null(options[["rows"]])) options$rows <- guess_rows(columns, labels$data)
  is_formula <- names(options) %in% formula_options(request$command, names(options))
  formulas <- translate_formulas(options[is_formula], c(columns, do.call(c, unname(lapply(options, table_columns)))))
  options[is_formula] <- formulas$text
  request$coding <- formulas$coding
  if (!is.null(options[["prior"]])) options$prior <- encode_priors(options$prior, request$coding)
  if (!is.null(options[["derive"]])) options$derive <- encode_expressions(options$derive, request$coding, "derive")
  add_options(add_input(request, input, labels$data), options, labels)
}

# An array's own middle level needs no count of it.
with_roles <- function(options, roles) {
  if (length(roles) > 0) {
    options[paste0(names(roles), "s")] <- NULL
    options$column <- c(options[["column"]], roles[!names(roles) %in% names(options[["column"]])])
  }
  options
}

# Data frames and matrices among the options, such as site_data, become tables too.
with_tables <- function(options, request, labels) {
  known <- known_options(request$command)
  for (name in setdiff(names(options), output_arguments)) {
    if (grepl("FILE", known[[name]]$value, fixed = TRUE)) options[[name]] <- joined_tables(options[[name]], labels[[name]] %||% name, known[[name]]$repeatable)
  }
  options
}

# One table or path; or a list of them, where a name is that of a covariate with a column for each visit.
joined_tables <- function(x, label, several = TRUE, name = "") {
  if (is_path(x) && is.null(names(x))) {
    x
  } else if (several && is.null(dim(x)) && all(vapply(x, function(item) is_path(item) || length(dim(item)) == 2, NA))) {
    Map(joined_tables, as.list(x), label, FALSE, names(x) %||% "")
  } else if (nzchar(name) && is.matrix(x)) {
    columns <- stats::setNames(split_columns(x), colnames(x) %||% paste0(name, ".", seq_len(ncol(x))))
    as_table(label_rows(columns, rownames(x), "sites"))
  } else {
    as_input(if (is.matrix(x)) as.data.frame(x) else x, "sites", label)
  }
}

# The columns of all the tables in a list. Those of a named visit covariate go by its name.
table_columns <- function(x, name = "") {
  if (is_table(x)) {
    columns <- unclass(x)
    if (!nzchar(name)) {
      return(columns)
    }
    if (starts_with_names(columns) || name_key(names(columns)[1]) %in% site_keys) columns <- columns[-1]
    stats::setNames(columns, paste0(name, ".", seq_along(columns)))
  } else if (is.list(x) && length(x) > 0) {
    do.call(c, unname(Map(table_columns, x, names(x) %||% "")))
  }
}

as_histories <- function(data) {
  if (is.character(data) && is.null(dim(data)) && length(data) > 1) list(ch = data) else data
}

encode_priors <- function(priors, coding) {
  if (!all_named(priors) || !all(vapply(priors, is_path, NA))) {
    refuse("`priors` must be named strings, as in c(detection = \"normal(0, 2)\").")
  }
  if (length(priors) > 0) stats::setNames(priors, encode_names(utf8(names(priors)), coding))
}

encode_expressions <- function(expressions, coding, argument) {
  if (is.language(expressions) || !all_named(expressions)) {
    refuse("`", argument, "` must be named, as in c(psi = \"plogis(occupancy_Intercept)\").")
  }
  lapply(expressions, function(x) if (is.numeric(x) || is.list(x)) x else encode_names(option_text(x, argument), coding))
}

new_id <- function() {
  session$fits <- (session$fits %||% 0) + 1
  sprintf("%d-%.6f-%.0f", Sys.getpid(), as.numeric(Sys.time()), session$fits)
}

# The call with each small argument's value in place of its name, so that it says what was fitted.
settled_call <- function(call, request, options) {
  written <- as.list(call)[-1]
  names(written) <- replace(argument_name(names(written)), names(written) == "priors", "prior")
  tabular <- vapply(options, function(x) !is.null(dim(x)) || (is.list(x) && !all(lengths(lapply(x, dim)) == 0)), NA)
  shown <- lapply(options, function(x) if (inherits(x, "formula")) as.call(as.list(without_environment(x))) else x)
  for (name in names(options)[tabular]) shown[[name]] <- as_written(written[[name]], name)
  if (isTRUE(shown[["no_check"]])) shown[c("no_check", "check")] <- list(NULL, FALSE)
  names(shown)[names(shown) == "prior"] <- "priors"
  as.call(c(as.name(request$user_function), data = as_written(written$data, "data"), shown[!vapply(shown, is.null, NA)]))
}

# do.call() puts the data themselves in a call.
as_written <- function(expression, argument) if (is.language(expression) || is_path(expression)) expression else as.name(argument)

call_text <- function(call) paste(deparse(call, 500L, control = "niceNames"), collapse = "\n")

# A formula that keeps the values that it uses, and not the whole frame that it was written in.
without_environment <- function(x) {
  if (is.list(x) && !is.object(x)) {
    return(lapply(x, without_environment))
  }
  if (inherits(x, "formula") && !is.null(environment(x))) {
    constants <- constants_of(x)
    environment(x) <- if (length(constants) > 0) list2env(constants, parent = baseenv()) else globalenv()
  }
  x
}

# The engine does not remember all the fits of a batch, so none of those keeps its files `early`.
as_fit <- function(result, job, early = TRUE) {
  coding <- job$request$coding
  for (field in if (length(coding) > 0) intersect(c("parameters", "priors", "smooths"), names(result))) {
    result[field] <- list(decode_list(result[[field]], coding))
  }
  result$standardised_priors <- decode_names(as.character(result$standardised_priors), coding)
  job$request$copies <- job$request$copies %||% copy_files(job$request)
  fit <- structure(c(result, job[c("call", "inputs", "request")], list(coding = coding, kept = new.env(parent = emptyenv()))), class = "unseen_fit")
  if (early) keep_early(fit)
  fit
}
