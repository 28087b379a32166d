# Prints the mean seconds of a fit in each stretch of a loop over simulated surveys.
# Arguments: "mle", "collapsed" or "unmarked"; a file for the first survey; the stretches' lengths.
arguments <- commandArgs(TRUE)
stretches <- as.integer(arguments[-(1:2)])

set.seed(1)
surveys <- replicate(sum(stretches), simplify = FALSE, {
  forest <- rnorm(100)
  wind <- matrix(rnorm(300), 100)
  present <- rbinom(100, 1, plogis(0.3 + 0.8 * forest))
  list(y = matrix(rbinom(300, 1, present * plogis(0.2 - 0.5 * wind)), 100), forest = forest, wind = wind)
})
write.csv(as.data.frame(surveys[[1]]), arguments[2], row.names = FALSE)

if (arguments[1] == "unmarked") {
  suppressMessages(library(unmarked))
  surveys <- lapply(surveys, function(s) unmarkedFrameOccu(s$y, data.frame(forest = s$forest), list(wind = s$wind)))
  fit <- function(survey) occu(~wind ~ forest, survey)
} else {
  library(unseen)
  fit <- function(survey) unseen_occupancy(survey, ~forest, ~wind, method = arguments[1])
}
for (stretch in split(surveys, rep(seq_along(stretches), stretches))) {
  start <- Sys.time()
  for (survey in stretch) suppressWarnings(coef(fit(survey)))
  cat(as.numeric(Sys.time() - start, units = "secs") / length(stretch), "\n")
}
