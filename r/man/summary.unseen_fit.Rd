\name{summary.unseen_fit}
\alias{summary.unseen_fit}
\alias{print.unseen_fit}
\alias{coef.unseen_fit}
\alias{confint.unseen_fit}
\alias{vcov.unseen_fit}
\alias{logLik.unseen_fit}
\alias{nobs.unseen_fit}
\alias{tidy.unseen_fit}
\alias{glance.unseen_fit}
\alias{as_draws.unseen_fit}
\title{Estimates and Draws of a Fit}
\description{The parameters of a fit, as tables.}
\usage{
\method{summary}{unseen_fit}(object, ...)
\method{print}{unseen_fit}(x, digits = 3, rows = 30, ...)
\method{coef}{unseen_fit}(object, ...)
\method{confint}{unseen_fit}(object, parm = TRUE, level = 0.95, ...)
\method{vcov}{unseen_fit}(object, ...)
\method{logLik}{unseen_fit}(object, ...)
\method{nobs}{unseen_fit}(object, use.fallback = FALSE, ...)
}
\arguments{
  \item{object, x}{A fit.}
  \item{digits, rows}{How many significant digits and parameters to show.}
  \item{parm}{Names or positions of parameters.}
  \item{level}{The interval's probability.}
  \item{use.fallback}{Passed by R's own functions; a fit always knows its size.}
  \item{...}{For \code{print}, passed to the table's. Otherwise refused.}
}
\details{
A likelihood fit's 95\% interval is taken to another \code{level} on the scale that makes it symmetric.
That is exact for Wald intervals, which coefficients, probabilities and variances have, and approximate
for those of \code{N}, \code{N_total} and \code{occupied}.

\code{tidy(fit, conf.int = TRUE, conf.level = 0.95)} and \code{glance(fit)} work with \pkg{broom} or
\pkg{generics}. \code{posterior::as_draws(fit)} gives a Bayesian fit's draws.
}
\value{
\code{summary} gives a data frame with a row for each parameter, and \code{coef} its posterior means or
estimates. \code{nobs} is the number of sites surveyed, or of animals caught.
}
\examples{
fit <- unseen_occupancy(example_detections, ~ forest, method = "mle")
confint(fit, level = 0.9)
}
