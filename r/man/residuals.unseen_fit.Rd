\name{residuals.unseen_fit}
\alias{residuals.unseen_fit}
\alias{simulate.unseen_fit}
\title{Residuals, and Data Simulated from a Fit}
\description{
\code{simulate} repeats the survey, with new latent states and the same sites, covariates and missed visits.
\code{residuals} compares each count with what the model expects of it. For a test, see \code{fit$checks}.
}
\usage{
\method{residuals}{unseen_fit}(object, type = c("response", "pearson", "quantile"), seed = 1, ...)
\method{simulate}{unseen_fit}(object, nsim = 1, seed = NULL, ...)
}
\arguments{
  \item{object}{A fit. Only occupancy and N-mixture models have residuals.}
  \item{type}{The count less its expectation; that over its standard deviation; or the randomised quantile
    residual, which is standard normal under the model. A site's residuals are correlated.}
  \item{nsim}{The number of data sets. Those of a Bayesian fit come from evenly spaced draws.}
  \item{seed}{A whole number, or \code{NULL} to take one from R's own stream.}
  \item{...}{Refused.}
}
\details{
A count's spread and quantile come from 2,000 simulations. So does its expectation, unless that is the
product of one species' occupancy, abundance and detection.
}
\value{
\code{residuals} gives a matrix of sites by visits, or an array with species too.
\code{simulate} gives a list of data frames, each of which can be fitted.
}
\examples{
fit <- unseen_nmixture(example_counts, ~ forest, ~ wind, method = "mle")
qqnorm(residuals(fit, "quantile"))
coef(update(fit, data = simulate(fit)[[1]]))
}
