# A result holds the files of its folder, so that it still works after saveRDS() or on another machine.

keep_files <- function(folder, pattern) {
  folder <- native(folder)
  names <- list.files(folder, pattern)
  sapply(names, function(name) memCompress(read_bytes(file.path(folder, name)), "gzip"), simplify = FALSE)
}

kept_bytes <- function(x, name) memDecompress(x$files[[name]], "gzip")

kept_table <- function(x, name, ...) parse_csv(as_text(kept_bytes(x, name)), ...)

kept_json <- function(x, name) jsonlite::parse_json(as_text(kept_bytes(x, name)))

restore_fit <- function(fit, folder) {
  dir.create(folder)
  for (name in grep("^(fit[.]json|draws-|pointwise)", names(fit$files), value = TRUE)) {
    writeBin(kept_bytes(fit, name), file.path(folder, name))
  }
  folder
}

# Where the command saves: the user's folder, or one that goes when the call returns.
out_folder <- function(out, folder) if (is.null(out)) inside(folder, "result") else as_path(out, "out")

# A path in UTF-8, as R's own file functions need it in the C locale.
native <- function(path) if (l10n_info()[["UTF-8"]] || l10n_info()[["Latin-1"]]) path else rawToChar(charToRaw(path))

unseen_report <- function(x, file = tempfile(fileext = ".html"), browse = interactive()) {
  if (!inherits(x, c("unseen_fit", "unseen_composition", "unseen_study"))) {
    refuse("`x` must be a fit, a composition test or a study.")
  }
  partial <- tempfile("report", dirname(file))
  on.exit(unlink(partial))
  writeBin(kept_bytes(x, "report.html"), partial)
  if (!file.rename(partial, file)) refuse(file, " could not be written.")
  if (browse) utils::browseURL(normalizePath(file))
  invisible(file)
}
