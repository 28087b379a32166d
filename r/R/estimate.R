# The estimators that need no model.

unseen_petersen <- function(marked, caught, recaptured) {
  options <- as_options(list(marked = marked, caught = caught, recaptured = recaptured))
  folder <- local_folder()
  parameter_table(run(c("estimate", "petersen", options), folder)$parameters)
}

unseen_total <- function(data, probability, value = NULL, design = NULL) {
  folder <- local_folder()
  file <- table_file(data, as_columns(data, "plain"), folder)
  options <- as_options(list(probability = probability, value = value, design = design))
  parameter_table(run(c("estimate", "total", file, options), folder)$parameters)
}
