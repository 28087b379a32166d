\name{unseen_command}
\alias{unseen_command}
\alias{unseen-package}
\title{Find the Command}
\description{
The package runs the \code{unseen} command, which is installed separately. It looks at
\code{getOption("unseen.command")}, then the variable \env{UNSEEN_COMMAND}, then the \env{PATH}.
}
\usage{unseen_command()}
\details{
The command's errors have the class \code{unseen_error}, and also \code{unseen_input_error} if the
data or options are at fault. Its warnings have the class \code{unseen_warning}.

\code{options(unseen.progress = FALSE)} hides the progress bar of an interactive session.
\code{Sys.setenv(UNSEEN_JAVA_OPTS = "-Xmx16g")} sets Java's memory.
}
\value{The launcher's path. It is an error if there is none.}
