# Evaluates each line of its input, and answers with a line. The functions are the work of unmarked and NIMBLE.
set.seed(1)

load_peer <- function(package) {
  suppressMessages(library(package, character.only = TRUE))
  paste(package, packageVersion(package))
}

seconds <- function(work) system.time(work, gcFirst = FALSE)[["elapsed"]]

timed_fit <- function(call) c(seconds(fit <- call), -fit@negLogLike)

# A frame from a table with a row for every visit, in order. The columns in `by` say what counts as a site.
frame_of <- function(file, make, by = "site", ...) {
  table <- read.csv(file, stringsAsFactors = TRUE)
  table$site <- factor(table$site)
  if (!is.null(table$year)) table$season <- table$year - min(table$year) + 1
  first <- !duplicated(table[by])
  visits <- nrow(table) / sum(first)
  steady <- sapply(table, function(column) identical(column, rep(column[first], each = visits)))
  make(matrix(table$y, ncol = visits, byrow = TRUE), siteCovs = table[first, steady],
       obsCovs = table[!steady & names(table) != "y"], ...)
}

# The typical study. Each function gives the mean seconds of a replicate.
truth <- c(1, 0.15, 0, -0.5)
counts <- function() {
  forest <- rnorm(60)
  wind <- matrix(rnorm(180), 60)
  animals <- rpois(60, exp(truth[1] + truth[2] * forest))
  list(y = matrix(rbinom(180, animals, plogis(truth[3] + truth[4] * wind)), 60), forest = forest, wind = wind)
}

unmarked_study <- function(replicates) {
  seconds(for (i in seq_len(replicates)) {
    s <- counts()
    frame <- unmarkedFramePCount(s$y, data.frame(forest = s$forest), list(wind = s$wind))
    fit <- pcount(~wind ~ forest, frame, K = max(s$y) + 20, starts = truth)
    c(coef(fit), SE(fit))
  }) / replicates
}

# N is summed out in compiled code, and the model is compiled once and given each data set in turn.
compile_nimble <- function() seconds({
  dcounts <<- nimbleFunction(run = function(x = double(2), b = double(1), forest = double(1), wind = double(2),
                                            log = integer(0, default = 0)) {
    returnType(double(0))
    total <- 0
    for (i in 1:60) {
      lambda <- exp(b[1] + b[2] * forest[i])
      rate <- lambda
      for (j in 1:3) {
        eta <- b[3] + b[4] * wind[i, j]
        rate <- rate / (1 + exp(eta))
        total <- total + x[i, j] * eta
      }
      largest <- max(x[i, 1], max(x[i, 2], x[i, 3]))
      animals <- largest
      term <- 1
      series <- 1
      while (term > 1e-7 * series & animals < 500) {
        animals <- animals + 1
        term <- term * rate * animals * animals / ((animals - x[i, 1]) * (animals - x[i, 2]) * (animals - x[i, 3]))
        series <- series + term
      }
      total <- total - lambda + largest * log(rate) + log(series)
    }
    if (log) return(total) else return(exp(total))
  })
  # NIMBLE compiles a generator for every distribution, though no sampler here calls it.
  rcounts <<- nimbleFunction(run = function(n = integer(0), b = double(1), forest = double(1), wind = double(2)) {
    returnType(double(2))
    return(matrix(0, 60, 3))
  })
  code <- nimbleCode({
    for (k in 1:4) b[k] ~ dnorm(0, sd = 2)
    y[1:60, 1:3] ~ dcounts(b[1:4], forest[1:60], wind[1:60, 1:3])
  })
  model <- nimbleModel(code, data = counts(), inits = list(b = truth))
  setup <- configureMCMC(model, nodes = NULL, thin = 8)
  setup$addSampler("b", "RW_block", control = list(propCov = diag(0.01, 4), adaptInterval = 100))
  chain <- buildMCMC(setup)
  compiled <<- compileNimble(model, chain)
})

# Gives the median of the least ESS too.
nimble_study <- function(replicates) {
  least <- numeric(replicates)
  taken <- seconds(for (i in seq_len(replicates)) {
    s <- c(counts(), list(b = truth))
    for (name in names(s)) compiled$model[[name]] <- s[[name]]
    compiled$chain$run(11000, nburnin = 3000, progressBar = FALSE)
    draws <- as.matrix(compiled$chain$mvSamples)
    apply(draws, 2, function(x) c(mean(x), sd(x), quantile(x, c(0.025, 0.975))))
    least[i] <- min(coda::effectiveSize(draws))
  })
  c(taken / replicates, median(least))
}

# The seconds for one replicate of each of the trend study's designs.
unmarked_trend <- function(replicates) seconds(for (sites in rep(c(20, 50, 100, 250), replicates)) for (visits in c(2, 5, 10, 25)) {
  z <- matrix(rbinom(sites, 1, 0.62), sites, 10)
  for (t in 2:10) z[, t] <- rbinom(sites, 1, 0.1 + 0.8 * z[, t - 1])
  y <- matrix(rbinom(10 * sites * visits, 1, c(z) * runif(1, 0.01, 0.99)), ncol = visits)
  frame <- unmarkedFrameOccu(y, data.frame(season = rep(1:10, each = sites)))
  try(occu(~1 ~ season, frame), silent = TRUE)
  try(occu(~1 ~ 1, frame, se = FALSE), silent = TRUE)
}) / replicates

input <- file("stdin", "r")
while (length(line <- readLines(input, 1))) {
  cat("\nanswer", suppressWarnings(eval(str2lang(line))), sep = "\t")
  cat("\n")
  flush(stdout())
}
