## ----data---------------------------------------------------------------------
library(unseen)
head(example_counts, 3)


## ----fit----------------------------------------------------------------------
fit <- unseen_nmixture(example_counts, abundance = ~ forest, detection = ~ wind)
fit


## ----effects, fig.alt = "Abundance against forest, and detection against wind"----
plot(fit)
predict(fit, data.frame(forest = c(0.1, 0.9)), type = "abundance")


## ----check--------------------------------------------------------------------
fit$checks$goodness_of_fit$p


## ----compare------------------------------------------------------------------
pilot <- update(fit, method = "mle")
anova(pilot)


## ----power, fig.height = 4, fig.alt = "Power against the number of sites"-----
plan <- unseen_plan(pilot)
plan$design$sites <- vary(40, 80, 160, 320)
plan$truth$abundance_forest <- vary(0.4, 0.8)
study <- unseen_study(plan)
plot(study, parameter = "abundance_forest")


## ----generator----------------------------------------------------------------
uneven <- function(sites, spread) {
  present <- rbinom(sites, 1, 0.6)
  chance <- plogis(rnorm(sites, 0, spread))
  list(data = matrix(rbinom(sites * 4, 1, present * chance), sites), truth = c(occupied = sum(present)))
}
plan <- list(
  model = "occupancy", replicates = 100,
  design = list(sites = 200, spread = vary(0, 1.5)),
  fit = list(method = "mle")
)
summary(unseen_study(plan, generate = uneven), "occupied")

