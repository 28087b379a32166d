# A file cannot say that a column is a factor, or which level comes first. So where the command would
# read it otherwise, habitat is sent as relevel(factor(habitat), "wet"), and the names are put back.

missing_marks <- c("", "NA", "N/A", "-", ".", "#N/A", "NAN", "NULL", "<NA>", "N.A.", "\u2013", "\u2014")

# NULL unless the name is a factor's. `label` and `levels` are R's; `text` and `spelt` the command's.
factor_code <- function(name, label, columns) {
  parts <- columns_named(name, columns)
  if (!any(vapply(parts, is.factor, NA))) {
    return(NULL)
  }
  declared <- unique(utf8(unlist(lapply(parts, levels), use.names = FALSE)))
  present <- utf8(unlist(lapply(parts, as.character), use.names = FALSE))
  levels <- intersect(c(declared, present), present[!is.na(present)])
  if (length(levels) == 0) {
    return(NULL)
  }
  spelt <- spell_levels(name, levels)
  words <- all(grepl("^[a-z]+$", spelt, perl = TRUE)) && !any(spelt %in% c("true", "false"))
  text <- if (words && label == name && spelt[1] == sort(spelt, method = "radix")[1]) {
    quote_name(name)
  } else {
    paste0("relevel(factor(", quote_name(name), "), ", quote_text(spelt[1]), ")")
  }
  list(name = name, text = text, label = label, levels = levels, spelt = spelt)
}

are_numbers <- function(text) all(grepl("^[-+]?([0-9]+[.]?[0-9]*|[.][0-9]+)([eE][-+]?[0-9]+)?$", text))

spell_levels <- function(name, levels) {
  spelt <- trimws(levels)
  lost <- toupper(spelt) %in% missing_marks
  if (any(lost)) {
    refuse("The level '", levels[lost][1], "' of ", name, " would be read as missing. Rename it, or make it NA.")
  }
  if (are_numbers(spelt)) spelt <- format_numbers(as.numeric(spelt))
  twins <- levels[spelt == spelt[anyDuplicated(spelt)]]
  if (length(twins) > 0) {
    refuse("The levels '", twins[1], "' and '", twins[2], "' of ", name, " would be read as one. Rename one.")
  }
  spelt
}

is_recoded <- function(code) startsWith(code$text, "relevel(factor(")

decode_names <- function(text, coding) {
  for (code in coding) {
    if (!is_recoded(code)) next
    for (i in which(code$spelt != code$levels)) {
      text <- gsub(level_name(code$text, code$spelt[i]), level_name(code$label, code$levels[i]), text, fixed = TRUE)
    }
    text <- gsub(code$text, code$label, text, fixed = TRUE)
  }
  text
}

level_name <- function(factor, level) paste0(factor, "[", level, "]")

# A parameter's name, alone or in backticks, as the engine knows it. A factor follows its part, or a colon.
encode_names <- function(names, coding) {
  parts <- unique(unlist(regmatches(names, gregexpr("(?<![^`])(sd_)?[a-z]+_", names, perl = TRUE))))
  for (code in Filter(is_recoded, coding)) {
    for (before in c(parts, ":")) {
      for (i in seq_along(code$levels)) {
        from <- paste0(before, level_name(code$label, code$levels[i]))
        names <- gsub(from, paste0(before, level_name(code$text, code$spelt[i])), names, fixed = TRUE)
      }
    }
  }
  names
}

# Gives columns that came back from the engine the levels that they were sent with.
restore_factors <- function(table, coding) {
  for (code in coding) {
    for (column in names(columns_named(code$name, table))) {
      table[[column]] <- factor(code$levels[match(as_cells(table[[column]]), code$spelt)], code$levels)
    }
  }
  table
}

# The order that puts decoded names which differ only in a level into the factor's own order.
level_order <- function(names, coding) {
  order <- seq_along(names)
  for (code in coding) {
    rest <- names[order]
    rank <- rep(NA_integer_, length(names))
    for (i in seq_along(code$levels)) {
      level <- level_name(code$label, code$levels[i])
      found <- is.na(rank) & grepl(level, rest, fixed = TRUE)
      rank[found] <- i
      rest[found] <- sub(level, "", rest[found], fixed = TRUE)
    }
    for (places in split(which(!is.na(rank)), rest[!is.na(rank)])) {
      order[places] <- order[places][order(rank[places])]
    }
  }
  order
}

# A list or vector named by the command, with R's names and order.
decode_list <- function(x, coding) {
  if (length(x) == 0) {
    return(x)
  }
  names(x) <- decode_names(names(x), coding)
  x[level_order(names(x), coding)]
}
