# The methods of broom's generics.

tidy.unseen_fit <- function(x, conf.int = TRUE, conf.level = 0.95, ...) {
  refuse_dots("tidy", ...)
  check_level(conf.level, "conf.level")
  table <- summary(x)
  columns <- list(term = rownames(table), estimate = unname(coef(x)), std.error = table[[if (is_bayesian(x)) "sd" else "se"]])
  if (!is_bayesian(x)) {
    # Zero is a hypothesis for a coefficient, and not for a total or a variance.
    coefficient <- grepl(paste0("^(", paste(formula_options(c("fit", x$model)), collapse = "|"), ")[_[]"), columns$term)
    columns$statistic <- ifelse(coefficient, columns$estimate / columns$std.error, NA_real_)
    columns$p.value <- 2 * stats::pnorm(-abs(columns$statistic))
  }
  if (conf.int) columns[c("conf.low", "conf.high")] <- split_columns(unname(confint(x, level = conf.level)))
  as_frame(c(columns, if (is_bayesian(x)) list(rhat = table$rhat, ess = table$ess_bulk)))
}

glance.unseen_fit <- function(x, ...) {
  refuse_dots("glance", ...)
  measures <- if (is_bayesian(x)) {
    table <- summary(x)
    list(
      chains = x$sampler$chains, draws = x$sampler$draws, divergences = x$sampler$divergences %||% NA,
      max_rhat = max(-Inf, table$rhat, na.rm = TRUE), min_ess = min(Inf, table$ess_bulk, na.rm = TRUE)
    )
  } else {
    lapply(list(logLik = x$log_likelihood, df = x$df, AIC = x$aic, BIC = x$bic), `%||%`, NA_real_)
  }
  as_frame(c(list(model = x$model, method = x$method, converged = x$converged, nobs = nobs(x)), measures))
}

tidy.unseen_fits <- function(x, ...) stack_fits(x, tidy.unseen_fit, ...)

glance.unseen_fits <- function(x, ...) stack_fits(x, glance.unseen_fit, ...)

tidy.unseen_composition <- function(x, ...) {
  table <- summary(x, ...)
  names(table)[names(table) == "p"] <- "p.value"
  table
}

tidy.unseen_study <- function(x, ...) {
  refuse_dots("tidy", ...)
  x$performance
}

glance.unseen_study <- function(x, ...) {
  refuse_dots("glance", ...)
  as_frame(list(model = x$model, scenarios = x$scenarios, replicates = max(x$performance$replicates), level = x$level, seed = x$seed))
}
