test_that("a random intercept passes through, whatever the type of its column", {
  routes <- counts
  routes$route <- factor(paste("Route", rep(15:1, each = 10)), paste("Route", 15:1))
  # These routes are arbitrary, so they differ no more than by chance.
  expect_warning(fit <- by_likelihood(routes, ~ forest + (1 | route), ~wind), "is 0 at the maximum")
  expect_true(all(c("sd_abundance[route]", "abundance_route[Route 3]") %in% names(fit$parameters)))
  covariance <- vcov(fit)
  expect_equal(sqrt(covariance["abundance_forest", "abundance_forest"]), fit$parameters$abundance_forest$se)
  expect_false("abundance_route[Route 3]" %in% rownames(covariance))
  expect_error(by_likelihood(routes, ~ (forest | route)), "Random slopes")
})
