\name{predict.unseen_fit}
\alias{predict.unseen_fit}
\alias{fitted.unseen_fit}
\title{Estimates at Surveyed Sites and at New Ones}
\description{Abundance, occupancy, detection and any other part of the model, on the natural scale.}
\usage{
\method{predict}{unseen_fit}(object, newdata = NULL, part = NULL, ..., type = NULL)
\method{fitted}{unseen_fit}(object, by = "sites", ...)
}
\arguments{
  \item{object}{A fit.}
  \item{newdata}{Covariates at new sites, in the original units. Without it, the surveyed sites.}
  \item{part}{The parts to predict, such as \code{c("occupancy", "detection")}. All by default.}
  \item{type}{One quantity, whose name may be cut short, as in \code{"det"}. \code{"state"} is occupancy or
    abundance, or their product in a zero-inflated model. Without \code{newdata} it may be a latent state, such as \code{"N"}.}
  \item{by}{\code{"sites"}, \code{"seasons"}, \code{"samples"}, \code{"visits"}, \code{"animals"}, \code{"species"}, \code{"species-sites"} or
    \code{"species-visits"}, as far as the model has them.}
  \item{...}{For \code{predict}, the rest of \code{unseen_options("predict")}.}
}
\value{A data frame, with the ends of 95\% intervals in columns that end in \code{_lower} and \code{_upper}.}
\examples{
fit <- unseen_nmixture(example_counts, ~ forest, ~ wind, method = "mle")
predict(fit, data.frame(forest = c(0.1, 0.9)), type = "state")
head(fitted(fit))
}
