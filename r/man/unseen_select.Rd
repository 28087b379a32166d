\name{unseen_select}
\alias{unseen_select}
\title{Rank Fits of the Same Data}
\description{Ranks likelihood fits, or checked Bayesian fits, and weighs them.}
\usage{unseen_select(..., by = NULL)}
\arguments{
  \item{...}{Fits, or one list of them. Names label the rows.}
  \item{by}{\code{"marginal"} (the default for likelihood fits), \code{"bic"}, \code{"aic"},
    \code{"loo"} (the default for Bayesian fits) or \code{"waic"}.}
}
\value{A data frame with the best fit first, and the attribute \code{criterion}.}
