# Requests as JSON. jsonlite::toJSON() would take longer than a small fit.

json_escape <- function(text) {
  text <- utf8(text)
  bytes <- charToRaw(if (length(text) == 1) text else paste(text, collapse = ""))
  if (any(bytes < as.raw(32) | bytes == as.raw(34) | bytes == as.raw(92))) {
    odd <- grepl("[\001-\037\"\\\\]", text, useBytes = TRUE, perl = TRUE)
    escaped <- gsub("\"", "\\\"", gsub("\\", "\\\\", text[odd], fixed = TRUE), fixed = TRUE)
    for (code in as.integer(unique(bytes[bytes < as.raw(32)]))) escaped <- gsub(intToUtf8(code), sprintf("\\u%04x", code), escaped, fixed = TRUE)
    text[odd] <- escaped
  }
  text
}

json_text <- function(text) if (length(text) > 0) paste0("\"", json_escape(text), "\"") else character()

json_array <- function(text) if (length(text) > 0) paste0("[\"", paste(json_escape(text), collapse = "\",\""), "\"]") else "[]"

# The items of these three are JSON already. An empty one is left out.
json_list <- function(items) paste0("[", paste(items, collapse = ","), "]")

json_fields <- function(fields) joined_fields(json_escape(as.character(names(fields))), fields)

# Its names are written in the code, and need no escaping.
json_object <- function(...) {
  fields <- c(...)
  joined_fields(names(fields), fields)
}

# In one paste, as a field may be a whole table.
joined_fields <- function(keys, fields) {
  if (length(fields) == 0) {
    return("{}")
  }
  paste(c(rbind(c("{\"", rep.int(",\"", length(keys) - 1)), keys, "\":", fields), "}"), collapse = "")
}
