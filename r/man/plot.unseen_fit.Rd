\name{plot.unseen_fit}
\alias{plot.unseen_fit}
\title{Plot a Fit}
\description{Draws the effect of each covariate, the estimates with their intervals, or the chains.}
\usage{\method{plot}{unseen_fit}(x, type = NULL, parm = NULL, ...)}
\arguments{
  \item{x}{A fit.}
  \item{type}{\code{"effects"}, \code{"estimates"} or \code{"trace"}. By default the first, if the fit has covariates.
    An effect is shown with the other covariates at their median or commonest level.}
  \item{parm}{The parameters to show as estimates or traces.}
  \item{...}{Graphical parameters for each panel, such as \code{ylim}.}
}
\value{What was drawn, invisibly. For effects, that is a data frame for each panel.}
\examples{plot(unseen_nmixture(example_counts, ~ forest, ~ wind, method = "mle"))}
