# A fit's formulas, and the same fit with changes.

formula.unseen_fit <- function(x, part = NULL, ...) {
  refuse_dots("formula", ...)
  given <- x$inputs$options %||% lapply(kept_json(x, "fit.json")$designs, function(design) decode_names(design$formula, x$coding))
  parts <- Filter(function(part) {
    !is.null(given[[part]]) || any(grepl(paste0("(^|_)", part, "_Intercept"), names(x$parameters)))
  }, formula_options(c("fit", x$model)))
  formulas <- sapply(parts, function(part) as_formula(given[[part]] %||% "~ 1", part), simplify = FALSE)
  if (is.null(part)) formulas else formulas[[one_of(part, parts, "part")]]
}

as_formula <- function(x, argument) {
  if (inherits(x, "formula")) x else eval(call("~", as_expression(x, argument)), globalenv())
}

update.unseen_fit <- function(object, ..., evaluate = TRUE) {
  if (is.null(object$inputs)) refuse("This fit was saved by unseen ", object$version, ", without its call. Fit it again.")
  changes <- list(...)
  if (!all_named(changes)) refuse("Name what changes, as in update(fit, detection = ~ . + wind).")
  call <- object$call
  written <- match.call(expand.dots = FALSE)$...
  for (name in names(written)) call[[name]] <- written[[name]]
  data <- changes[["data"]] %||% current_data(object, parent.frame())
  options <- changed_options(object, changes[names(changes) != "data"])
  if (!is.null(attr(changes[["data"]], "roles"))) {
    known <- known_options(object$request$command)
    options[setdiff(names(known)[vapply(known, `[[`, NA, "reads")], names(changes))] <- NULL
  }
  if (evaluate) fit_model(object$model, data, options, call, if (!is.null(options[["by"]])) object$request$group) else fit_job(object$model, data, options, call)$call
}

# As with lm(), a variable is looked up again, so that a new column can be used. Otherwise the fit's own copy serves.
current_data <- function(fit, frame) {
  own <- fit$inputs$data
  now <- if (is.name(fit$call$data)) get0(as.character(fit$call$data), frame)
  grown <- !isS4(own) && is.list(own) && is.list(now) && all(names(own) %in% names(now))
  if (grown && identical(unclass(now)[names(own)], unclass(own)[names(own)])) {
    return(now)
  }
  if (!is.null(now) && identical(class(now), class(own)) && !identical(now, own)) {
    caution("`", fit$inputs$label, "` has changed since the fit, whose own data were used. For the new, give data = ", fit$inputs$label, ".")
  }
  own
}

# The folder and the study file of the first fit are not written over.
changed_options <- function(fit, changes) {
  options <- fit$inputs$options
  options[output_arguments] <- NULL
  names(changes) <- sub("^priors$", "prior", argument_name(names(changes)))
  if ("check" %in% names(changes)) options$no_check <- NULL
  for (name in names(changes)) {
    value <- changes[[name]]
    if (inherits(value, "formula") && "." %in% all.vars(value)) {
      old <- as_formula(options[[name]] %||% "~ 1", name)
      constants <- c(constants_of(old), constants_of(value))
      value <- stats::update(old, value)
      environment(value) <- list2env(constants, parent = baseenv())
    }
    options[[name]] <- value
  }
  options
}
