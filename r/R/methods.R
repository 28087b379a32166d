# What can be asked of a fit.

is_bayesian <- function(fit) !is.null(fit[["sampler"]])

parameter_table <- function(parameters) {
  table <- bind_records(parameters)
  rownames(table) <- names(parameters)
  table
}

summary.unseen_fit <- function(object, ...) parameter_table(object$parameters)

coef.unseen_fit <- function(object, ...) {
  stats::setNames(summary(object)[[if (is_bayesian(object)) "mean" else "estimate"]], names(object$parameters))
}

confint.unseen_fit <- function(object, parm = TRUE, level = 0.95, ...) {
  if (!is.numeric(level) || length(level) != 1 || !isTRUE(level > 0 && level < 1)) {
    refuse("`level` must be a number between 0 and 1.")
  }
  tails <- c(1 - level, 1 + level) / 2
  ends <- if (level == 0.95) {
    as.matrix(summary(object)[if (is_bayesian(object)) c("q2.5", "q97.5") else c("lower", "upper")])
  } else if (is_bayesian(object)) {
    t(apply(draws_array(object)[, , names(object$parameters), drop = FALSE], 3, stats::quantile, tails))
  } else {
    refuse("A likelihood fit has 95% intervals only.")
  }
  dimnames(ends) <- list(names(object$parameters), sprintf("%g %%", 100 * tails))
  ends[parm, , drop = FALSE]
}

vcov.unseen_fit <- function(object, ...) {
  if (is_bayesian(object)) {
    draws <- draws_array(object)
    names <- dimnames(draws)[[3]]
    covariance <- stats::cov(matrix(draws, ncol = length(names)))
  } else {
    optimum <- kept_json(object, "fit.json")$optimum
    names <- decode_names(unlist(optimum$names), object$coding)
    covariance <- matrix(vapply(optimum$covariance, `%||%`, 0, NA_real_), length(names))
  }
  places <- match(names(object$parameters), names)
  structure(covariance[places, places, drop = FALSE], dimnames = rep(list(names(object$parameters)), 2))
}

logLik.unseen_fit <- function(object, ...) {
  if (is_bayesian(object)) {
    refuse("A Bayesian fit has no maximised likelihood. Use method = \"mle\", or compare fits with unseen_select().")
  }
  # The sample size that the command's BIC used, so that BIC() agrees with it.
  size <- round(exp((object$bic + 2 * object$log_likelihood) / object$df))
  structure(object$log_likelihood, df = object$df, nobs = size, class = "logLik")
}

print.unseen_fit <- function(x, digits = 3, rows = 30, ...) {
  cat(x$title, "\n", sep = "")
  print_data(x$data)
  if (length(x$priors) > 0 && is_bayesian(x)) {
    scale <- ifelse(names(x$priors) %in% x$standardised_priors, " on standardised columns", "")
    print_field("Priors", paste0(names(x$priors), " ~ ", unlist(x$priors), scale))
  }
  draws <- if (is_bayesian(x)) sprintf(", %d chains of %d draws", x$sampler$chains, x$sampler$draws)
  print_field("Method", paste0(x$method, draws))
  cat("\n")
  print_rows(summary(x), digits, rows, "summary()")
  cat("\n")
  if (!is.null(x$aic)) cat(sprintf("Log-likelihood %.2f, AIC %.2f, BIC %.2f\n", x$log_likelihood, x$aic, x$bic))
  goodness <- x$checks$goodness_of_fit
  if (!is.null(goodness$p)) {
    cat(sprintf("Goodness of fit: p = %.3f", goodness$p), sprintf(", c-hat %.2f", goodness$c_hat), "\n", sep = "")
  }
  print_field("Warning", x$warnings)
  invisible(x)
}

print_field <- function(label, lines) {
  if (length(lines) > 0) {
    labels <- format(c(paste0(label, ":"), character(length(lines) - 1)), width = 8)
    cat(paste(labels, lines), sep = "\n")
  }
}

print_data <- function(data) {
  facts <- data[lengths(data) == 1 & !names(data) %in% c("notes", "source", "site_data")]
  read <- paste(chartr("_", " ", names(facts)), vapply(facts, function(x) format(x[[1]], scientific = FALSE), ""), collapse = ", ")
  print_field("Data", c(read, data$notes))
}

print_rows <- function(table, digits, rows, where, ...) {
  print(utils::head(table, rows), digits = digits, ...)
  if (nrow(table) > rows) cat("... and", nrow(table) - rows, "more rows in", where, "\n")
}

fitted.unseen_fit <- function(object, by = "sites", ...) {
  tables <- c("sites", "visits", "species", "species-sites", "species-visits")
  tables <- tables[paste0(tables, ".csv") %in% names(object$files)]
  if (length(tables) == 0) refuse("This model has no estimates for sites, visits or species.")
  if (!is_path(by) || !by %in% tables) {
    refuse("For this fit, `by` must be one of ", paste0("\"", tables, "\"", collapse = ", "), ".")
  }
  table <- kept_table(object, paste0(by, ".csv"))
  in_site_order(decode_list(table, object$coding), object$site_order)
}

predict.unseen_fit <- function(object, newdata = NULL, part = NULL, ...) {
  if (is.null(newdata)) {
    if (!is.null(part) || ...length() > 0) refuse("Options need `newdata`. For the surveyed sites, see fitted().")
    return(fitted(object))
  }
  folder <- local_folder()
  if (is.matrix(newdata)) newdata <- as.data.frame(newdata)
  columns <- as_columns(newdata, "sites", "newdata")
  # A lone column gives the reader no separator to go by.
  if (length(columns) == 1 && !name_key(names(columns)) %in% site_keys) columns <- with_names(columns, NULL, "site")
  words <- c("predict", restore_fit(object, inside(folder, "object")), table_file(newdata, columns, folder, "newdata"))
  bind_records(run(c(words, as_options(list(part = part, ...))), folder, object$coding)$predictions)
}

# Iterations by chains by parameters, with spline coefficients too.
draws_array <- function(fit) {
  if (!is_bayesian(fit)) refuse("A fit by ", fit$method, " has no draws. Use method = \"collapsed\".")
  index <- kept_json(fit, "fit.json")$draws
  columns <- decode_list(stats::setNames(names(index$names), unlist(index$names)), fit$coding)
  columns <- columns[columns != "lp__"]
  chains <- lapply(index$files, function(name) as.matrix(kept_table(fit, name, comment = "#")[columns]))
  draws <- aperm(array(unlist(chains), c(dim(chains[[1]]), length(chains))), c(1, 3, 2))
  dimnames(draws) <- list(iteration = NULL, chain = NULL, variable = names(columns))
  draws
}

as_draws.unseen_fit <- function(x, ...) posterior::as_draws_array(draws_array(x))
