\name{unseen_composition}
\alias{unseen_composition}
\alias{summary.unseen_composition}
\alias{print.unseen_composition}
\alias{coef.unseen_composition}
\alias{anova.unseen_composition}
\alias{fitted.unseen_composition}
\title{Test Whether Community Composition Changes}
\description{Fits a regression to each species, and tests the terms in order by resampling sites.}
\usage{
unseen_composition(counts, site_data = NULL, formula, ..., rows = NULL, out = NULL)
\method{summary}{unseen_composition}(object, by = c("terms", "species"), ...)
}
\arguments{
  \item{counts}{A matrix or data frame of sites by species, or a path.}
  \item{site_data}{A data frame of covariates, or a path. Sites are matched by a column \code{site},
    by a first column of names or by row names, and otherwise by position.}
  \item{formula}{The terms to test, with no left side.}
  \item{...}{Options of \code{unseen composition}: \code{family}, \code{variance_power},
    \code{site_effects}, \code{resamples}, \code{seed}, \code{threads}, and \code{blocks} or
    \code{clusters}, which name a column.}
  \item{rows}{\code{"species"} if the rows of \code{counts} are species.}
  \item{out}{A folder in which to save the report and tables.}
  \item{object}{A result.}
  \item{by}{Whether to give the test of each term, or of each species within each term.}
}
\value{
A list of the fields of the command's JSON result. \code{summary} gives the tests as a data frame,
\code{coef} a matrix of species by coefficients, and \code{fitted} the means and residuals.
}
\examples{
test <- unseen_composition(meadow_counts, meadow_sites, ~ block + grazing, resamples = 99)
summary(test)
}
