\name{unseen_each}
\alias{unseen_each}
\alias{summary.unseen_fits}
\alias{coef.unseen_fits}
\alias{print.unseen_fits}
\title{Fit One Model to Many Data Sets}
\description{Fits a list of data sets at once, on every core, with the results that a loop would give.}
\usage{unseen_each(data, fit, ..., threads = NULL)}
\arguments{
  \item{data}{A list of data sets, such as \code{split}, \code{simulate} and \code{\link{unseen_simulate}} give, or a vector of paths.}
  \item{fit}{A fitting function, such as \code{unseen_occupancy}.}
  \item{...}{Its arguments after \code{data}.}
  \item{threads}{How many fits to run at a time. By default, one for each core.}
}
\value{
A list of fits, of class \code{unseen_fits}. A data set that cannot be fitted has its error in its place,
and a warning counts these. \code{coef} gives a matrix with a row for each data set, and \code{summary},
\code{tidy} and \code{glance} give one data frame for them all.
}
\examples{
halves <- split(example_counts, example_counts$elevation > 800)
coef(unseen_each(halves, unseen_nmixture, abundance = ~ forest, method = "mle"))
}
