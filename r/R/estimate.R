# The estimators that need no model.

unseen_petersen <- function(marked, caught, recaptured) {
  request <- new_request(c("estimate", "petersen"), "unseen_petersen")
  parameter_table(run(add_options(request, list(marked = marked, caught = caught, recaptured = recaptured)))$parameters)
}

unseen_total <- function(data, probability, value = NULL, design = NULL, ...) {
  label <- label_of(substitute(data), "data")
  request <- add_input(new_request(c("estimate", "total"), "unseen_total"), as_input(data, "plain", label), label)
  parameter_table(run(add_options(request, list(probability = probability, value = value, design = design, ...)))$parameters)
}
