\name{unseen_select}
\alias{unseen_select}
\alias{anova.unseen_fit}
\alias{loo.unseen_fit}
\alias{waic.unseen_fit}
\title{Compare Fits of the Same Data}
\description{
\code{unseen_select} ranks fits and weighs them. \code{anova} makes likelihood-ratio tests of nested
fits, or of each term of one fit. \code{loo::loo} and \code{loo::waic} take a Bayesian fit, and leave out
a site at a time.
}
\usage{
unseen_select(..., by = NULL)
\method{anova}{unseen_fit}(object, ..., test = "Chisq")
}
\arguments{
  \item{object, ...}{Fits, or for \code{unseen_select} one list of them. Names label the rows.}
  \item{by}{\code{"marginal"} (the default for likelihood fits), \code{"bic"}, \code{"aic"},
    \code{"loo"} (the default for Bayesian fits) or \code{"waic"}.}
  \item{test}{\code{"Chisq"}, or its other name \code{"LRT"}.}
}
\value{A data frame. That of \code{unseen_select} has the best fit first, and the attribute \code{criterion}.}
\examples{
plain <- unseen_nmixture(example_counts, method = "mle")
windy <- update(plain, detection = ~ wind)
unseen_select(plain, windy, by = "aic")
anova(plain, windy)
}
