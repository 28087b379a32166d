made <- 0
generate <- function(sites, visits) {
  made <<- made + 1
  cover <- factor(rep(c("wet", "dry"), length.out = sites), c("wet", "dry"))
  present <- rbinom(sites, 1, ifelse(cover == "wet", 0.7, 0.4))
  list(data = list(y = matrix(rbinom(sites * visits, 1, present * 0.6), sites), cover = cover), truth = c(occupied = sum(present)))
}
design <- list(
  model = "occupancy", replicates = 30, design = list(sites = vary(80, 120), visits = 4), formulas = list(occupancy = ~cover),
  truth = c("occupancy_cover[dry]" = qlogis(0.4) - qlogis(0.7)), fit = list(method = "mle")
)
set.seed(1)
state <- .Random.seed
whole <- quietly(unseen_study(design, generate = generate))

test_that("a generator's replicates are its own, and leave the session's stream alone", {
  expect_identical(.Random.seed, state)
  expect_identical(quietly(unseen_study(design, generate = generate, threads = 1))$replicates, whole$replicates)
  effect <- summary(whole, "occupancy_cover[dry]")
  expect_true(all(abs(effect$bias) < 4 * effect$bias_mcse))
  expect_gt(sd(subset(whole$replicates, parameter == "occupied" & sites == 80)$truth), 2)
})

test_that("a replay gives a replicate's data, which give its estimates", {
  replay <- unseen_study(design, generate = generate, replay = c(2, 7))
  recorded <- subset(whole$replicates, sites == 120 & replicate == 7)
  fit <- unseen_occupancy(replay$data, ~cover, method = "mle")
  expect_equal(coef(fit)[recorded$parameter[1:3]], recorded$estimate[1:3], ignore_attr = TRUE, tolerance = 1e-5)
})

test_that("a study stopped by its generator resumes to the same end", {
  out <- tempfile()
  limit <- 45
  fragile <- function(...) if (made >= limit) stop("out of cheese") else generate(...)
  made <<- 0
  expect_error(unseen_study(design, generate = fragile, out = out), "failed on replicate .*sites = .*out of cheese")
  limit <- Inf
  made <<- 0
  expect_identical(quietly(unseen_study(design, generate = fragile, out = out))$replicates, whole$replicates)
  expect_lt(made, 50)
  expect_error(unseen_study(design, generate = generate, out = out), "generator")
})

test_that("a generator may use the package itself", {
  pilot <- by_likelihood(counts)
  plan <- list(model = "nmixture", replicates = 3, truth = coef(pilot), fit = list(method = "mle"))
  study <- quietly(unseen_study(plan, generate = function() simulate(pilot)[[1]]))
  expect_identical(anyDuplicated(study$replicates$estimate), 0L)
  unseen_stop()
  expect_length(session$engines, 0)
})
