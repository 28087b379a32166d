# A simulation repeats one call with other numbers. Working out its request anew would take longer than
# the fit, so the last is kept, and if nothing differs but the numbers and the seed, they are put in its place.

most_repeated_cells <- 1e5

job_in_loop <- function(model, data, options, call) {
  parts <- bare_parts(data)
  if (is.null(parts)) {
    return(fit_job(model, data, options, call))
  }
  numeric <- vapply(parts, is_plain_number, NA)
  formulas <- vapply(options, inherits, NA, "formula")
  settings <- replace(options, formulas, lapply(options[formulas], function(formula) structure(formula, .Environment = NULL)))
  seed <- options[["seed"]]
  seeded <- is.numeric(seed) && length(seed) == 1 && is.null(attributes(seed)) && !is.na(seed)
  if (seeded) settings$seed <- quote(seed)
  outline <- list(model, call, settings, attributes(data), lapply(parts, attributes), lengths(parts), parts[!numeric], numeric)
  last <- session$last_job
  if (!identical(outline, last$outline, num.eq = FALSE)) {
    job <- fit_job(model, data, options, call)
    session$last_job <- list(outline = outline, job = job)
    return(job)
  }
  if (is.null(last$opening)) last <- session$last_job <- c(last, opening = repeatable_opening(last$job, options))
  if (is.na(last$opening)) {
    return(fit_job(model, data, options, call))
  }
  job <- last$job
  job$request$id <- job$first$id <- new_id()
  job$request$tables[[1]]$json <- with_numbers(last$opening, parts[numeric])
  job$first$tables <- job$request$tables
  job$inputs$data <- data
  job$inputs$options[names(options)[formulas]] <- lapply(options[formulas], without_environment)
  if (seeded && !identical(seed, job$inputs$options[["seed"]])) with_seed(job, seed) else job
}

with_seed <- function(job, seed) {
  job$inputs$options$seed <- job$call$seed <- seed
  job$request$call <- job$first$call <- call_text(job$call)
  word <- paste0("--seed=", option_text(seed, "seed"))
  for (kind in c("request", "first")) job[[kind]]$words[startsWith(job[[kind]]$words, "--seed=")] <- word
  job
}

# The parts of small data that name neither sites nor visits, so that nothing in them can be reordered.
bare_parts <- function(data) {
  if (isS4(data)) {
    return(NULL)
  }
  parts <- if (is.matrix(data)) list(y = data) else if (is.list(data) && (!is.data.frame(data) || .row_names_info(data) < 0)) unclass(data)
  for (part in parts) {
    if (!is.atomic(part) || length(dim(part)) > 2 || !is.null(names(part)) || !is.null(dimnames(part))) {
      return(NULL)
    }
  }
  if (length(parts) > 0 && sum(lengths(parts)) <= most_repeated_cells) parts
}

# The JSON of a job's table up to its numbers. NA if the rest of the job could depend on those, on a
# file, or on a value from a formula's environment.
repeatable_opening <- function(job, options) {
  request <- job$first
  formulas <- names(Filter(is.language, options))
  if (length(request$tables) != 1 || length(request$names) > 0 || !all(formulas %in% names(job$inputs$options))) {
    return(NA)
  }
  columns <- tryCatch(flatten(bare_parts(job$inputs$data), job$inputs$label), unseen_error = function(e) NULL)
  if (is.null(columns) || !nzchar(names(columns)[1]) || starts_with_names(columns)) {
    return(NA)
  }
  variables <- unlist(lapply(options[formulas], all.vars))
  table <- request$tables[[1]]
  plain <- all(lengths(lapply(utf8(as.character(variables)), columns_named, columns)) > 0) && identical(table$json, table_json(columns, table$name))
  if (plain) table_opening(columns, table$name) else NA
}
