# Fits the example data in unmarked and with the command, and compares them row by row of the table
# in docs/migrating.md. Run by .ci/unmarked, in a scratch folder that holds the examples.
suppressPackageStartupMessages(library(unmarked))
command <- commandArgs(trailingOnly = TRUE)
set.seed(1)

run <- function(...) {
  status <- system2(command, shQuote(c(...)), stdout = "printed", stderr = "said")
  list(status = status, printed = readLines("printed"), said = paste(readLines("said"), collapse = "\n"))
}

unseen <- function(...) {
  result <- run(...)
  if (result$status != 0) stop(result$said)
  result$printed
}

fit <- function(folder, ..., check = "--no-check") {
  unseen("fit", ..., "--method", "mle", check, "--out", folder)
  result <- jsonlite::read_json(file.path(folder, "fit.json"))
  field <- function(name) vapply(result$parameters, function(row) c(row[[name]], NA_real_)[1], 0)
  c(result, list(estimates = field("estimate"), errors = field("se"), sites = read.csv(file.path(folder, "sites.csv"))))
}

failures <- character()
holds <- function(claim, true, detail = "") {
  cat(sprintf("%-6s %-52s %s\n", if (isTRUE(true)) "ok" else "FAILED", claim, detail))
  if (!isTRUE(true)) failures <<- c(failures, claim)
}

# Differences are relative for numbers above 1. The default allows for unmarked's numerical derivatives.
agree <- function(claim, ours, theirs, within = 1e-3) {
  ours <- unlist(ours)
  theirs <- unlist(theirs)
  gap <- if (length(ours) == length(theirs) && length(ours) > 0) max(abs(ours - theirs) / pmax(1, abs(theirs))) else NA
  holds(claim, gap <= within, sprintf("%.1e", gap))
}

# unmarked's names for the coefficients, as ours.
renamed <- function(names, parts) {
  term <- sub("^(Int|psi)$", "Intercept", sub("^\\w+\\((.*)\\)$", "\\1", names))
  paste0(parts[sub("\\(.*", "", names)], "_", term)
}

usual_parts <- c(lam = "abundance", psi = "occupancy", p = "detection", col = "colonisation", ext = "extinction", phi = "availability")

same_fit <- function(model, ours, theirs, called = renamed(names(coef(theirs)), usual_parts), signs = 1, rows = seq_along(called)) {
  agree(paste0(model, ": log-likelihood"), ours$log_likelihood, -theirs@negLogLike, 1e-5)
  agree(paste0(model, ": estimates"), ours$estimates[called[rows]], (signs * coef(theirs))[rows])
  agree(paste0(model, ": standard errors"), ours$errors[called[rows]], SE(theirs)[rows], 3e-3)
}

ends <- function(table, quantity) table[paste0(quantity, c("", "_lower", "_upper"))]
their_ends <- function(table) table[c("Predicted", "lower", "upper")]
predicted <- function(folder) read.csv(text = unseen("predict", folder, "examples/new-sites.csv"))

# A long table's column as a matrix with a row for each site.
wide <- function(table, column, across) tapply(table[[column]], list(table$site, interaction(table[rev(across)])), identity)
by_site <- function(table, column) data.frame(lapply(table[column], function(values) as.vector(tapply(values, table$site, `[`, 1))))

tight <- list(reltol = 1e-12, maxit = 1000)
birds <- read.csv("examples/counts.csv")
counts <- as.matrix(birds[paste0("y.", 1:3)])
wind <- list(wind = as.matrix(birds[paste0("wind.", 1:3)]))
new_sites <- read.csv("examples/new-sites.csv")

# occu, and what is done with a fit
seen <- unmarkedFrameOccu(counts, birds["forest"], wind)
theirs <- suppressWarnings(occu(~ wind ~ forest, seen, control = tight))
ours <- fit("occu", "occupancy", "examples/counts.csv", "--detection", "~ wind", "--occupancy", "~ forest")
same_fit("occu", ours, theirs)
holds("occu: a count above 1 gets a warning", any(grepl("above 1", ours$warnings)))
new <- predicted("occu")
agree("predict: occupancy", ends(new, "occupancy"), their_ends(predict(theirs, "state", new_sites)))
agree("predict: detection", ends(new, "detection"), their_ends(predict(theirs, "det", new_sites)))
agree("backTransform", new$occupancy, coef(backTransform(linearComb(theirs, cbind(1, new_sites$forest), type = "state"))))
agree("bup: occupied in all", ours$estimates["occupied"], sum(bup(ranef(theirs))))
# Our sites' states are means of 4,000 draws, whose standard error is at most 0.008 for a presence.
agree("bup: occupied at each site", ours$sites$occupied, bup(ranef(theirs)), 0.035)

