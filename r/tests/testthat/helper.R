# The tests run the real command, and fail if there is none.

# The examples lie beside the launcher in a checkout, and beside bin/ in an installation.
examples <- Find(dir.exists, file.path(dirname(unseen_command()), c("examples", "../examples")))

example <- function(name) file.path(examples, name)

# The command's own JSON, obtained without the package.
direct <- function(...) {
  text <- system2(unseen_command(), shQuote(c(..., "--json")), stdout = TRUE, stderr = FALSE)
  jsonlite::parse_json(paste(text, collapse = "\n"))
}

field <- function(records, name) vapply(records, function(record) as.numeric(record[[name]]), 0)

quietly <- function(code) suppressWarnings(code, classes = "unseen_warning")

counts <- read.csv(example("counts.csv"))

by_likelihood <- function(data, ...) unseen_nmixture(data, ..., method = "mle", check = FALSE)
