# The same model for each of many data sets, on every core.

unseen_each <- function(data, fit, ..., threads = NULL) {
  label <- label_of(substitute(data), "data")
  if (!(is.list(data) || is.character(data)) || is.data.frame(data) || length(data) == 0) refuse("`data` must be a list of data sets.")
  model <- model_word(fit)
  options <- with_argument_names(list(...), model)
  for (name in intersect(names(options), output_arguments)) refuse("`", name, "` names one place, so it cannot serve several fits.")
  if (!is.null(options[["by"]])) refuse("`by` makes several fits of one data set, so it does not go with unseen_each().")
  if (!is.null(threads)) check_whole(threads, "threads")
  call <- match.call()
  given <- names(data) %||% character(length(data))
  keys <- ifelse(nzchar(given), given, seq_along(data))
  doubts <- character()
  jobs <- lapply(seq_along(data), function(i) {
    set <- data[[i]]
    call$data <- call("[[", if (is.language(call$data)) call$data else as.name(label), if (nzchar(given[i])) given[i] else as.numeric(i))
    if (is_wrapped(set)) call$data <- call("$", call$data, quote(data))
    withCallingHandlers(fit_job(model, if (is_wrapped(set)) set$data else set, options, call), unseen_warning = function(w) {
      doubts <<- c(doubts, conditionMessage(w))
      invokeRestart("muffleWarning")
    })
  })
  if (length(doubts) > 0) caution(doubts[1], if (length(doubts) > 1) paste(" There were", length(doubts) - 1, "more warnings of how data were read."))
  requests <- vapply(jobs, function(job) request_json(add_words(job$first, "--threads=1")), "")
  replies <- result_of(exchange(json_object(batch = json_list(requests), threads = as_cells(threads))), list())
  as_fits(stats::setNames(Map(function(reply, job) {
    tryCatch(as_fit(finish(reply, job$first), job, early = FALSE), unseen_error = identity)
  }, replies, jobs), keys))
}

# As unseen_simulate() gives a data set, and as a generator may.
is_wrapped <- function(x) {
  !isS4(x) && is.list(x) && !is.data.frame(x) && "data" %in% names(x) && !any(name_key(names(x)) %in% c("y", "count", "ch"))
}

model_word <- function(fit) {
  if (is_path(fit)) {
    return(sub("^unseen_", "", fit))
  }
  name <- Find(function(name) identical(fit, get(name)), getNamespaceExports("unseen"))
  if (is.null(name) || !"fit_model" %in% all.names(body(fit))) refuse("`fit` must be a fitting function, such as unseen_occupancy.")
  sub("^unseen_", "", name)
}

# Arguments without a name are the fitting function's own, in its order.
with_argument_names <- function(options, model) {
  given <- names(options) %||% character(length(options))
  fit <- get0(paste0("unseen_", model), mode = "function")
  free <- setdiff(names(if (!is.null(fit)) formals(fit)), c("data", "...", given))
  if (sum(!nzchar(given)) <= length(free)) names(options) <- replace(given, !nzchar(given), free[seq_len(sum(!nzchar(given)))])
  options
}

# One data set that cannot be fitted does not lose the rest: its error takes its place.
as_fits <- function(fits) {
  failed <- !vapply(fits, inherits, NA, "unseen_fit")
  if (all(failed)) stop(fits[[1]])
  if (any(failed)) {
    caution(sum(failed), " of ", length(fits), " fits failed: ", some_of(names(fits)[failed]), ". The first: ", conditionMessage(fits[failed][[1]]))
  }
  warned <- vapply(fits, function(fit) length(fit$warnings) > 0, NA)
  if (any(warned)) {
    caution(sum(warned), " of ", length(fits), " fits have warnings: ", some_of(names(fits)[warned]), ". The first: ", fits[warned][[1]]$warnings[1])
  }
  structure(fits, class = "unseen_fits")
}

# The fits of `by`. Each can be found again as that group of the same request.
group_fits <- function(result, job) {
  job$inputs$options[output_arguments] <- NULL
  job$request$copies <- copy_files(job$request)
  fits <- Map(function(group, fit) {
    job$request[c("group", "id")] <- list(group, new_id())
    as_fit(finish(list(status = 0, result = fit), job$request), job, early = FALSE)
  }, names(result$groups), result$groups)
  refused <- lapply(result$refused, function(why) tryCatch(refuse(explain(why, job$request)), error = identity))
  structure(c(fits, refused), class = "unseen_fits")
}

# A table for each fit that succeeded, one below the other.
stack_fits <- function(fits, table, ...) {
  fits <- Filter(function(fit) inherits(fit, "unseen_fit"), unclass(fits))
  tables <- lapply(fits, table, ...)
  as_frame(c(list(data = rep(names(fits), vapply(tables, nrow, 0L))), bind_frames(tables)))
}

summary.unseen_fits <- function(object, ...) {
  refuse_dots("summary", ...)
  stack_fits(object, function(fit) cbind(parameter = names(fit$parameters), summary(fit), converged = fit$converged))
}

coef.unseen_fits <- function(object, ...) {
  refuse_dots("coef", ...)
  values <- lapply(object, function(fit) if (inherits(fit, "unseen_fit")) coef(fit) else numeric())
  names <- unique(unlist(lapply(values, names)))
  matrix(unlist(lapply(values, `[`, names)), length(values), byrow = TRUE, dimnames = list(names(values), names))
}

print.unseen_fits <- function(x, digits = 3, rows = 30, ...) {
  cat(length(x), ngettext(length(x), " fit", " fits"), "\n\n", sep = "")
  print_rows(coef(x), digits, rows, "coef()", ...)
  invisible(x)
}
