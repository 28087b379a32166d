\name{summary.unseen_study}
\alias{summary.unseen_study}
\alias{plot.unseen_study}
\alias{print.unseen_study}
\alias{as.data.frame.unseen_study}
\title{The Results of a Study}
\description{
\code{summary} gives each measure with its Monte Carlo standard error, and notes any bias or low coverage
that is beyond chance. \code{plot} draws one measure, with bars of two such errors. \code{as.data.frame}
and \code{tidy} give the whole table of performance.
}
\usage{
\method{summary}{unseen_study}(object, parameter = NULL, ...)
\method{plot}{unseen_study}(x, measure = "power", parameter = NULL, along = NULL, ...)
}
\arguments{
  \item{object, x}{A study.}
  \item{parameter}{The parameters to show. A plot of power leaves out intercepts and totals by default.}
  \item{measure}{Such as \code{"power"}, \code{"bias"}, \code{"rmse"}, \code{"coverage"} or \code{"width"}.}
  \item{along}{The axis of the grid to put across, by default the one with most values. The others make lines.}
  \item{...}{For \code{plot}, graphical parameters.}
}
\value{A data frame; for \code{plot}, invisibly.}
\seealso{\code{\link{unseen_study}}, which has examples.}
