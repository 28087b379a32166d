# Two EM steps by mgcv, from all coefficients at zero. It prints the numbers that EmStepTest keeps.
suppressMessages(library(mgcv))
sites <- 60
visits <- 3
site <- 0:(sites - 1)
row <- 0:(sites * visits - 1)
of <- row %/% visits + 1
x <- sin(1.7 * site + 1)
w <- cos(2.3 * row)
y <- ifelse((of - 1) %% 3 == 0, 0, (row * row + of - 1) %% 5)
lambda <- rep(1, sites)
psi <- rep(0.5, sites)
p <- rep(0.5, length(y))
fit <- function(formula, family, sp, data) {
  gam(formula, family = family, data = data, weights = weight, sp = sp, scale = 1,
      control = gam.control(scalePenalty = FALSE, epsilon = 1e-13))
}
for (step in 1:2) {
  n <- 0:100
  terms <- sapply(1:sites, function(i) {
    dpois(n, lambda[i]) * sapply(n, function(k) prod(dbinom(y[of == i], k, p[of == i])))
  })
  g <- colSums(terms)
  e <- colSums(n * terms) / g
  o <- psi * g / (psi * g + (1 - psi) * as.vector(tapply(y, of, sum) == 0))
  lambda <- fitted(fit(r ~ s(x, bs = "cr"), quasipoisson, 0.02, data.frame(r = e, x, weight = o)))
  psi <- fitted(fit(r ~ s(x, bs = "cr", k = 6), quasibinomial, 0.005, data.frame(r = o, x, weight = 1)))
  p <- fitted(fit(r ~ s(w, bs = "cr") + x, quasibinomial, 0.01,
                  data.frame(r = y / e[of], w, x = x[of], weight = (o * e)[of])))
}
for (values in list(lambda, psi, p)) cat(sprintf("%.9f", values[c(1, 12, 23, 34, 45, 56)]), "\n", sep = ", ")
