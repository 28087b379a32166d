# Simulation studies, from a study file or a list of the same shape.

vary <- function(...) {
  values <- lapply(list(...), function(value) if (is.atomic(value)) as.list(unname(value)) else list(value))
  list(vary = do.call(c, unname(values)))
}

study_file <- function(study, folder) {
  if (is_path(study)) {
    return(as_path(study, "study"))
  }
  if (!is.list(study) || length(study) == 0 || !all_named(study)) {
    refuse("`study` must be a named list, or the path of a study file.")
  }
  sites <- study[["design"]][["file"]]
  if (is_path(sites)) {
    # The command would look beside the study file, which is temporary.
    study$design$file <- normalizePath(sites, mustWork = FALSE)
  } else if (!is.null(sites)) {
    study$design$file <- basename(table_file(sites, as_columns(sites, "plain", "file"), folder, "file"))
  }
  if (!is.null(names(study[["fit"]])) && !all(vapply(study[["fit"]], is.list, NA))) {
    study$fit <- list(study$fit)
  } else if (!is.null(names(study[["fit"]]))) {
    study$fit <- unname(Map(function(name, fit) c(list(name = name), fit), names(study$fit), study$fit))
  }
  file <- inside(folder, "study.toml")
  write_lines(toml_document(study), file)
  file
}

unseen_study <- function(study, ..., out = NULL) {
  folder <- local_folder()
  if (any(c("shard", "merge", "spark", "replay") %in% ...names())) {
    refuse("Shards, Spark and replays are run with the unseen command itself.")
  }
  out <- out_folder(out, folder)
  result <- run(c("study", study_file(study, folder), as_options(list(out = out, ...))), folder)
  names <- c("performance", "replicates", "calibration", "search", "differences", "selection")
  files <- stats::setNames(file.path(native(out), paste0(names, ".csv")), names)
  structure(
    c(
      lapply(files[file.exists(files)], read_csv),
      result[c("model", "scenarios", "seed", "level", "warnings")],
      list(files = keep_files(out, "^report[.]html$"))
    ),
    class = "unseen_study"
  )
}

as.data.frame.unseen_study <- function(x, ...) x$performance

print.unseen_study <- function(x, digits = 3, rows = 30, ...) {
  cat("Simulation study of ", x$model, ": ", x$scenarios, ngettext(x$scenarios, " scenario", " scenarios"), "\n\n", sep = "")
  table <- x$performance
  axes <- names(table)[seq_len(match("parameter", names(table)))]
  print_rows(table[c(axes, "replicates", "failed", "bias", "coverage", "power")], digits, rows, "$performance", row.names = FALSE)
  print_field("Warning", x$warnings)
  invisible(x)
}

unseen_simulate <- function(study, ...) {
  folder <- local_folder()
  out <- out_folder(NULL, folder)
  result <- run(c("simulate", study_file(study, folder), as_options(list(out = out, ...))), folder)
  Map(function(scenario, names) {
    names <- unlist(names)
    tables <- lapply(file.path(out, names), read_csv)
    c(list(scenario = scenario), stats::setNames(tables, chartr("-", "_", sub("-[0-9]+[.]csv$", "", names))))
  }, result$scenarios, result$files)
}
