# Requests as JSON. jsonlite::toJSON() would take longer than a small fit.

json_escape <- function(text) {
  text <- utf8(text)
  bytes <- charToRaw(paste(text, collapse = ""))
  if (any(bytes < 32 | bytes == 34 | bytes == 92)) {
    odd <- grepl("[\001-\037\"\\\\]", text, useBytes = TRUE, perl = TRUE)
    escaped <- gsub("\"", "\\\"", gsub("\\", "\\\\", text[odd], fixed = TRUE), fixed = TRUE)
    for (code in 1:31) escaped <- gsub(intToUtf8(code), sprintf("\\u%04x", code), escaped, fixed = TRUE)
    text[odd] <- escaped
  }
  text
}

json_text <- function(text) if (length(text) > 0) paste0("\"", json_escape(text), "\"") else character()

json_array <- function(text) if (length(text) > 0) paste0("[\"", paste(json_escape(text), collapse = "\",\""), "\"]") else "[]"

# The items of these three are JSON already. An empty one is left out.
json_list <- function(items) paste0("[", paste(items, collapse = ","), "]")

json_fields <- function(fields) {
  paste0("{", paste(json_text(names(fields)), fields, sep = ":", collapse = ","), "}")
}

# Its names are written in the code, and need no escaping.
json_object <- function(...) {
  fields <- c(...)
  paste0("{", paste0("\"", names(fields), "\":", fields, collapse = ",", recycle0 = TRUE), "}")
}
