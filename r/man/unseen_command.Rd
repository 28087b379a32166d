\name{unseen_command}
\alias{unseen_command}
\alias{unseen_stop}
\title{The Engine}
\description{
The work is done by an engine in Java, which starts at the first call and stays for the session.
It needs Java 17 or later, which is looked for in \env{JAVA_HOME} and then on the \env{PATH}.
\code{unseen_stop} ends it and frees its memory; the next call starts another.
}
\usage{
unseen_command()
unseen_stop()
}
\details{
The package has its own engine. To use another installation of the same release, name its launcher in
\code{options(unseen.command = )} or the variable \env{UNSEEN_COMMAND}.

An interrupt stops the work and leaves the engine ready. An engine that died is replaced, and none
outlives its session. Each worker of \pkg{parallel} or \pkg{future} starts its own, and each uses
every core, so give workers \code{threads = 1}. \code{\link{unseen_each}} needs no workers.

Errors have the class \code{unseen_error}, and also \code{unseen_input_error} if the data or options
are at fault. Warnings have the class \code{unseen_warning}.

\code{options(unseen.progress = FALSE)} hides the progress bar of an interactive session.
\code{Sys.setenv(UNSEEN_JAVA_OPTS = "-Xmx16g")} sets Java's memory.
}
\value{\code{unseen_command} gives the path of the \code{unseen} command, for use in a shell. It is an error if that cannot run.}
