bayes <- quietly(unseen_nmixture(
  counts, ~ forest + scale(elevation), ~ wind + I(wind^2),
  mixture = "negbin", priors = c(detection = "normal(0, 2)"), chains = 2, warmup = 200, draws = 100, seed = 7,
  check = FALSE
))
saved <- tempfile()
expected <- direct(
  "fit", "nmixture", example("counts.csv"), "--abundance=~forest+scale(elevation)", "--detection=~wind+I(wind^2)",
  "--mixture=negbin", "--prior=detection=normal(0,2)", "--chains=2", "--warmup=200", "--draws=100", "--seed=7",
  "--no-check", "--out", saved
)

test_that("a Bayesian fit has the command's numbers, bit for bit", {
  expect_identical(coef(bayes), field(expected$parameters, "mean"))
  expect_identical(summary(bayes)$rhat, unname(field(expected$parameters, "rhat")))
  expect_identical(confint(bayes)[, 2], field(expected$parameters, "q97.5"))
  expect_identical(bayes$priors, expected$priors)
  expect_identical(bayes$version, as.character(packageVersion("unseen")))
  expect_equal(fitted(bayes)$N, read.csv(file.path(saved, "sites.csv"))$N)
  expect_output(print(bayes), "sites 150, visits 3.*detection_I\\(wind\\^2\\) ~ normal\\(0,2\\).*N_total")
  expect_error(logLik(bayes), "no maximised likelihood")
  expect_error(fitted(bayes, "species"), "\"sites\", \"visits\"")
})

test_that("posterior gets the chains under the parameters' own names", {
  skip_if_not_installed("posterior")
  draws <- posterior::as_draws(bayes)
  expect_identical(dim(draws), c(100L, 2L, length(coef(bayes))))
  second <- read.csv(file.path(saved, "draws-2.csv"), comment.char = "#")
  expect_equal(as.vector(draws[, 2, "detection_I(wind^2)"]), second$detection_I_wind_2)
  expect_equal(colMeans(posterior::as_draws_matrix(bayes)), coef(bayes), ignore_attr = TRUE)
  expect_equal(sqrt(diag(vcov(bayes))), field(expected$parameters, "sd"))
  expect_equal(confint(bayes, "size", 0.5)[1, ], quantile(draws[, , "size"], c(0.25, 0.75)), ignore_attr = TRUE)
})

test_that("a saved fit predicts in a new session, from a folder with a space", {
  folder <- file.path(tempfile(), "a b")
  dir.create(folder, recursive = TRUE)
  saveRDS(list(quietly(update(bayes)), read.csv(example("new-sites.csv"))), file.path(folder, "in.rds"))
  in_new_session("x <- readRDS('in.rds'); saveRDS(predict(x[[1]], x[[2]]), 'out.rds')", wd = folder)
  predicted <- readRDS(file.path(folder, "out.rds"))
  wanted <- direct("predict", saved, example("new-sites.csv"))$predictions
  expect_identical(predicted$site, c("clearing", "edge", "old growth"))
  expect_identical(predicted$abundance_upper, field(wanted, "abundance_upper"))
  expect_identical(predicted$detection, field(wanted, "detection"))
  report <- unseen_report(bayes, file.path(folder, "report.html"), browse = FALSE)
  page <- paste(readLines(report), collapse = "")
  expect_match(page, "`counts`: 150 sites.*unseen_nmixture\\(data = counts, abundance = ~forest.*</html>$")
  expect_false(grepl(basename(tempdir()), page, fixed = TRUE))
})

test_that("likelihood fits answer R's generics, and can be ranked", {
  out <- file.path(tempfile(), "a b")
  forest <- unseen_occupancy(example("detections.csv"), "~ forest", method = "mle", check = FALSE, out = out)
  plain <- unseen_occupancy(example("detections.csv"), method = "mle", check = FALSE)
  written <- jsonlite::read_json(file.path(out, "fit.json"))
  expect_identical(coef(forest), field(written$parameters, "estimate"))
  expect_equal(c(AIC(forest), BIC(forest)), c(written$aic, written$bic))
  expect_equal(sqrt(diag(vcov(forest))), field(written$parameters, "se"))
  ranking <- unseen_select(plain, wooded = forest, by = "aic")
  expect_identical(ranking$fit, c("wooded", "plain"))
  expect_equal(ranking$aic, c(AIC(forest), AIC(plain)))
  expect_error(unseen_select(plain, bayes), "plain", class = "unseen_input_error")
})

test_that("richness and capture take matrices", {
  species <- as.matrix(read.csv(example("species.csv"), row.names = 1, check.names = FALSE))
  fit <- quietly(unseen_richness(species, visits = 6, max_species = 1e3, warmup = 50, draws = 50, check = FALSE))
  wanted <- direct("fit", "richness", example("species.csv"), "--visits=6", "--max-species=1000", "--warmup=50", "--draws=50")
  expect_identical(coef(fit), field(wanted$parameters, "mean"))

  captures <- read.csv(example("captures.csv"), colClasses = c("character", "integer"))
  histories <- do.call(rbind, strsplit(rep(captures$ch, captures$freq), "")) == "1"
  wanted <- field(direct("fit", "capture", example("captures.csv"), "--model=Mt", "--method=mle")$parameters, "estimate")
  expect_equal(coef(quietly(unseen_capture(histories, "Mt", method = "mle"))), wanted)
})

test_that("marked animals take formulas", {
  birds <- read.csv(example("ringed.csv"), colClasses = c(ch = "character"))
  fit <- unseen_survival(birds, ~ sex, intervals = c(1, 1, 2, 1, 0.5), method = "mle", check = FALSE)
  wanted <- direct("fit", "survival", example("ringed.csv"), "--survival=~sex", "--intervals=1,1,2,1,0.5", "--method=mle")
  expect_equal(coef(fit), field(wanted$parameters, "estimate"))
  expect_equal(predict(fit, data.frame(sex = "male"))$survival, plogis(sum(coef(fit)[1:2])))
  expect_equal(fitted(fit)$sex, c("female", "male"))

  voles <- read.csv(example("trapped.csv"), colClasses = c(ch = "character"))
  fit <- unseen_capture(voles, detection = ~ mass, method = "mle", check = FALSE)
  p <- plogis(coef(fit)[[1]] + coef(fit)[[2]] * voles$mass)
  expect_equal(coef(fit)[["N"]], sum(1 / (1 - (1 - p)^5)))
})

test_that("the estimators give data frames", {
  expect_equal(unseen_petersen(60, 45, 12)["petersen", "estimate"], 60 * 45 / 12)
  plots <- read.csv(example("plots.csv"))
  expect_equal(unseen_total(plots, "probability", "value")$estimate, sum(plots$value / plots$probability))
})

test_that("survival takes histories as text or as a matrix, with the animals' covariates", {
  set.seed(1)
  caught <- cbind(1, t(apply(matrix(rbinom(600, 1, 0.7), 150), 1, cumprod)) * rbinom(600, 1, 0.6))
  sex <- factor(rep(c("male", "female"), 75), c("male", "female"))
  fit <- unseen_survival(data.frame(ch = apply(caught, 1, paste, collapse = ""), sex), ~sex, method = "mle")
  expect_identical(names(coef(fit))[2], "survival_sex[female]")
  expect_equal(coef(update(fit, data = list(y = caught, sex = sex))), coef(fit))
  expect_equal(predict(fit, data.frame(sex = "male"), type = "phi")$survival, plogis(coef(fit)[[1]]))
})
