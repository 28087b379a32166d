# Tests of community composition.

unseen_composition <- function(counts, site_data = NULL, formula, ..., rows = NULL, out = NULL) {
  labels <- list(counts = label_of(substitute(counts), "counts"), site_data = label_of(substitute(site_data), "site_data"))
  if (missing(formula) && inherits(site_data, "formula")) {
    formula <- site_data
    site_data <- NULL
  }
  counts <- as_input(counts, "species", labels$counts)
  if (!is.null(site_data)) site_data <- as_input(site_data, "sites", labels$site_data)
  if (is_table(site_data) && !any(name_key(names(site_data)) %in% site_keys)) {
    site_data <- as_table(name_sites(columns_of(site_data), columns_of(counts), rows, labels))
  }
  formulas <- translate_formulas(list(formula = formula), columns_of(site_data %||% counts))
  coding <- formulas$coding
  out <- out_folder(out, local_folder())
  request <- add_input(new_request("composition", "unseen_composition", coding = coding), counts, labels$counts)
  result <- run(add_options(request, c(formulas$text, list(site_data = site_data, rows = rows, out = out, ...)), labels))
  result$formula <- decode_names(result$formula, coding)
  result$terms <- decode_list(result$terms, coding)
  result$coefficients <- lapply(result$coefficients, decode_list, coding)
  files <- keep_files(out, "^(report[.]html|residuals[.]csv)$")
  structure(c(result, list(coding = coding, files = files)), class = "unseen_composition")
}

# Covariates that do not name their sites go with the counts by position, as in any R model.
name_sites <- function(covariates, responses, rows, arguments) {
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
    refuse("`", arguments$counts, "` has ", length(sites), " sites but `", arguments$site_data, "` has ", length(first), " rows, and no column `site`.")
  }
  c(list(site = sites), covariates)
}

summary.unseen_composition <- function(object, by = c("terms", "species"), ...) {
  refuse_dots("summary", ...)
  terms <- object$terms
  if (one_of(by, c("terms", "species"), "by") == "terms") {
    return(cbind(term = names(terms), bind_records(terms, c("df", "statistic", "p", "failed_resamples"))))
  }
  species <- lapply(unname(terms), `[[`, "species")
  if (all(lengths(species) == 0)) refuse("With site effects, species have no tests of their own.")
  tests <- do.call(c, species)
  cbind(term = rep(names(terms), lengths(species)), species = names(tests), bind_records(tests))
}

coef.unseen_composition <- function(object, ...) {
  refuse_dots("coef", ...)
  as.matrix(parameter_table(object$coefficients))
}

fitted.unseen_composition <- function(object, ...) {
  refuse_dots("fitted", ...)
  kept_table(object, "residuals.csv")
}

anova.unseen_composition <- function(object, ...) summary(object, ...)

print.unseen_composition <- function(x, digits = 3, ...) {
  cat("Community composition ", x$formula, "\n", sep = "")
  print_data(x$data)
  print_field("Method", sprintf("%s, %s, %d resamples", x$family, x$method, x$resamples))
  cat("\n")
  print(summary(x), digits = digits, row.names = FALSE, ...)
  print_field("Warning", x$warnings)
  invisible(x)
}
