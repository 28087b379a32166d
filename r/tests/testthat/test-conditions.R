test_that("the engine's errors name the data frame's own row", {
  counts$y.2[4] <- -1
  expect_error(by_likelihood(counts), "^`data`, row 4, column y.2", class = "unseen_input_error")
  expect_error(by_likelihood(example("counts.csv"), chians = 2), "no argument `chians`. Did you mean `chains`")
  expect_error(unseen_nmixture(counts, link = "probit"), "`link` does not apply")
  expect_error(unseen_nmixture(counts, json = TRUE), "no argument `json`")
  expect_error(unseen_nmixture(counts, ~wind ~ forest), "double formula")
})

test_that("the engine's warnings are R's, and stay with the fit", {
  counts$wind.1[1:2] <- NA
  expect_warning(fit <- by_likelihood(counts, detection = ~wind), "2 visits", class = "unseen_warning")
  expect_output(print(fit), "Warning: .*2 visits")
})

test_that("mistakes in a call are refused before the command runs", {
  expect_error(unseen_nmixture(counts, y ~ forest), "no left side")
  expect_error(unseen_nmixture(counts, draws = NA), "`draws` must be")
  expect_error(unseen_nmixture(counts, priors = "normal(0,1)"), "named strings")
  expect_error(unseen_capture(diag(2), "M0", NULL, 4), "needs a name")
  expect_error(unseen_nmixture(list(y = diag(3), x = 1:2)), "y.1 has 3 rows but x has 2")
  expect_error(unseen_nmixture(mean), "must be a data frame")
  expect_length(list.files(tempdir(), "^unseen"), 0)
})

test_that("a missing command says what to set", {
  old <- options(unseen.command = file.path(tempdir(), "absent"))
  on.exit(options(old))
  expect_error(unseen_nmixture(counts), "options\\(unseen.command")
})

test_that("the engine's flags are spelt as arguments", {
  known <- known_options(c("fit", "richness"))
  expect_identical(
    spell_flags("Give --rows sites, or --max-species 90. Raise --draws and see --unknown x.", known),
    "Give `rows = \"sites\"`, or `max_species = 90`. Raise `draws` and see --unknown x."
  )
  expect_true("max_species" %in% unseen_options("richness")$argument)
  expect_false("max_species" %in% unseen_options("nmixture")$argument)
})

test_that("a study passes on its fits' advice in R's words", {
  expect_identical(explain("--method collapsed does better.", list(command = "study")), "`method = \"collapsed\"` does better.")
})
