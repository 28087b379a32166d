\name{unseen_fit}
\alias{unseen_fit}
\alias{unseen_richness}
\alias{unseen_occupancy}
\alias{unseen_nmixture}
\alias{unseen_capture}
\alias{unseen_survival}
\alias{unseen_options}
\title{Fit a Richness, Occupancy, N-Mixture, Mark-Recapture or Survival Model}
\description{Each function fits one model: by MCMC, or by maximum likelihood with \code{method = "mle"}.}
\usage{
unseen_richness(data, occupancy = NULL, detection = NULL, ...)
unseen_occupancy(data, occupancy = NULL, detection = NULL, ...)
unseen_nmixture(data, abundance = NULL, detection = NULL, occupancy = NULL, ...)
unseen_capture(data, model = NULL, detection = NULL, ...)
unseen_survival(data, survival = NULL, detection = NULL, intervals = NULL, ...)
unseen_options(model)
}
\arguments{
  \item{data}{The survey, in any form of \code{\link{unseen_data}}.}
  \item{abundance, occupancy, survival, detection}{Formulas with no left side. \code{occupancy} makes an
    N-mixture zero-inflated. \code{(1 | route)} is a random intercept.
    Formulas of marked animals take their covariates and \code{occasion}, and in
    \code{unseen_capture} also \code{caught_before}.}
  \item{intervals}{The time from each occasion to the next. Survival is for one unit of it.}
  \item{model}{For \code{unseen_capture}, \code{"M0"}, \code{"Mt"}, \code{"Mb"} or \code{"Mh"}. For
    \code{unseen_options}, the word after \code{unseen_}, such as \code{"occupancy"} or \code{"study"}.}
  \item{...}{Options, by name. \code{unseen_options} lists all that a model takes, and any other is refused.}
}
\section{Options}{
\describe{
\item{\code{method}}{\code{"collapsed"} (the default), \code{"gibbs"}, \code{"mle"} or \code{"em"}.}
\item{\code{chains}, \code{warmup}, \code{draws}, \code{ess}, \code{thin}, \code{sampler}}{How to sample.}
\item{\code{ess}}{Sample until the least effective sample size reaches this.}
\item{\code{seed}}{1 by default. \code{set.seed} has no effect on a fit.}
\item{\code{priors}}{Named strings, as in \code{c(detection = "normal(0, 2)")}.}
\item{\code{mixture}, \code{link}}{\code{"poisson"}, \code{"negbin"} or \code{"gamma"}; \code{"logit"} or \code{"probit"}.}
\item{\code{species}, \code{interactions}, \code{correlated}}{Which species to fit, and how they are related.}
\item{\code{interaction}}{With \code{interactions = TRUE}, a formula for the log odds ratio of each pair of species.}
\item{\code{visits}, \code{rows}}{For a species matrix, the visits to each site, and what its rows are.}
\item{\code{max_species}, \code{max_animals}}{Upper bounds, which are otherwise chosen.}
\item{\code{colonisation}, \code{extinction}}{Formulas that make occupancy over seasons dynamic. Without them, seasons are stacked.}
\item{\code{availability}}{A formula for the chance that a sample from an occupied site holds the species.}
\item{\code{interaction}}{With \code{interactions = TRUE}, a formula for how they change from site to site.}
\item{\code{intervals}}{For survival, the times between occasions. There, and in \code{unseen_capture}'s \code{detection},
  formulas take the animals' covariates and \code{occasion}; the latter takes \code{caught_before} too.}
\item{\code{seasons}, \code{samples}}{How many of these a wide table's visits are split into.}
\item{\code{column}}{What columns hold, as in \code{c(site = "Pond", count = "Mon:Thu", season = "year")}.}
\item{\code{site_data}}{A data frame of site covariates, joined by the sites' names.}
\item{\code{visit_data}}{A named list of matrices of sites by visits; or a data frame of all the visits that
  were made, so that \code{data} need list only detections.}
\item{\code{blank}}{Whether a file's empty count is \code{"zero"} or \code{"missed"}.}
\item{\code{by}}{A column's name. The result is a fit for each of its values, in a list as \code{\link{unseen_each}} gives.}
\item{\code{naive}}{\code{TRUE} ignores detection, for comparison.}
\item{\code{derive}}{Functions of the parameters to report, as in \code{list(psi = ~ plogis(occupancy_Intercept))}.}
\item{\code{sheet}, \code{groups}, \code{covariates}}{For a path: a workbook's sheet, and the columns of a MARK file.}
\item{\code{check}, \code{replicates}}{\code{TRUE} checks the fit at once, and \code{FALSE} never. Otherwise it is
  checked when \code{fit$checks} or its report is first used. \code{replicates} is the number of simulated data sets.}
\item{\code{out}, \code{study}}{A folder in which to save the fit, and a study file to write from it.}
\item{\code{threads}, \code{backend}}{These change only the speed.}
}
}
\value{
An object of class \code{unseen_fit}: a list with \code{parameters}, \code{converged}, \code{warnings},
\code{call} and the other fields of the command's JSON result. It holds its data, so one saved by
\code{saveRDS} works anywhere. \code{unseen_options} gives a data frame.
}
\seealso{\code{\link{summary.unseen_fit}}, \code{\link{predict.unseen_fit}}, \code{\link{plot.unseen_fit}},
\code{\link{residuals.unseen_fit}}, \code{\link{update.unseen_fit}}, \code{\link{unseen_select}}}
\examples{
unseen_nmixture(example_counts, abundance = ~ forest, detection = ~ wind, method = "mle")
unseen_richness(example_species, visits = 6)
unseen_capture(example_captures, "Mt", method = "mle")
unseen_survival(example_captures, method = "mle")
unseen_options("capture")$argument
}
