\name{update.unseen_fit}
\alias{update.unseen_fit}
\alias{formula.unseen_fit}
\title{Change a Fit}
\description{\code{update} fits the same model with some arguments changed.}
\usage{
\method{update}{unseen_fit}(object, ..., evaluate = TRUE)
\method{formula}{unseen_fit}(x, part = NULL, ...)
}
\arguments{
  \item{object, x}{A fit.}
  \item{...}{For \code{update}, arguments by name. A dot in a formula stands for the old one, and \code{NULL} removes an
    argument. The fit's own data are used, with any columns added to them since, unless \code{data} is given.}
  \item{evaluate}{\code{FALSE} gives the call.}
  \item{part}{Such as \code{"detection"}.}
}
\value{A fit; and a formula, or without \code{part} a list of them.}
\examples{
fit <- unseen_occupancy(example_detections, ~ forest, method = "mle")
formula(update(fit, occupancy = ~ . + scale(elevation)))
}
