\name{unseen_fit}
\alias{unseen_richness}
\alias{unseen_occupancy}
\alias{unseen_nmixture}
\alias{unseen_capture}
\title{Fit a Richness, Occupancy, N-Mixture or Mark-Recapture Model}
\description{Each function runs \code{unseen fit} for one model.}
\usage{
unseen_richness(data, occupancy = NULL, detection = NULL, ...)
unseen_occupancy(data, occupancy = NULL, detection = NULL, ...)
unseen_nmixture(data, abundance = NULL, detection = NULL, occupancy = NULL, ...)
unseen_capture(data, model = NULL, ...)
}
\arguments{
  \item{data}{A data frame, matrix, array or named list, or the path of a file. See Data.}
  \item{abundance, occupancy, detection}{Formulas with no left side. \code{occupancy} makes an
    N-mixture zero-inflated.}
  \item{model}{\code{"M0"}, \code{"Mt"}, \code{"Mb"} or \code{"Mh"}.}
  \item{...}{Any option of \code{unseen fit}, with underscores for hyphens: \code{method},
    \code{chains}, \code{warmup}, \code{draws}, \code{thin}, \code{seed}, \code{mixture},
    \code{link}, \code{species}, \code{interactions}, \code{correlated}, \code{visits}, \code{rows},
    \code{max_species}, \code{max_animals}, \code{threads} and so on. \code{priors} takes named
    strings, as in \code{c(detection = "normal(0, 2)")}. \code{check = FALSE} skips the goodness of
    fit, WAIC and LOO. \code{out} also saves the command's folder.}
}
\section{Data}{
A survey is wide, with counts in \code{y.1}, \code{y.2}, \ldots or in a matrix column \code{y}; or
long, with columns \code{site}, \code{visit}, \code{y} and perhaps \code{species}. A matrix column is
a visit covariate. A bare matrix is sites by visits, and an array is sites by visits by species.
For \code{unseen_richness} a bare matrix is species by sites, and for \code{unseen_capture} it is
animals by occasions.

\code{NA} is a missed visit. A factor keeps its order of levels, and always has treatment contrasts.
Logical values are 0 and 1. Dates are days, where 1 is 1 January of the earliest year.
}
\value{
An object of class \code{unseen_fit}: a list of the fields of the command's JSON result, such as
\code{parameters}, \code{converged}, \code{checks} and \code{warnings}. It holds its own draws and
report, so \code{saveRDS} keeps everything. Random numbers come from \code{seed}, which is 1 by
default, and not from \code{set.seed}.
}
\seealso{\code{\link{predict.unseen_fit}}, \code{\link{unseen_select}}, \code{\link{unseen_command}}}
\examples{
set.seed(1)
sites <- data.frame(forest = runif(60))
sites$y <- matrix(rbinom(180, rpois(60, exp(1 + sites$forest)), 0.6), 60)
if (!inherits(try(unseen_command(), silent = TRUE), "try-error")) {
  fit <- unseen_nmixture(sites, abundance = ~ forest, method = "mle", check = FALSE)
  print(fit)
  predict(fit, data.frame(forest = c(0.1, 0.9)))
}
}
