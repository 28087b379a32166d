# Comparing fits of the same data.

unseen_select <- function(..., by = NULL) {
  fits <- labelled_fits(list(...), substitute(list(...)))
  folder <- local_folder()
  request <- new_request("select", "unseen_select")
  paths <- inside(folder, sprintf("fit-%0*d", nchar(length(fits)), seq_along(fits)))
  for (i in seq_along(fits)) {
    request <- add_words(request, restore_fit(fits[[i]], paths[i], checked = is_bayesian(fits[[i]])))
    request$names[[paths[i]]] <- names(fits)[i]
  }
  result <- run(add_options(request, list(by = by)))
  table <- bind_records(result$fits, setdiff(names(result$fits[[1]]), "formulas"))
  table$fit <- names(fits)[match(basename(table$fit), basename(paths))]
  structure(table, criterion = result$criterion)
}

# Fits, or one list of them, named as they were written.
labelled_fits <- function(fits, written) {
  labels <- vapply(as.list(written)[-1], function(x) deparse(x, nlines = 1), "")
  if (length(fits) == 1 && !inherits(fits[[1]], "unseen_fit")) {
    fits <- fits[[1]]
    labels <- as.character(seq_along(fits))
  }
  if (length(fits) == 0 || !all(vapply(fits, inherits, NA, "unseen_fit"))) refuse("Give fits, or one list of them.")
  named <- nzchar(names(fits) %||% character(length(fits)))
  labels[named] <- names(fits)[named]
  stats::setNames(unclass(fits), labels)
}

anova.unseen_fit <- function(object, ..., test = "Chisq") {
  one_of(test, c("Chisq", "LRT"), "test")
  fits <- labelled_fits(list(object, ...), substitute(list(object, ...)))
  if (any(vapply(fits, is_bayesian, NA))) {
    refuse("A likelihood-ratio test needs method = \"mle\". Compare Bayesian fits with unseen_select().")
  }
  if (length(fits) == 1) {
    return(term_tests(object))
  }
  fits <- fits[order(vapply(fits, function(fit) as.numeric(fit$df), 0))]
  tests <- Map(ratio_test, fits[-length(fits)], fits[-1], names(fits)[-length(fits)], names(fits)[-1])
  anova_table(fits, c(list(rep(NA, 3)), tests), "Likelihood-ratio tests, each fit against the one above")
}

# Each term that no interaction contains, left out in turn.
term_tests <- function(fit) {
  smaller <- list()
  for (part in names(formula(fit))) {
    for (term in stats::drop.scope(formula(fit, part))) {
      change <- stats::as.formula(paste("~ . -", if (grepl("|", term, fixed = TRUE)) paste0("(", term, ")") else term))
      options <- changed_options(fit, stats::setNames(list(change), part))
      smaller[[paste0(part, ": ", term)]] <- fit_model(fit$model, fit$inputs$data, options, fit$call, fit$request$group)
    }
  }
  tests <- Map(ratio_test, smaller, list(fit), paste("the fit without", names(smaller)), "the full fit")
  anova_table(c(list(`<none>` = fit), smaller), c(list(rep(NA, 3)), tests), "Likelihood-ratio tests, leaving out each term")
}

ratio_test <- function(small, large, small_name, large_name) {
  pair <- paste(small_name, "and", large_name)
  if (small$model != large$model || kept_json(small, "fit.json")$fingerprint != kept_json(large, "fit.json")$fingerprint) {
    refuse("No test compares ", pair, ", as they differ in their model, their data or the visits that lack a covariate.")
  }
  df <- large$df - small$df
  statistic <- 2 * (large$log_likelihood - small$log_likelihood)
  if (df <= 0 || statistic < -1e-3) refuse("Neither of ", pair, " is a special case of the other. Rank them with unseen_select().")
  if (!all(names(small$parameters) %in% names(large$parameters))) {
    caution("The test of ", pair, " holds only if the first is a special case of the second, which their terms do not show.")
  }
  if (any(grepl("^(size$|sd_)", setdiff(names(large$parameters), names(small$parameters))))) {
    caution("The test of ", pair, " puts a variance on its boundary, so its p-value is too large, by about twice.")
  }
  c(df, max(0, statistic), stats::pchisq(statistic, df, lower.tail = FALSE))
}

anova_table <- function(fits, tests, heading) {
  rows <- Map(function(fit, test) c(fit$df, fit$aic, fit$log_likelihood, test), fits, tests)
  table <- as.data.frame(do.call(rbind, unname(rows)), row.names = make.unique(names(fits)))
  names(table) <- c("npar", "AIC", "logLik", "Df", "Chisq", "Pr(>Chisq)")
  structure(table, heading = paste0(heading, "\n"), class = c("anova", "data.frame"))
}

# Draws by chains by units, as loo takes them.
log_likelihoods <- function(fit) {
  if (!is_bayesian(fit)) refuse("A fit by ", fit$method, " has no draws. Use AIC(), or method = \"collapsed\".")
  rows <- ask(fit, "log_likelihood")
  array(matrix(unlist(rows), length(rows), byrow = TRUE), c(length(rows) / fit$sampler$chains, fit$sampler$chains, length(rows[[1]])))
}

loo.unseen_fit <- function(x, ...) {
  terms <- log_likelihoods(x)
  # The efficiencies do not depend on a unit's scale, and exp() of a large unit's terms would be 0.
  loo::loo(terms, r_eff = loo::relative_eff(exp(sweep(terms, 3, apply(terms, 3, max)))), ...)
}

waic.unseen_fit <- function(x, ...) loo::waic(log_likelihoods(x), ...)
