sites <- paste0("S", 1:150)
y <- matrix(unlist(counts[2:4]), 150, dimnames = list(sites, c("may", "june", "july")))
wind <- matrix(unlist(counts[7:9]), 150, dimnames = dimnames(y))
forest <- setNames(counts$forest, sites)
survey <- function(data) unclass(as_columns(data, "survey"))
plain <- survey(list(y = y, forest = unname(forest), wind = unname(wind)))

test_that("named covariates are joined by name, however they are shuffled", {
  set.seed(1)
  for (i in 1:10) {
    spare <- c(forest, elsewhere = 9)
    shuffled <- list(y = y, forest = sample(spare), wind = wind[sample(150), sample(3)])
    if (i %% 2 == 0) shuffled$wind <- t(shuffled$wind)
    expect_equal(lapply(survey(shuffled), unname), lapply(plain, unname))
  }
  expect_equal(coef(by_likelihood(shuffled, ~forest, ~wind)), coef(by_likelihood(counts, ~forest, ~wind)))
})

test_that("names that disagree are refused, and a guess is warned of", {
  expect_error(survey(list(y = y, forest = setNames(forest, tolower(sites)))), "forest has no value for these sites of y: S1, S2")
  expect_error(survey(list(y = y, forest = forest[-7])), "sites of y: S7[.]")
  expect_error(survey(list(y = y, wind = `colnames<-`(wind, c("may", "june", "august")))), "has the columns")
  expect_warning(survey(list(y = unname(y), forest = forest)), "joined by position")
  expect_no_warning(survey(list(y = y, forest = setNames(forest, 1:150), kind = c(a = 1, b = 2)[rep(1:2, 75)])))
})

test_that("an array is read by the names of its dimensions", {
  community <- read.csv(example("community.csv"))
  cube <- tapply(community$y, community[c("site", "visit", "species")], sum)
  for (order in list(c(3, 1, 2), c(2, 3, 1), c(2, 1, 3))) expect_identical(survey(aperm(cube, order)), survey(cube))
  expect_identical(survey(t(cube[, , 1])), survey(cube[, , 1]))
  expect_warning(survey(unname(cube)), "sites by . visits by .* species, which is a guess")
})

test_that("a species matrix is not turned silently", {
  species <- as.matrix(read.csv(example("species.csv"), row.names = 1, check.names = FALSE))
  richness <- function(data, ...) unseen_richness(data, visits = 6, ...)$data[c("sites", "species")]
  expect_no_warning(wanted <- richness(species))
  expect_warning(turned <- richness(as.data.frame(t(species))), "30 sites in rows.*rows = \"sites\"")
  expect_identical(turned, wanted)
  expect_warning(guess_rows(as_columns(unname(species), "species"), "x"), "is a guess")
  names(dimnames(species)) <- c("", "site")
  expect_identical(expect_no_warning(richness(t(species))), wanted)
})

test_that("other packages' data are read as they mean them", {
  same <- function(data) expect_equal(lapply(survey(data)[names(plain)], unname), lapply(plain, unname))
  same(list(y = y, occ.covs = data.frame(forest = rev(forest)), det.covs = list(wind = wind), coords = cbind(1:150, 1)))
  same(list(detection_history = y, wind = wind, forest = forest, effort_scaling_parameters = data.frame(a = 1)))
  # unmarked's slots, without unmarked.
  frame <- function(class, ...) asS4(structure(list(), ..., class = class))
  same(frame("unmarkedFramePCount", y = y, siteCovs = counts["forest"], obsCovs = data.frame(wind = as.vector(t(wind)))))
  expect_error(survey(frame("unmarkedFrameDS", y = y)), "unmarkedFrameDS")

  pair <- aperm(array(c(y, y + 1), c(150, 3, 2)), c(3, 1, 2))
  columns <- survey(list(y = pair, occ.covs = counts["forest"]))
  expect_equal(columns$y.2[columns$species == 2], unname(y[, 2]) + 1)

  seasons <- survey(frame(
    "unmarkedMultFrame", y = matrix(1:12, 2, byrow = TRUE), numPrimary = 3,
    obsCovs = data.frame(a = 1:12), yearlySiteCovs = data.frame(b = factor(letters[1:6]))
  ))
  expect_identical(seasons$y, as.integer((seasons$site - 1) * 6 + (seasons$season - 1) * 2 + seasons$visit))
  expect_identical(seasons$a, seasons$y)
  expect_identical(as.integer(seasons$b), (seasons$y + 1L) %/% 2L)

  visits <- data.frame(site = sites, visit = rep(1:3, each = 150), y = c(y), forest = unname(forest), wind = c(wind))[450:1, ]
  expect_equal(coef(by_likelihood(visits, ~forest, ~wind)), coef(by_likelihood(counts, ~forest, ~wind)))
})

