\name{unseen_study}
\alias{unseen_study}
\alias{unseen_simulate}
\alias{vary}
\alias{print.unseen_study}
\alias{as.data.frame.unseen_study}
\title{Simulation Studies}
\description{
\code{unseen_study} measures bias, coverage and power over a grid of scenarios.
\code{unseen_simulate} makes one data set for each. \code{vary} makes a value an axis of the grid.
}
\usage{
unseen_study(study, ..., out = NULL)
unseen_simulate(study, ...)
vary(...)
}
\arguments{
  \item{study}{The path of a study file, or a named list of the same shape. In a list, formulas may be
    R's, \code{design$file} may be a data frame, and \code{fit} is a named list of fits.}
  \item{...}{\code{threads} and \code{backend}; for \code{vary}, the values.}
  \item{out}{A folder for the records. The same call then resumes a study that was stopped.}
}
\value{
\code{unseen_study} gives a list with the data frames \code{performance} and \code{replicates}, and
\code{calibration} or \code{search} if the study has them. \code{as.data.frame} gives the first.
\code{unseen_simulate} gives a list for each scenario, with its \code{scenario}, \code{data} and \code{truth}.
}
\examples{
\dontrun{
plan <- list(
  model = "occupancy", replicates = 200,
  design = list(sites = vary(50, 100), visits = 3),
  truth = list(occupancy_Intercept = 0, detection_Intercept = 0),
  fit = list(likelihood = list(method = "mle"))
)
as.data.frame(unseen_study(plan))
}
}
