unseen_select <- function(..., by = NULL) {
  fits <- list(...)
  labels <- vapply(as.list(substitute(list(...)))[-1], function(x) deparse(x, nlines = 1), "")
  if (length(fits) == 1 && !inherits(fits[[1]], "unseen_fit")) {
    fits <- fits[[1]]
    labels <- as.character(seq_along(fits))
  }
  if (length(fits) == 0 || !all(vapply(fits, inherits, NA, "unseen_fit"))) refuse("Give fits, or one list of them.")
  named <- nzchar(names(fits) %||% character(length(fits)))
  labels[named] <- names(fits)[named]

  folder <- local_folder()
  stems <- sprintf("fit-%0*d", nchar(length(fits)), seq_along(fits))
  paths <- unlist(Map(restore_fit, fits, inside(folder, stems)), use.names = FALSE)
  relabel <- function(text) {
    for (i in seq_along(stems)) text <- gsub(stems[i], labels[i], text, fixed = TRUE)
    text
  }
  result <- withCallingHandlers(
    run(c("select", paths, as_options(list(by = by))), folder),
    unseen_error = function(e) stop(utils::modifyList(e, list(message = relabel(e$message)))),
    unseen_warning = function(w) {
      warning(utils::modifyList(w, list(message = relabel(w$message))))
      invokeRestart("muffleWarning")
    }
  )
  table <- bind_records(result$fits, setdiff(names(result$fits[[1]]), "formulas"))
  table$fit <- unname(labels[match(basename(table$fit), stems)])
  structure(table, criterion = result$criterion)
}
