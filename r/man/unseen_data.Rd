\name{unseen_data}
\alias{unseen_data}
\title{The Forms That Data May Have}
\description{Every fitting function takes the path of a file, or any of these.}
\section{Surveys}{
\describe{
\item{A data frame of sites}{Counts in \code{y.1}, \code{y.2}, \ldots or in a matrix column \code{y}.
  \code{wind.1}, \code{wind.2}, \ldots or a matrix column \code{wind} are one visit covariate.}
\item{A data frame of visits}{The columns \code{site}, \code{visit}, \code{y} and perhaps \code{species}, with covariates.}
\item{A list}{\code{y}, a vector for each site covariate, and a matrix for each visit covariate.}
\item{A matrix or array}{Bare or as \code{y}. Name the dimensions \code{site}, \code{visit} and \code{species}, in any
  order. Unnamed, they are taken in that order, and an array gets a warning.}
\item{From \pkg{unmarked}}{An \code{unmarkedFrameOccu}, \code{unmarkedFramePCount}, \code{unmarkedFrameOccuMulti} or
  \code{unmarkedFrameOccuComm}.}
\item{From \pkg{spOccupancy} or \pkg{spAbundance}}{The list of \code{y}, \code{occ.covs} or \code{abund.covs}, and
  \code{det.covs}, for one species or several. \code{coords} is not used.}
\item{From \pkg{camtrapR}}{The result of \code{detectionHistory}, for one species or several, or the list for
  \code{communityModel}. \code{effort} is a visit covariate. Occasions that start again at \code{o1} begin a new season.}
}
\code{NA} is a missed visit. The options \code{column}, \code{site_data} and \code{visit_data} of
\code{\link{unseen_fit}} name other columns and join other tables.
}
\section{Seasons and samples}{
An array may have a dimension \code{season} (or \code{year}) or \code{sample}. Unnamed, it is sites by seasons by visits if the
call has \code{seasons}, \code{samples} or a formula such as \code{colonisation}. A covariate is then a vector of sites,
a matrix of sites by seasons, or an array like \code{y}. An \code{unmarkedMultFrame}, an \code{unmarkedFramePCO} and
\pkg{spOccupancy}'s list for several seasons are read in the same way, and an \code{unmarkedFrameGOccu} has samples. A data frame takes
\code{column = c(season = "year")}, or \code{seasons} if it is wide.
}
\section{Other layouts}{
For \code{unseen_richness} a bare matrix has a number for each species at each site. Its rows are what
\code{rows = "species"} or \code{rows = "sites"} says, or the names of its dimensions. Otherwise they are
guessed from its row and column names, with a warning unless those show species in rows.

For \code{unseen_capture} and \code{unseen_survival}, give a matrix of animals by occasions, a vector of histories such as
\code{"0110"}, or a data frame with \code{ch} and perhaps \code{freq} and covariates.
}
\section{Names}{
A covariate that names its sites is joined to \code{y} by name, and spare sites are left out. So are
visits, if the columns have the names or the numbers of \code{y}'s. Names that disagree are refused.
Where only position can join named things, there is a warning.
}
\section{Covariates}{
A factor keeps its order of levels, and always has treatment contrasts. Dates are days, where 1 is
1 January of the earliest year. Formulas take their columns from the data alone.
}
\examples{
y <- as.matrix(example_counts[c("y.1", "y.2", "y.3")])
rownames(y) <- paste0("S", example_counts$site)
forest <- rev(setNames(example_counts$forest, rownames(y)))
coef(unseen_nmixture(list(y = y, forest = forest), ~ forest, method = "mle"))
}
