\name{unseen_study}
\alias{unseen_study}
\alias{unseen_plan}
\alias{unseen_simulate}
\alias{vary}
\title{Simulation Studies}
\description{
\code{unseen_study} measures bias, coverage and power over a grid of scenarios. \code{unseen_plan} makes
its plan from the fit of a pilot survey. \code{unseen_simulate} makes its data sets, without fitting them.
\code{vary} makes a value an axis of the grid.
}
\usage{
unseen_study(study, ..., generate = NULL, out = NULL)
unseen_plan(fit, ...)
unseen_simulate(study, ..., seed = NULL, replicates = 1, generate = NULL)
vary(...)
}
\arguments{
  \item{study}{A plan; the path of a study file; a fit, whose plan is used; or an earlier study.}
  \item{fit}{A fit. The plan takes its estimates as the truth, and tries a range of sizes.}
  \item{...}{Changes to the plan, such as \code{replicates = 500} or \code{design = list(visits = 5)}; or the options
    \code{threads}, \code{backend}, \code{replay = c(scenario, replicate)}, \code{shard = c(i, n)} and \code{merge}.
    For \code{vary}, the values.}
  \item{generate}{A function that makes one data set, in place of the model's own simulator.}
  \item{out}{A folder for the records. The same call then resumes a study that was stopped.}
  \item{seed}{By default the plan's, or if it has none, one from R's own stream.}
  \item{replicates}{The number of data sets for each scenario.}
}
\section{The plan}{
A named list, with the shape of a study file:
\describe{
\item{\code{model}, \code{replicates}, \code{seed}, \code{level}}{The model's word, such as \code{"occupancy"}. The others are 1000, 1 and 0.95 by default.}
\item{\code{design}}{\code{sites}, \code{visits}, \code{missed}, \code{seasons}, \code{samples}, \code{panels}, \code{stop_at_first},
  and \code{file}, a data frame of real sites.}
\item{\code{covariates}}{Each as \code{list(per = "site", from = "normal(0,1)")}.}
\item{\code{formulas}, \code{options}, \code{priors}}{Those of the true model.}
\item{\code{truth}}{A value for each parameter. \code{coef(fit)} will do. An intercept may be
  \code{list(value = 0.4, scale = "natural")}.}
\item{\code{violations}}{Departures from the model, such as \code{detection_by_site}.}
\item{\code{fit}}{The options of one fit, or a named list of fits. Each starts as the true model.
  \code{check = TRUE} adds the power of its goodness of fit.}
\item{\code{derived}}{Functions of the parameters to judge too, as in \code{list(p = ~ plogis(detection_Intercept))}.}
\item{\code{test}, \code{select}}{Likelihood-ratio tests, as in \code{list(trend = list(fit = "full", null = "flat"))}; and a
  criterion, such as \code{"aic"}, by which to choose among the fits.}
\item{\code{search}}{Asks for the cheapest design, or the smallest effect, that has enough power, as in
  \code{list(parameter = "occupancy_forest", power = 0.8)}. The candidates are the grid's, or a range such as
  \code{sites = list(search = list(from = 20, to = 500))}. The result's \code{search} lists those that were tried.}
\item{\code{data}}{Data sets made elsewhere: \code{file}, a data frame or path with a column \code{replicate}, and perhaps \code{truth}.
  Its \code{column}, \code{site_data} and \code{visit_data} serve a generator too.}
}
}
\section{A generator}{
\code{generate} gets a scenario's \code{design} values as named arguments, and these may have any names.
If it has an argument \code{truth} or \code{replicate}, or one named as a true value, it gets that too.
It returns data in any form of \code{\link{unseen_data}}, or \code{list(data = , truth = )} with true
values of its own. \code{NULL} is a failed replicate, and an error stops the study.

Each replicate has its own random stream, so do not call \code{set.seed} in it. The session's stream is
left as it was. A folder is not resumed if the function's code has changed.
}
\value{
\code{unseen_study} gives a list with the data frames \code{performance} and \code{replicates}, any others
that the study has, and its \code{plan}. With \code{replay}, it gives that replicate's \code{data},
\code{truth} and \code{replicates}. \code{unseen_simulate} gives a list for each data set, with its
\code{scenario}, \code{replicate}, \code{data} and \code{truth}.
}
\seealso{\code{\link{summary.unseen_study}}}
\examples{
pilot <- unseen_occupancy(example_detections, ~ forest, method = "mle")
plot(unseen_study(pilot, replicates = 30))

survey <- function(sites, visits) matrix(rbinom(sites * visits, 1, 0.5 * rbinom(sites, 1, 0.5)), sites)
plan <- list(
  model = "occupancy", replicates = 30,
  design = list(sites = vary(100, 200), visits = 4),
  truth = list(occupancy_Intercept = 0, detection_Intercept = 0),
  fit = list(method = "mle")
)
summary(unseen_study(plan, generate = survey), "occupancy_Intercept")
}
