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
  expect_error(unseen_study(plan), "^`plan\\$design\\$vists`", class = "unseen_input_error")
  plan$design$vists <- NULL
  plan$fit$flat$method <- "guess"
  expect_error(unseen_study(plan), "^`plan\\$fit\\$flat\\$method`")
})

test_that("simulations differ from call to call, unless they are given a seed", {
  data_of <- function(...) lapply(unseen_simulate(plan, ...), `[[`, "data")
  set.seed(1)
  first <- data_of()
  expect_false(identical(data_of(), first))
  set.seed(1)
  expect_identical(data_of(), first)
  three <- data_of(seed = 5, replicates = 3)
  expect_length(unique(three), 6)
  expect_identical(three[c(1, 4)], data_of(seed = 5))
  plan$seed <- 5
  expect_identical(data_of(), three[c(1, 4)])
  expect_warning(data_of(), "last call again")
})

test_that("a pilot makes a plan, with its factors and its estimates", {
  counts$soil <- factor(rep(c("sand", "clay"), 75), c("sand", "clay"))
  pilot <- by_likelihood(counts, ~ forest + soil)
  study <- quietly(unseen_study(pilot, replicates = 5, design = list(sites = vary(150, 300))))
  truths <- subset(study$performance, sites == 300)
  expect_equal(setNames(truths$truth, truths$parameter)[1:4], coef(pilot)[1:4], tolerance = 1e-6)
  plan <- study$plan
  plan$truth <- coef(pilot)
  expect_equal(quietly(unseen_study(plan))$performance$truth[1:4], truths$truth[1:4], tolerance = 1e-6)
  expect_output(print(summary(study)), "soil\\[clay\\] .*\\(0[.][0-9]+\\)")
  pdf(NULL)
  on.exit(dev.off())
  expect_identical(plot(study, "coverage", "abundance_forest")$sites, c(150, 300))
})

test_that("a study file takes changes, and shards merge into the whole", {
  out <- tempfile()
  small <- function(...) quietly(unseen_study(example("studies/counts.toml"), replicates = 2, fit = list(method = "mle"), ...))
  for (i in 1:2) small(out = out, shard = c(i, 2))
  expect_identical(small(out = out, merge = TRUE)$replicates, small()$replicates)
})

test_that("a study from a pilot keeps the order of its factors, and can search a range", {
  sites <- data.frame(habitat = factor(rep(c("wet", "mid", "dry"), 30), levels = c("wet", "mid", "dry")))
  found <- outer(seq_len(90), 1:3, function(site, visit) as.integer(site %% 7 < 2 + site %% 3 & (site + visit) %% 4 > 0))
  fit <- unseen_occupancy(cbind(sites, y = found), occupancy = ~habitat, method = "mle")
  plan <- unseen_plan(fit, replicates = 5, search = list(parameter = "detection_Intercept", width = 1))
  plan$design$sites <- list(search = list(from = 30, to = 300))
  study <- suppressWarnings(unseen_study(plan))
  expect_identical(study$performance$parameter, names(coef(fit)))
  expect_equal(study$performance$truth[1:4], unname(coef(fit)[1:4]), tolerance = 1e-6)
  expect_identical(study$search$sites[as.logical(study$search$chosen)], study$performance$sites[1])
})
