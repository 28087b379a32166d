surveys <- function(seed) {
  set.seed(seed)
  replicate(4, simplify = FALSE, list(
    y = matrix(rbinom(120, 1, 0.5) * rbinom(40, 1, 0.7), 40), forest = rnorm(40), wind = matrix(rnorm(120), 40), soil = gl(2, 20)
  ))
}

# What does not depend on the moment or on the fit's key.
substance <- function(fit) {
  fit$request$id <- NULL
  unclass(fit)[setdiff(names(fit), c("timing", "backend", "vectorised", "kept"))]
}

expect_as_if_alone <- function(sets, fit) {
  together <- lapply(sets, fit)
  alone <- lapply(sets, function(set) {
    session$last_job <- NULL
    fit(set)
  })
  expect_equal(lapply(together, substance), lapply(alone, substance), tolerance = 0)
  invisible(together)
}

test_that("a call that is repeated with other numbers gives what it would give alone", {
  for (form in list(identity, as.data.frame)) {
    fit <- function(set) quietly(unseen_occupancy(set, ~ forest + soil, ~wind, method = "mle"))
    fits <- expect_as_if_alone(lapply(surveys(1), form), fit)
    lapply(lapply(surveys(1), form), fit)
    expect_type(session$last_job$opening, "character")
    expect_false(identical(fitted(fits[[3]]), fitted(fits[[4]])))
    expect_identical(coef(update(fits[[3]])), coef(fits[[3]]))
  }
  expect_as_if_alone(lapply(surveys(2), `[[`, "y"), function(y) quietly(unseen_occupancy(y, method = "mle")))
})

test_that("a loop may give each fit a seed of its own", {
  sets <- surveys(5)
  fit <- function(i) quietly(unseen_occupancy(sets[[i]], ~forest, seed = c(3, 4, 3, 2^40)[i], chains = 1, draws = 50))
  expect_as_if_alone(1:4, fit)
  expect_error(unseen_occupancy(sets[[1]], ~forest, seed = 0.5), "seed")
})

test_that("a loop notices a change in anything else", {
  sets <- surveys(3)
  sets[[3]]$soil <- relevel(sets[[3]]$soil, "2")
  sets[[4]]$forest <- sets[[4]]$forest > 0
  expect_as_if_alone(sets, function(set) quietly(unseen_occupancy(set, ~ forest + soil, method = "mle")))

  expect_as_if_alone(c(-0.5, 0, 0.5), function(cut) quietly(unseen_occupancy(sets[[1]], ~ I(forest > cut), method = "mle")))

  named <- lapply(surveys(4), function(set) {
    list(y = matrix(set$y, 40, dimnames = list(paste0("p", 1:40), NULL)), forest = stats::setNames(set$forest, paste0("p", 40:1)))
  })
  expect_as_if_alone(named, function(set) quietly(unseen_occupancy(set, ~forest, method = "mle")))
})

test_that("a guess is warned of at every turn of a loop", {
  seen <- matrix(c(1, 0, 2, 3, 1, 1), 6, 5)
  for (turn in 1:3) {
    said <- capture_warnings(unseen_richness(seen, visits = 3, chains = 1, warmup = 20, draws = 20))
    expect_match(said, "which is a guess", all = FALSE)
  }
})
