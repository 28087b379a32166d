\name{predict.unseen_fit}
\alias{predict.unseen_fit}
\alias{fitted.unseen_fit}
\alias{summary.unseen_fit}
\alias{print.unseen_fit}
\alias{coef.unseen_fit}
\alias{confint.unseen_fit}
\alias{vcov.unseen_fit}
\alias{logLik.unseen_fit}
\alias{as_draws.unseen_fit}
\title{Estimates, Predictions and Draws of a Fit}
\description{Methods for a fit. Only \code{predict} with \code{newdata} needs the command.}
\usage{
\method{predict}{unseen_fit}(object, newdata = NULL, part = NULL, ...)
\method{fitted}{unseen_fit}(object, by = "sites", ...)
\method{summary}{unseen_fit}(object, ...)
\method{print}{unseen_fit}(x, digits = 3, rows = 30, ...)
\method{coef}{unseen_fit}(object, ...)
\method{confint}{unseen_fit}(object, parm = TRUE, level = 0.95, ...)
\method{vcov}{unseen_fit}(object, ...)
\method{logLik}{unseen_fit}(object, ...)
}
\arguments{
  \item{object, x}{A fit.}
  \item{newdata}{Covariates at new sites, in the original units. Without it, the surveyed sites.}
  \item{part}{Any of \code{"abundance"}, \code{"occupancy"} and \code{"detection"}. All by default.}
  \item{by}{\code{"sites"}, \code{"visits"}, \code{"species"}, \code{"species-sites"} or
    \code{"species-visits"}, as far as the model has them.}
  \item{digits, rows}{How many significant digits and parameters to show.}
  \item{parm}{Names or positions of parameters.}
  \item{level}{The interval's probability. A likelihood fit takes only 0.95.}
  \item{...}{For \code{predict}, \code{threads} and \code{backend}. Otherwise unused.}
}
\value{
\code{predict} and \code{fitted} give a data frame on the natural scale, with the ends of 95\%
intervals in columns that end in \code{_lower} and \code{_upper}. \code{summary} gives a data frame
with a row for each parameter, and \code{coef} its posterior means or estimates.
\code{posterior::as_draws} gives a Bayesian fit's draws as a \code{draws_array}.
}
\seealso{\code{\link{unseen_nmixture}}, which has an example.}