gappy <- birds
gappy$forest[7] <- NA
write.csv(gappy, "gappy.csv", row.names = FALSE)
refusal <- run("fit", "occupancy", "gappy.csv", "--occupancy", "~ forest", "--method", "mle")
dropped <- suppressWarnings(occu(~ 1 ~ forest, unmarkedFrameOccu(counts, gappy["forest"])))
holds("a site without a covariate: refused here", refusal$status == 2 && grepl("\\b7\\b", refusal$said))
holds("a site without a covariate: dropped there", identical(unname(dropped@sitesRemoved), 7L))

# pcount and its mixtures
counted <- unmarkedFramePCount(counts, birds["forest"], wind)
pcount_with <- function(mixture, K = 60, ...) pcount(~ wind ~ forest, counted, K = K, mixture = mixture, control = tight, ...)
nmixture <- function(folder, ...) fit(folder, "nmixture", "examples/counts.csv", "--detection", "~ wind", "--abundance", "~ forest", ...)
poisson <- pcount_with("P")
ours <- nmixture("P", check = "--check")
same_fit("pcount", ours, poisson)
agree("starts", ours$estimates[1:4], coef(pcount_with("P", starts = c(2, -1, -1, 0))))
holds("pcount: a low K changes the result", ours$log_likelihood + pcount_with("P", K = max(counts, na.rm = TRUE) + 1)@negLogLike > 0.01)
agree("predict: abundance", ends(predicted("P"), "abundance"), their_ends(predict(poisson, "state", new_sites)))
agree("bup: N_total", ours$estimates["N_total"], sum(bup(ranef(poisson))))
agree("bup: N at each site", ours$sites$N, bup(ranef(poisson)), 0.06)

freeman_tukey <- function(model) sum((sqrt(getY(model@data)) - sqrt(fitted(model)))^2, na.rm = TRUE)
bootstrap <- parboot(pcount(~ wind ~ forest, counted, K = 40, se = FALSE), freeman_tukey, nsim = 25)
goodness <- ours$checks$goodness_of_fit
agree("parboot: the data's discrepancy", goodness$observed, bootstrap@t0)
agree("parboot: the replicates' mean", goodness$simulated, mean(bootstrap@t.star), 4 * sd(bootstrap@t.star) / sqrt(25) / goodness$simulated)

negbin <- pcount_with("NB")
ours <- nmixture("NB", "--mixture", "negbin")
same_fit("NB", ours, negbin, rows = 1:4)
agree("NB: alpha is the log of size", log(ours$estimates["size"]), coef(negbin, "alpha"))

inflated <- pcount_with("ZIP")
ours <- nmixture("ZIP", "--occupancy", "~ 1")
same_fit("ZIP", ours, inflated, signs = c(1, 1, 1, 1, -1))
agree("ZIP: the state is expected_abundance", predicted("ZIP")$expected_abundance, suppressWarnings(predict(inflated, "state", new_sites))$Predicted)

ranked <- jsonlite::fromJSON(unseen("select", "P", "NB", "ZIP", "--by", "aic", "--json"))$fits
table <- modSel(fitList(P = poisson, NB = negbin, ZIP = inflated))@Full
holds("modSel: the order", identical(ranked$fit, table$model))
agree("modSel: AIC, delta and weight", ranked[c("aic", "delta", "weight")], table[c("AIC", "delta", "AICwt")])

# colext, and stacked years
years <- read.csv("examples/years.csv")
history <- wide(years, "y", c("year", "visit"))
seasons <- length(unique(years$year))
by_year <- c("examples/years.csv", "--column", "season=year")
colext_of <- function(y) colext(~ forest, ~ forest, ~ 1, ~ 1, unmarkedMultFrame(y, by_site(years, "forest"), numPrimary = seasons), control = tight)
# Detection is constant, so moving each season's missed visits to its end leaves the true likelihood as it is.
season <- rep(seq_len(seasons), each = ncol(history) / seasons)
theirs <- colext_of(t(apply(history, 1, function(y) y[order(season, is.na(y))])))
holds("colext: the place of a missed visit matters to it", abs(colext_of(history)@negLogLike - theirs@negLogLike) > 1)
ours <- fit("colext", "occupancy", by_year, "--occupancy", "~ forest", "--colonisation", "~ forest")
same_fit("colext", ours, theirs)
each_season <- function(name) ours$estimates[startsWith(names(ours$estimates), paste0(name, "["))]
agree("colext: projected", each_season("mean_occupancy"), projected(theirs)["occupied", ])
agree("colext: smoothed", each_season("occupied") / nrow(history), smoothed(theirs)["occupied", ])

