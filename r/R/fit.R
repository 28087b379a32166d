# The four models of `unseen fit`.

unseen_richness <- function(data, occupancy = NULL, detection = NULL, ...) {
  kind <- if (has_responses(data)) "survey" else "species"
  fit_model("richness", data, kind, list(occupancy = occupancy, detection = detection), list(...))
}

unseen_occupancy <- function(data, occupancy = NULL, detection = NULL, ...) {
  fit_model("occupancy", data, "survey", list(occupancy = occupancy, detection = detection), list(...))
}

unseen_nmixture <- function(data, abundance = NULL, detection = NULL, occupancy = NULL, ...) {
  formulas <- list(abundance = abundance, detection = detection, occupancy = occupancy)
  fit_model("nmixture", data, "survey", formulas, list(...))
}

unseen_capture <- function(data, model = NULL, ...) {
  if (is.character(data) && is.null(dim(data)) && length(data) > 1) data <- list(ch = data)
  fit_model("capture", data, "plain", list(), list(model = model, ...))
}

fit_files <- "^(fit[.]json|report[.]html|(draws-[0-9]+|pointwise|sites|visits|species|species-sites|species-visits)[.]csv)$"

fit_model <- function(model, data, kind, formulas, options) {
  folder <- local_folder()
  columns <- as_columns(data, kind)
  formulas <- translate_formulas(formulas, columns)
  coding <- formulas$coding
  priors <- prior_options(options[["priors"]] %||% options[["prior"]], coding)
  out <- out_folder(options[["out"]], folder)
  if (isFALSE(options[["check"]])) options$no_check <- TRUE
  if (!is.null(options[["study"]])) options$study <- as_path(options[["study"]], "study")
  options[c("priors", "prior", "out")] <- NULL

  words <- c("fit", model, table_file(data, columns, folder), as_options(c(formulas$text, options, out = out)))
  result <- run(c(words, priors), folder, coding)
  for (field in intersect(c("parameters", "priors", "smooths"), names(result))) {
    result[field] <- list(decode_list(result[[field]], coding))
  }
  result$standardised_priors <- decode_names(as.character(result$standardised_priors), coding)
  fit <- structure(c(result, list(coding = coding, files = keep_files(out, fit_files))), class = "unseen_fit")
  if (!is.null(columns) && !is.null(fit$files[["sites.csv"]])) {
    fit$site_order <- site_order(columns, kept_table(fit, "sites.csv")$site)
  }
  fit
}

prior_options <- function(priors, coding) {
  if (length(priors) == 0) {
    return(character())
  }
  if (!all_named(priors) || !all(vapply(priors, is_path, NA))) {
    refuse("`priors` must be named strings, as in c(detection = \"normal(0, 2)\").")
  }
  paste0("--prior=", encode_names(utf8(names(priors)), coding), "=", unlist(priors))
}
