\name{unseen_petersen}
\alias{unseen_petersen}
\alias{unseen_total}
\title{Two-Sample and Horvitz-Thompson Estimates}
\description{A population's size from two samples, or a total from a sample with known probabilities.}
\usage{
unseen_petersen(marked, caught, recaptured)
unseen_total(data, probability, value = NULL, design = NULL, ...)
}
\arguments{
  \item{marked, caught, recaptured}{The animals in the first sample, in the second, and in both.}
  \item{data}{A data frame with a row for each unit in the sample, or a path.}
  \item{probability}{The name of the column with each unit's chance of being sampled.}
  \item{value}{The name of the column to total. Without it, units are counted.}
  \item{design}{\code{"independent"} (the default) or \code{"simple"}.}
  \item{...}{\code{sheet}, if \code{data} is a workbook.}
}
\value{A data frame of \code{estimate}, \code{se}, \code{lower} and \code{upper}, with a row for each estimator.}
