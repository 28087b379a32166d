# Values to and from text, whatever the locale and options(OutDec), without losing a bit.

utf8 <- function(x) {
  # In the C locale R would escape the bytes of text that it read from a UTF-8 file.
  locale <- l10n_info()
  if (!locale[["UTF-8"]] && !locale[["Latin-1"]]) {
    unmarked <- Encoding(x) == "unknown" & validUTF8(x)
    if (any(unmarked)) Encoding(x[unmarked]) <- "UTF-8"
  }
  enc2utf8(x)
}

# R's own reader can be one bit off; the JSON parser rounds correctly.
parse_numbers <- function(text) {
  text[is.na(text)] <- "null"
  as.numeric(jsonlite::parse_json(paste0("[", paste(text, collapse = ","), "]"), simplifyVector = TRUE))
}

format_numbers <- function(x) {
  distinct <- unique(x)
  text <- sprintf("%.15g", distinct)
  finite <- which(is.finite(distinct) & (abs(distinct) >= 1e15 | distinct != trunc(distinct)))
  inexact <- if (length(finite) > 0) finite[parse_numbers(text[finite]) != distinct[finite]]
  text[inexact] <- sprintf("%.17g", distinct[inexact])
  text[match(x, distinct)]
}

as_cells <- function(x) {
  cells <- if (inherits(x, "Date")) {
    format(x, "%Y-%m-%d")
  } else if (inherits(x, "POSIXt")) {
    format(x, "%Y-%m-%d %H:%M:%S")
  } else if (is.numeric(x) || is.logical(x) || inherits(x, "difftime")) {
    format_numbers(as.numeric(x))
  } else {
    utf8(as.character(x))
  }
  cells[is.na(x) | is.na(cells)] <- "NA"
  as.vector(cells)
}

write_lines <- function(lines, file) {
  connection <- file(file, "wb")
  on.exit(close(connection))
  writeLines(utf8(lines), connection, useBytes = TRUE)
}

read_bytes <- function(file) readBin(file, "raw", file.size(file))

as_text <- function(bytes) {
  text <- rawToChar(bytes)
  Encoding(text) <- "UTF-8"
  text
}

# One of the command's tables. Columns of names stay text even if they look like numbers.
parse_csv <- function(text, comment = "") {
  cells <- utils::read.csv(
    text = text, header = FALSE, colClasses = "character", na.strings = character(),
    comment.char = comment, encoding = "UTF-8"
  )
  # The command puts an apostrophe before text that a spreadsheet would run.
  cells <- lapply(cells, function(column) sub("^'('*[=+@-])", "\\1", column))
  typed_frame(vapply(cells, `[`, "", 1, USE.NAMES = FALSE), lapply(cells, `[`, -1))
}

typed_frame <- function(header, cells) {
  labels <- header %in% c("site", "species", "fit", "parameter", "term", "reason", "version", "ch")
  as_frame(stats::setNames(Map(typed, cells, labels), header))
}

typed <- function(cells, is_label) {
  if (is_label) {
    return(cells)
  }
  cells[cells %in% c("NA", "")] <- NA
  given <- cells[!is.na(cells)]
  if (all(grepl("^-?(0|[1-9][0-9]*)([.][0-9]+)?([eE][-+]?[0-9]+)?$", given))) {
    parse_numbers(cells)
  } else if (all(given %in% c("true", "false"))) {
    cells == "true"
  } else {
    cells
  }
}

read_csv <- function(file) parse_csv(as_text(read_bytes(file)))

# Unlike data.frame(), this leaves every name as it is.
as_frame <- function(columns) {
  structure(columns, class = "data.frame", row.names = .set_row_names(max(0L, lengths(columns))))
}

# JSON objects with the same fields, as the rows of a data frame.
bind_records <- function(records, fields = names(records[[1]])) {
  columns <- lapply(fields, function(field) {
    values <- unlist(lapply(records, function(record) record[[field]] %||% NA_real_), use.names = FALSE)
    if (is.integer(values)) as.numeric(values) else values
  })
  as_frame(stats::setNames(columns, fields))
}

`%||%` <- function(x, otherwise) if (is.null(x)) otherwise else x

all_named <- function(x) length(x) == 0 || (!is.null(names(x)) && all(nzchar(names(x))))

# Data frames, one below the other. A column that some lack is NA there.
bind_frames <- function(frames) {
  fields <- unique(unlist(lapply(frames, names)))
  as_frame(sapply(fields, simplify = FALSE, function(field) {
    unlist(lapply(frames, function(frame) frame[[field]] %||% rep(NA, nrow(frame))), use.names = FALSE)
  }))
}
