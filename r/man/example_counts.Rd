\name{example_counts}
\docType{data}
\alias{example_counts}
\alias{example_detections}
\alias{example_community}
\alias{example_species}
\alias{example_captures}
\alias{meadow_counts}
\alias{meadow_sites}
\title{Simulated Surveys}
\description{The data of the manual's examples. All are simulated.}
\usage{
example_counts
example_detections
example_community
example_species
example_captures
meadow_counts
meadow_sites
}
\format{
Data frames.
\describe{
\item{\code{example_counts}, \code{example_detections}}{Counts, and detections, on 3 visits to 150 sites, with
  \code{elevation}, \code{forest}, and each visit's \code{wind}.}
\item{\code{example_community}}{A row for each of 20 species on each visit to 40 sites.}
\item{\code{example_species}}{For each species, on how many of 6 visits it was seen at each of 30 sites.}
\item{\code{example_captures}}{Capture histories over 6 occasions, and how many animals had each.}
\item{\code{meadow_counts}, \code{meadow_sites}}{Counts of 12 plants in 16 plots, and the plots' \code{block}, \code{grazing} and \code{area}.}
}
}
\keyword{datasets}
