plan <- list(
  model = "nmixture", replicates = 4,
  design = list(sites = vary(30, 60), visits = 3, file = counts),
  covariates = list(forest = list(per = "site", from = "file")),
  formulas = list(abundance = ~ scale(forest)),
  truth = c(abundance_Intercept = 1, "abundance_scale(forest)" = 0.25, detection_Intercept = 0),
  fit = list(likelihood = list(method = "mle"), flat = list(method = "mle", abundance = ~1))
)

test_that("a list gives the study that its file gives", {
  folder <- tempfile()
  dir.create(folder)
  file.copy(example("counts.csv"), folder)
  writeLines(c(
    "model = 'nmixture'", "replicates = 4",
    "[design]", "sites = { vary = [30, 60] }", "visits = 3", "file = 'counts.csv'",
    "[covariates]", "forest = { per = 'site', from = 'file' }",
    "[formulas]", "abundance = '~ scale(forest)'",
    "[truth]", "abundance_Intercept = 1", "'abundance_scale(forest)' = 0.25", "detection_Intercept = 0",
    "[[fit]]", "name = 'likelihood'", "method = 'mle'",
    "[[fit]]", "name = 'flat'", "method = 'mle'", "abundance = '~ 1'"
  ), file.path(folder, "plan.toml"))
  wanted <- direct("study", file.path(folder, "plan.toml"), "--out", file.path(folder, "out"))$performance
  study <- quietly(unseen_study(plan))
  expect_identical(as.data.frame(study)$bias, field(wanted, "bias"))
  expect_identical(unique(study$performance$sites), c(30, 60))
  expect_identical(sort(unique(study$replicates$replicate)), c(1, 2, 3, 4))
  expect_output(print(study), "2 scenarios.*coverage")
})

test_that("simulated data can be fitted, and a bad study names its key", {
  simulated <- unseen_simulate(plan)[[2]]
  expect_identical(simulated$truth$value[simulated$truth$parameter == "abundance_scale(forest)"], 0.25)
  expect_identical(by_likelihood(simulated$data, ~forest)$data$sites, 60L)
  plan$design$vists <- 2
  expect_error(unseen_study(plan), "vists", class = "unseen_input_error")
})
