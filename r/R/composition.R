# Tests of community composition.

unseen_composition <- function(counts, site_data, formula, ..., rows = NULL, out = NULL) {
  folder <- local_folder()
  responses <- as_columns(counts, "species", "counts")
  covariates <- as_columns(site_data, "sites", "site_data")
  if (!is.null(covariates) && !any(name_key(names(covariates)) %in% site_keys)) {
    covariates <- name_sites(covariates, responses, rows)
  }
  formulas <- translate_formulas(list(formula = formula), covariates)
  coding <- formulas$coding
  out <- out_folder(out, folder)
  options <- list(site_data = table_file(site_data, covariates, folder, "site_data"), rows = rows, out = out, ...)
  words <- c("composition", table_file(counts, responses, folder, "counts"), as_options(c(formulas$text, options)))

  result <- run(words, folder, coding)
  result$formula <- decode_names(result$formula, coding)
  result$terms <- decode_list(result$terms, coding)
  result$coefficients <- lapply(result$coefficients, decode_list, coding)
  files <- keep_files(out, "^(report[.]html|residuals[.]csv)$")
  structure(c(result, list(files = files)), class = "unseen_composition")
}

# Covariates that do not name their sites go with the counts by position, as in any R model.
name_sites <- function(covariates, responses, rows) {
  if (is.null(responses)) {
    return(covariates)
  }
  keys <- name_key(names(responses))
  labels <- c(which(keys %in% c(site_keys, "species")), 1)[1]
  across <- identical(rows %||% keys[labels], "species")
  sites <- if (across) names(responses)[-labels] else as_cells(responses[[labels]])
  first <- covariates[[1]]
  naming <- starts_with_names(covariates) || (is_text(first) && !anyDuplicated(first))
  if (naming && any(as_cells(first) %in% sites)) {
    return(covariates)
  }
  if (length(first) != length(sites)) {
    refuse("`counts` has ", length(sites), " sites but `site_data` has ", length(first), " rows, and no column `site`.")
  }
  c(list(site = sites), covariates)
}

summary.unseen_composition <- function(object, by = c("terms", "species"), ...) {
  terms <- object$terms
  if (match.arg(by) == "terms") {
    return(cbind(term = names(terms), bind_records(terms, c("df", "statistic", "p", "failed_resamples"))))
  }
  species <- lapply(unname(terms), `[[`, "species")
  if (all(lengths(species) == 0)) refuse("With site effects, species have no tests of their own.")
  tests <- do.call(c, species)
  cbind(term = rep(names(terms), lengths(species)), species = names(tests), bind_records(tests))
}

coef.unseen_composition <- function(object, ...) as.matrix(parameter_table(object$coefficients))

fitted.unseen_composition <- function(object, ...) kept_table(object, "residuals.csv")

print.unseen_composition <- function(x, digits = 3, ...) {
  cat("Community composition ", x$formula, "\n", sep = "")
  print_data(x$data)
  print_field("Method", sprintf("%s, %s, %d resamples", x$family, x$method, x$resamples))
  cat("\n")
  print(summary(x), digits = digits, row.names = FALSE)
  print_field("Warning", x$warnings)
  invisible(x)
}
