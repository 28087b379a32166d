\name{unseen-package}
\alias{unseen-package}
\alias{unseen}
\docType{package}
\title{Models for What a Survey Did Not See}
\description{
Estimates species richness, occupancy, abundance and population size from surveys that miss things,
tests for change in community composition, and plans surveys by simulation.
\code{vignette("unseen")} goes from a table of counts to a power curve.
}
\details{
\tabular{ll}{
\code{\link{unseen_fit}} \tab The models and their options \cr
\code{\link{unseen_data}} \tab The forms that data may have \cr
\code{\link{summary.unseen_fit}}, \code{\link{predict.unseen_fit}}, \code{\link{plot.unseen_fit}} \tab Estimates, predictions and plots \cr
\code{\link{residuals.unseen_fit}}, \code{\link{unseen_report}} \tab Checks \cr
\code{\link{unseen_select}}, \code{\link{update.unseen_fit}} \tab Comparing models \cr
\code{\link{unseen_each}} \tab One model for many data sets \cr
\code{\link{unseen_study}}, \code{\link{unseen_plan}} \tab Bias, coverage and power by simulation \cr
\code{\link{unseen_composition}} \tab Tests of community composition \cr
\code{\link{unseen_petersen}} \tab Estimators that need no model \cr
\code{\link{unseen_command}} \tab Java, memory, parallel work and conditions \cr
\code{\link{example_counts}} \tab Data to try it on
}
}
\examples{
fit <- unseen_occupancy(example_detections, occupancy = ~ forest, detection = ~ wind)
fit
}
