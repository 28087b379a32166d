# Named lists as TOML.

toml_document <- function(document) {
  is_table <- vapply(document, function(x) !is.null(names(x)), NA)
  is_tables <- !is_table & vapply(document, is.list, NA)
  section <- function(header, table) c("", header, toml_pairs(table))
  nested <- is_table | is_tables
  sections <- Map(function(key, value, repeated) {
    if (repeated) lapply(value, section, header = paste0("[[", key, "]]")) else section(paste0("[", key, "]"), value)
  }, toml_key(names(document)[nested]), document[nested], is_tables[nested])
  c(toml_pairs(document[!nested]), unlist(sections, use.names = FALSE))
}

toml_pairs <- function(table) {
  table <- Filter(Negate(is.null), as.list(table))
  if (!all_named(table)) refuse("In `study`, each entry of a table needs a name.")
  sprintf("%s = %s", toml_key(names(table)), unlist(Map(toml_value, table, names(table))))
}

toml_key <- function(keys) {
  keys <- utf8(as.character(keys))
  special <- !grepl("^[A-Za-z0-9_-]+$", keys, perl = TRUE)
  keys[special] <- vapply(keys[special], toml_string, "")
  keys
}

# JSON's escapes are TOML's too, but for the slash, which jsonlite escapes only after "<".
toml_string <- function(text) {
  gsub("<\\/", "</", as.character(jsonlite::toJSON(utf8(text), auto_unbox = TRUE)), fixed = TRUE)
}

toml_value <- function(value, key) {
  if (inherits(value, "formula")) {
    toml_string(translate_formulas(stats::setNames(list(value), key), NULL)$text[[1]])
  } else if (!is.null(names(value))) {
    paste0("{ ", paste(toml_pairs(value), collapse = ", "), " }")
  } else if (is.list(value) || (is.atomic(value) && length(value) != 1)) {
    paste0("[", paste(vapply(as.list(value), toml_value, "", key), collapse = ", "), "]")
  } else if (!is.atomic(value) || is.na(value)) {
    refuse("In `study`, ", key, " must be a number, a string, a formula, TRUE or FALSE.")
  } else if (is.logical(value)) {
    tolower(value)
  } else if (is.numeric(value)) {
    as_cells(value)
  } else {
    toml_string(as.character(value))
  }
}
