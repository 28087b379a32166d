full <- unseen_nmixture(counts, ~forest, ~wind, method = "mle")
y <- as.matrix(counts[2:4])
beta <- coef(full)
mean_count <- exp(beta[1] + beta[2] * counts$forest) * plogis(beta[3] + beta[4] * as.matrix(counts[7:9]))

test_that("checks and reports wait until they are used", {
  fit <- unseen_occupancy(example_detections, ~forest, draws = 250)
  expect_null(fit$kept$files)
  fitted(fit)
  expect_null(checks_made(fit))
  expect_null(fit$kept$files[["report.html"]])
  expect_identical(fit$checks, update(fit, check = TRUE)$checks)
  expect_output(print(fit), "Goodness of fit")
  expect_null(update(fit, check = FALSE)$checks)
  skip_if_not_installed("loo")
  # Before version 2.7, loo warns of a Pareto k above 0.5, which so few draws give by chance.
  theirs <- suppressWarnings(loo::loo(fit))
  expect_equal(theirs$estimates["elpd_loo", 1], fit$checks$loo$elpd, tolerance = 1e-3)
  expect_equal(sum(loo::pareto_k_values(theirs) > 0.7), fit$checks$loo$high_pareto_k)
})

test_that("update() and anova() agree with fits made afresh", {
  small <- update(full, abundance = ~ . - forest)
  expect_identical(coef(small), coef(by_likelihood(counts, ~1, ~wind)))
  expect_identical(deparse(formula(full, "detection")), "~wind")
  statistic <- 2 * c(logLik(full) - logLik(small))
  expect_equal(anova(full, small)[["Pr(>Chisq)"]], c(NA, pchisq(statistic, 1, lower.tail = FALSE)))
  expect_equal(anova(full)["abundance: forest", "Chisq"], statistic)
  expect_error(anova(full, update(small, data = counts[-1, ])), "their data")
  counts$cover <- counts$forest
  expect_equal(unname(coef(update(full, abundance = ~cover))), unname(beta))
})

test_that("intervals come at any level, on the scale on which they were made", {
  expect_equal(confint(full, 1:4, 0.8)[, 2], beta[1:4] + qnorm(0.9) * sqrt(diag(vcov(full)))[1:4])
  p <- summary(unseen_capture(example_captures, method = "mle"))["p", ]
  wanted <- plogis(qlogis(p$estimate) + qnorm(c(0.25, 0.75)) * p$se / p$estimate / (1 - p$estimate))
  expect_equal(confint(unseen_capture(example_captures, method = "mle"), "p", 0.5)[1, ], wanted, ignore_attr = TRUE)
})

test_that("predictions come by type", {
  expect_equal(predict(full, type = "state")$abundance, unname(exp(beta[1] + beta[2] * counts$forest)))
  expect_equal(predict(full, data.frame(wind = 2), type = "det")$detection, plogis(beta[[3]] + 2 * beta[[4]]))
  inflated <- quietly(update(full, occupancy = ~1))
  expect_named(predict(inflated, data.frame(forest = 1), type = "state")[-1], paste0("expected_abundance", c("", "_lower", "_upper")))
  expect_error(predict(full, type = "link"), "`type` must be one of")
})

test_that("residuals and simulations follow the model", {
  expect_equal(residuals(full), y - mean_count, ignore_attr = TRUE)
  expect_equal(residuals(full, "pearson"), (y - mean_count) / sqrt(mean_count), ignore_attr = TRUE, tolerance = 0.03)
  quantile <- pnorm(residuals(full, "quantile"))
  expect_true(all(quantile > ppois(y - 1, mean_count) - 0.05 & quantile < ppois(y, mean_count) + 0.05, na.rm = TRUE))

  set.seed(1)
  sets <- simulate(full, 50)
  expect_false(identical(simulate(full)[[1]], simulate(full)[[1]]))
  expect_identical(simulate(full, seed = 3), simulate(full, seed = 3))
  expect_identical(is.na(sets[[1]]$y.3), is.na(counts$y.3))
  expect_equal(mean(sapply(sets, function(set) sum(set$y.1, na.rm = TRUE))), sum(mean_count[!is.na(y[, 1]), 1]), tolerance = 0.04)
  expect_true(update(full, data = sets[[1]])$converged)
})

test_that("tables and plots hold the fit's numbers", {
  pdf(NULL)
  on.exit(dev.off())
  curve <- plot(full)[["detection: wind"]]
  expect_equal(curve$estimate, plogis(beta[[3]] + beta[[4]] * curve$value))
  expect_identical(plot(full, "estimates")[, 1], beta[1:4])
  skip_if_not_installed("generics")
  expect_identical(generics::tidy(full, conf.level = 0.5)$conf.low, unname(confint(full, level = 0.5)[, 1]))
  expect_identical(generics::glance(full)[c("nobs", "AIC")], data.frame(nobs = 150, AIC = full$aic))
})

test_that("no method drops an argument", {
  for (method in c(summary, coef, confint, vcov, logLik, nobs, fitted, formula, residuals, simulate)) {
    expect_error(method(full, nonsense = 1), "no argument `nonsense`")
  }
  expect_error(predict(full, counts, se.fit = TRUE), "no argument `se_fit`")
})

test_that("a fit saved by 0.1.0 still answers", {
  old <- readRDS(test_path("fit-0.1.0.rds"))
  expect_identical(nrow(fitted(old)), 20L)
  expect_equal(predict(old, data.frame(forest = 0), type = "state")$abundance, exp(coef(old)[[1]]))
  expect_equal(sqrt(diag(vcov(old)))[1:3], summary(old)$se[1:3], ignore_attr = TRUE)
  expect_identical(deparse(formula(old, "abundance")), "~forest")
  expect_match(readLines(unseen_report(old, browse = FALSE))[1], "DOCTYPE", ignore.case = TRUE)
  expect_error(simulate(old), "Fit it again")
})