units <- transform(years, plot = site, site = paste(site, year), season = year - min(year) + 1)
stacked <- list(y = wide(units, "y", "visit"), siteCovs = by_site(units, c("forest", "season", "plot")))
stacked$siteCovs$plot <- factor(stacked$siteCovs$plot)
ours <- fit("stacked", "occupancy", by_year, "--occupancy", "~ forest + season")
same_fit("stacked occu", ours, occu(~ 1 ~ forest + season, do.call(unmarkedFrameOccu, stacked), control = tight))
ours <- fit("stacked-counts", "nmixture", by_year, "--abundance", "~ forest + season")
same_fit("stacked pcount", ours, pcount(~ 1 ~ forest + season, do.call(unmarkedFramePCount, stacked), K = 25, control = tight))

theirs <- occu(~ 1 ~ forest + season + (1 | plot), do.call(unmarkedFrameOccu, stacked), control = tight)
ours <- fit("grouped", "occupancy", by_year, "--occupancy", "~ forest + season + (1 | site)")
same_fit("(1 | site)", ours, theirs)
agree("(1 | site): sigma", ours$estimates["sd_occupancy[site]"], sigma(theirs)$sigma)
effects <- randomTerms(theirs)
agree("(1 | site): randomTerms", ours$estimates[paste0("occupancy_site[", effects$Level, "]")], effects$Estimate)

# goccu
bottles <- read.csv("examples/bottles.csv")
litres <- wide(bottles[bottles$visit == 1, ], "litres", "bottle")
nested <- unmarkedMultFrame(wide(bottles, "y", c("bottle", "visit")), numPrimary = ncol(litres), yearlySiteCovs = list(litres = litres))
ours <- fit("goccu", "occupancy", "examples/bottles.csv", "--column", "sample=bottle", "--availability", "~ litres")
same_fit("goccu", ours, goccu(~ 1, ~ litres, ~ 1, nested, control = tight))

# occuMulti, with a third species so that maxOrder leaves something out
community <- read.csv("examples/community.csv")
trio <- c("sp03", "sp11", "sp13")
detections <- lapply(split(community, community$species)[trio], function(rows) pmin(wide(rows, "y", "visit"), 1))
together <- unmarkedFrameOccuMulti(detections, by_site(community, "forest"))
theirs <- suppressWarnings(occuMulti(rep("~ 1", 3), rep("~ forest", 6), together, maxOrder = 2, control = tight))
ours <- fit("multi", "occupancy", "examples/community.csv", "--species", paste(trio, collapse = ","), "--interactions",
            "--occupancy", "~ forest", "--interaction", "~ forest")
called <- sub("^(\\w+)\\((\\[.*\\]) \\(?(\\w+)\\)?\\)$", "\\1(\\3)\\2", names(coef(theirs)))
called <- paste0(renamed(sub("\\[.*", "", called), usual_parts), sub("^[^[]*", "", called))
called <- ifelse(grepl(":", called), sub("_Intercept", "", sub("occupancy", "interaction", called)), called)
same_fit("occuMulti", ours, theirs, called)

# simulate and powerAnalysis, at the same 150 sites
surveys <- 200
writeLines(c(
  'model = "occupancy"', "replicates = 1000", 'design = { visits = 3, file = "examples/counts.csv" }',
  'covariates.forest = { per = "site", from = "file" }', 'formulas.occupancy = "~ forest"',
  "truth = { occupancy_Intercept = -0.5, occupancy_forest = 1.5, detection_Intercept = 0 }", "[[fit]]", 'method = "mle"'
), "power.toml")
invisible(unseen("study", "power.toml", "--out", "power"))
ours <- subset(read.csv("power/performance.csv"), parameter == "occupancy_forest")
blank <- unmarkedFrameOccu(matrix(NA, nrow(birds), 3), birds["forest"])
invisible(capture.output(theirs <- suppressMessages(powerAnalysis(
  blank, model = occu, formula = ~ 1 ~ forest, effects = list(state = c(-0.5, 1.5), det = 0), nsim = surveys
))))
power <- subset(summary(theirs), Parameter == "forest")$Power
agree("powerAnalysis", ours$power, power, 3 * sqrt(ours$power * (1 - ours$power) / surveys + ours$power_mcse^2))

if (length(failures) > 0) stop("docs/migrating.md is not true of: ", paste(failures, collapse = "; "), call. = FALSE)
cat("unmarked: ok, with version", format(packageVersion("unmarked")), "\n")
