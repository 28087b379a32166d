# What can be asked of a fit.

is_bayesian <- function(fit) !is.null(fit[["sampler"]])

parameter_table <- function(parameters) {
  table <- bind_records(parameters)
  rownames(table) <- names(parameters)
  table
}

summary.unseen_fit <- function(object, ...) {
  refuse_dots("summary", ...)
  parameter_table(object$parameters)
}

coef.unseen_fit <- function(object, ...) {
  refuse_dots("coef", ...)
  field <- if (is_bayesian(object)) "mean" else "estimate"
  vapply(object$parameters, function(parameter) parameter[[field]] %||% NA_real_, 0)
}

confint.unseen_fit <- function(object, parm = TRUE, level = 0.95, ...) {
  refuse_dots("confint", ...)
  check_level(level)
  for (name in if (is.character(parm)) setdiff(parm, names(object$parameters))) {
    refuse("The fit has no parameter `", name, "`.", suggestion(name, names(object$parameters)))
  }
  tails <- c(1 - level, 1 + level) / 2
  ends <- if (level == 0.95) {
    as.matrix(summary(object)[if (is_bayesian(object)) c("q2.5", "q97.5") else c("lower", "upper")])
  } else if (is_bayesian(object)) {
    t(apply(draws_array(object)[, , names(object$parameters), drop = FALSE], 3, stats::quantile, tails))
  } else {
    table <- summary(object)
    t(mapply(rescale_interval, table$estimate, table$lower, table$upper, stats::qnorm(tails[2]) / stats::qnorm(0.975)))
  }
  dimnames(ends) <- list(names(object$parameters), sprintf("%g %%", 100 * tails))
  ends[parm, , drop = FALSE]
}

# A 95% interval, stretched on the scale that makes it symmetric: the plain, the logit, or a shifted log.
rescale_interval <- function(estimate, lower, upper, factor) {
  reach <- c(lower, upper) - estimate
  if (isTRUE(lower > 0 && upper < 1)) {
    logits <- stats::qlogis(c(lower, upper)) - stats::qlogis(estimate)
    if (isTRUE(abs(sum(logits)) < 1e-9)) {
      return(stats::plogis(stats::qlogis(estimate) + factor * logits))
    }
  }
  skew <- c(-1, 1) * suppressWarnings(log(-reach[2] / reach[1]))
  estimate + reach * if (is.finite(skew[1]) && abs(skew[1]) > 1e-9) expm1(factor * skew) / expm1(skew) else factor
}

vcov.unseen_fit <- function(object, ...) {
  refuse_dots("vcov", ...)
  if (is_bayesian(object)) {
    draws <- draws_array(object)
    names <- dimnames(draws)[[3]]
    covariance <- stats::cov(matrix(draws, ncol = length(names)))
  } else {
    optimum <- kept_json(object, "fit.json")$optimum
    names <- decode_names(unlist(optimum$names), object$coding)
    covariance <- matrix(vapply(optimum$covariance, `%||%`, 0, NA_real_), sqrt(length(optimum$covariance)))
  }
  places <- match(names(object$parameters), names)
  # The matrix of a likelihood fit stops before the groups' effects.
  kept <- is.na(places) | places <= nrow(covariance)
  structure(covariance[places[kept], places[kept], drop = FALSE], dimnames = rep(list(names(object$parameters)[kept]), 2))
}

logLik.unseen_fit <- function(object, ...) {
  refuse_dots("logLik", ...)
  if (is_bayesian(object)) {
    refuse("A Bayesian fit has no maximised likelihood. Use method = \"mle\", or compare fits with unseen_select().")
  }
  structure(object$log_likelihood %||% NA_real_, df = object$df, nobs = nobs(object), class = "logLik")
}

# For a likelihood fit, the sample size that the engine's BIC used, so that BIC() agrees with it.
# step() and sigma() pass use.fallback, which has nothing to do here.
nobs.unseen_fit <- function(object, use.fallback = FALSE, ...) {
  refuse_dots("nobs", ...)
  if (!is.null(object[["bic"]])) {
    return(round(exp((object$bic + 2 * object$log_likelihood) / object$df)))
  }
  if (is.null(object$data[["sites"]])) {
    return(as.numeric(object$data$animals))
  }
  table <- kept_table(object, "sites.csv")
  as.numeric(sum((table[["visits"]] %||% rep(1, nrow(table))) > 0))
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
  print_rows(summary(x), digits, rows, "summary()", ...)
  cat("\n")
  if (!is.null(x$aic)) cat(sprintf("Log-likelihood %.2f, AIC %.2f, BIC %.2f\n", x$log_likelihood, x$aic, x$bic))
  goodness <- checks_made(x)$goodness_of_fit
  if (!is.null(goodness$p)) {
    cat(sprintf("Goodness of fit: p = %.3f", goodness$p), sprintf(", c-hat %.2f", goodness$c_hat), "\n", sep = "")
  }
  print_field("Warning", c(x$warnings, x$kept$warnings))
  invisible(x)
}

print_field <- function(label, lines) {
  if (length(lines) > 0) {
    labels <- format(c(paste0(label, ":"), character(length(lines) - 1)), width = 8)
    cat(paste(labels, lines), sep = "\n")
  }
}

print_data <- function(data) {
  facts <- data[lengths(data) == 1 & !vapply(data, is.list, NA) & !names(data) %in% c("notes", "source", "site_data")]
  read <- paste(chartr("_", " ", names(facts)), vapply(facts, function(x) format(x[[1]], scientific = FALSE), ""), collapse = ", ")
  print_field("Data", c(read, data$notes))
}

print_rows <- function(table, digits, rows, where, ...) {
  print(utils::head(table, rows), digits = digits, ...)
  if (nrow(table) > rows) cat("... and", nrow(table) - rows, "more rows in", where, "\n")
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

as_draws.unseen_fit <- function(x, ...) {
  refuse_dots("as_draws", ...)
  posterior::as_draws_array(draws_array(x))
}