test_that("camtrapR's species and sessions are kept apart", {
  both <- list(fox = y, hare = y + 1)
  wanted <- survey(list(y = array(unlist(both), c(150, 3, 2), list(site = sites, visit = NULL, species = names(both))), effort = wind))
  expect_identical(survey(list(detection_history = both, effort = wind)), wanted)
  expect_identical(survey(list(ylist = both, obsCovs = list(effort = wind))), wanted)
  expect_error(survey(list(detection_history = list(fox = y, hare = y[150:1, ]))), "same sites and visits")

  wide <- matrix(1:12, 2, byrow = TRUE, dimnames = list(c("a", "b"), rep(c("o1", "o2"), 3)))
  sessions <- survey(list(detection_history = wide, effort = wide[2:1, ]))
  expect_identical(sessions$y, as.integer((sessions$site == "b") * 6 + (sessions$season - 1) * 2 + sessions$visit))
  expect_identical(sessions$effort, sessions$y)
  expect_identical(survey(wide)$season, sessions$season)
  expect_error(survey(wide[, -2]), "not at even steps")
})

test_that("unmarked's periods are samples or seasons, at their own times", {
  frame <- function(class, ...) asS4(structure(list(), y = matrix(1:12, 2), numPrimary = 3, ..., class = class))
  expect_named(attr(survey(frame("unmarkedFrameGOccu")), "roles"), "sample")
  expect_named(attr(as_columns(frame("unmarkedMultFrame"), "survey", options = structure(list(), middle = "sample")), "roles"), "sample")
  uneven <- survey(frame("unmarkedFramePCO", primaryPeriod = rbind(c(1, 2, 5), c(1, NA, 5)), yearlySiteCovs = data.frame(rain = c(1, 2, 5, 1, 2, 5))))
  expect_identical(unique(uneven$season), c("1", "2", "5"))
  expect_identical(uneven$rain, as.numeric(uneven$season))
  expect_error(survey(frame("unmarkedFramePCO", primaryPeriod = rbind(1:3, 2:4))), "differs between sites")
  expect_error(survey(frame("unmarkedFrameGPC")), "unmarkedFrameGPC, for which unseen has no model")
})

test_that("spAbundance's offset may be one number, and its distances are refused", {
  expect_warning(columns <- survey(list(y = y, abund.covs = counts["forest"], offset = 2)), "only if a formula has it")
  expect_identical(columns$offset, rep(2, 150))
  expect_error(survey(list(y = y, covs = counts["forest"], dist.breaks = 0:3)), "distance sampling")
})

test_that("the example data are the examples", {
  expect_identical(example_counts, counts)
  expect_identical(example_community, read.csv(example("community.csv")))
})

test_that("other tables are joined by name, and by gives a whole fit for each group", {
  plots <- data.frame(Station = rev(sites), forest = rev(counts$forest))
  joined <- by_likelihood(list(detection_history = y), ~forest, ~wind, site_data = plots, visit_data = list(wind = wind[150:1, ]))
  expect_equal(coef(joined), coef(by_likelihood(counts, ~forest, ~wind)))
  counts$zone <- ifelse(counts$elevation > 800, "high", "low")
  low <- by_likelihood(counts, ~forest, by = "zone")$low
  alone <- by_likelihood(counts[counts$zone == "low", ], ~forest)
  expect_equal(fitted(low), fitted(alone))
  expect_equal(anova(low), anova(alone))
})

test_that("an array of seasons is the wide table split by seasons", {
  set.seed(1)
  cube <- array(rbinom(600, 1, 0.6 * rbinom(200, 1, 0.5)), c(50, 4, 3))
  rain <- matrix(rnorm(200), 50)
  dynamic <- function(data, ...) unseen_occupancy(data, colonisation = ~rain, method = "mle", ...)
  wanted <- coef(dynamic(list(y = matrix(aperm(cube, c(1, 3, 2)), 50), rain = rain), seasons = 4))
  expect_warning(fit <- dynamic(list(y = cube, rain = rain)), "50 sites by 4 seasons by 3 visits")
  expect_equal(coef(fit), wanted)
  expect_equal(coef(quietly(dynamic(list(y = aperm(cube, c(1, 3, 2)), rain = rain), seasons = 4))), wanted)
  expect_equal(coef(dynamic(list(y = cube, occ.covs = list(rain = rain)))), wanted)
  expect_error(dynamic(list(y = cube, rain = rain), seasons = 5), "`seasons` is 5")
  pdf(NULL)
  on.exit(dev.off())
  curve <- plot(fit)[[1]]
  expect_equal(curve$estimate, plogis(wanted[["colonisation_Intercept"]] + wanted[["colonisation_rain"]] * curve$value))
  stacked <- quietly(unseen_occupancy(matrix(cube, 50), ~season, seasons = 3, method = "mle"))
  expect_named(coef(quietly(update(stacked, data = simulate(stacked)[[1]]))), names(coef(stacked)))
  expect_identical(range(plot(stacked)[[1]]$value), c(1, 3))
})
