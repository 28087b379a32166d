# Writes the data of elsewhere.toml: occupancy surveys in which observers sometimes record a species that is not there.
set.seed(1)
data <- truth <- NULL
for (false_positive in c(0, 0.05)) for (replicate in 1:12) {
  cover <- round(rnorm(50), 1)
  z <- rbinom(50, 1, plogis(-0.3 + cover))
  y <- matrix(rbinom(50 * 4, 1, ifelse(z == 1, 0.5, false_positive)), 50)
  data <- rbind(data, data.frame(false_positive, replicate, site = 1:50, y = y, cover))
  truth <- rbind(truth, data.frame(false_positive, replicate, occupied = sum(z)))
}
write.csv(data, "elsewhere.csv", row.names = FALSE, quote = FALSE)
write.csv(truth, "elsewhere-truth.csv", row.names = FALSE, quote = FALSE)
