\name{unseen_report}
\alias{unseen_report}
\title{Write a Result's Report}
\description{Writes the self-contained HTML report of a fit, a composition test or a study.}
\usage{unseen_report(x, file = tempfile(fileext = ".html"), browse = interactive())}
\arguments{
  \item{x}{The result.}
  \item{file}{Where to write it.}
  \item{browse}{Whether to open it in a browser.}
}
\value{\code{file}, invisibly.}
