# Named lists as TOML. Each line is named by what it holds, as R would index it.

toml_document <- function(document, label, call) {
  is_table <- vapply(document, function(x) !is.null(names(x)), NA)
  is_tables <- !is_table & vapply(document, is.list, NA)
  section <- function(header, table, place) c(stats::setNames(c("", header), rep(place, 2)), toml_pairs(table, place))
  nested <- is_table | is_tables
  sections <- Map(function(key, value, repeated) {
    place <- index_text(label, key)
    if (!repeated) {
      return(section(paste0("[", toml_key(key), "]"), value, place))
    }
    places <- attr(value, "places") %||% sprintf("[[%d]]", seq_along(value))
    unlist(unname(Map(section, paste0("[[", toml_key(key), "]]"), value, paste0(place, places))))
  }, names(document)[nested], document[nested], is_tables[nested])
  c(stats::setNames(paste("#", gsub("[[:cntrl:]]+", " ", call)), label), toml_pairs(document[!nested], label), unlist(unname(sections)))
}

index_text <- function(place, keys) paste0(place, ifelse(make.names(keys) == keys, paste0("$", keys), paste0("[[\"", keys, "\"]]")))

toml_pairs <- function(table, place) {
  table <- Filter(Negate(is.null), as.list(table))
  if (!all_named(table)) refuse("In `", place, "`, each entry needs a name.")
  if (length(table) == 0) {
    return(character())
  }
  places <- index_text(place, names(table))
  stats::setNames(paste(toml_key(names(table)), "=", unlist(Map(toml_value, table, places))), places)
}

toml_key <- function(keys) {
  keys <- utf8(as.character(keys))
  special <- !grepl("^[A-Za-z0-9_-]+$", keys, perl = TRUE)
  keys[special] <- json_text(keys[special])
  keys
}

# JSON's strings are TOML's too.
toml_value <- function(value, place) {
  if (inherits(value, "formula")) {
    json_text(translate_formulas(stats::setNames(list(value), place), NULL)$text[[1]])
  } else if (is.language(value)) {
    json_text(expression_text(value, place))
  } else if (!is.null(names(value)) && (is.list(value) || length(value) > 1 || !is.numeric(value) || names(value) %in% c("value", "vary"))) {
    paste0("{ ", paste(toml_pairs(value, place), collapse = ", "), " }")
  } else if (is.list(value) || (is.atomic(value) && length(value) != 1)) {
    paste0("[", paste(vapply(as.list(value), toml_value, "", place), collapse = ", "), "]")
  } else if (!is.atomic(value) || is.na(value)) {
    refuse("`", place, "` must be a number, a string, a formula, TRUE or FALSE.")
  } else if (is.logical(value)) {
    tolower(value)
  } else if (is.numeric(value)) {
    tolower(as_cells(value))
  } else {
    json_text(as.character(value))
  }
}
