# The tests run the real command, and fail if there is none.

# The examples lie beside the launcher in a checkout, and beside bin/ in an installation.
examples <- Find(dir.exists, file.path(dirname(unseen_command()), c("examples", "../examples")))

example <- function(name) file.path(examples, name)

# The command's own JSON, obtained without the package.
direct <- function(...) {
  line <- engine_line()
  jsonlite::parse_json(processx::run(line[1], c(line[-1], ..., "--json"))$stdout)
}

field <- function(records, name) vapply(records, function(record) as.numeric(record[[name]]), 0)

# Runs R code in a new session, and returns what it printed.
in_new_session <- function(code, ..., env = character()) {
  script <- tempfile(fileext = ".R")
  writeLines(c("library(unseen)", code), script)
  ran <- processx::run(file.path(R.home("bin"), "Rscript"), script, ..., env = c("current", R_TESTS = "", env), stderr_to_stdout = TRUE)
  ran$stdout
}

counts <- read.csv(example("counts.csv"))

by_likelihood <- function(data, ...) unseen_nmixture(data, ..., method = "mle", check = FALSE)
