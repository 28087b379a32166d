# The user's data as flat, named columns in one of the engine's layouts.

# A name as the engine matches it.
name_key <- function(names) plain_name(utf8(as.character(names)))

plain_name <- remembering(function(names) tolower(gsub(" ", "", chartr("._\t\r\n", "     ", names), fixed = TRUE)))

site_keys <- c("site", "siteid", "sitename")

# A path, which the engine reads for itself, or columns.
as_input <- function(data, kind, argument = "data", options = list()) {
  if (is_path(data)) data else as_table(as_columns(data, kind, argument, options))
}

as_table <- function(columns) structure(columns, class = "unseen_columns")

is_table <- function(x) inherits(x, "unseen_columns")

columns_of <- function(input) if (is_table(input)) unclass(input)

# `kind` is "survey", "species" (a species matrix), "sites" (covariates) or "plain". The attribute
# `roles` has what the engine must be told of the columns, and `options` are those of the fit.
as_columns <- function(data, kind, argument = "data", options = list()) {
  if (kind == "survey") data <- from_other_package(data, argument, options)
  # cbind(y1, y2, forest) is a table, and its covariates are not further visits.
  if (is.matrix(data) && kind == "survey" && has_responses(data)) data <- as.data.frame(data)
  if (is.array(data) && kind == "survey") data <- list(y = data)
  if (is.matrix(data)) {
    return(matrix_columns(data, kind))
  }
  if (!is.list(data) || length(data) == 0 || is.null(names(data))) {
    several <- is.list(data) && length(data) > 0 && all(vapply(data, is.list, NA))
    refuse(
      "`", argument, "` must be a data frame, a matrix, a named list or the path of a file.",
      if (several) " To fit a list of data sets, use unseen_each()."
    )
  }
  responses <- match(TRUE, name_key(names(data)) %in% c("y", "count"))
  if (!is.na(responses) && length(dim(data[[responses]])) >= 2) {
    return(survey_columns(data, responses, argument, options))
  }
  labels <- given_row_names(data)
  if (!is.data.frame(data)) data <- match_sites(data, NULL, argument)
  structure(label_rows(flatten(data, argument), labels, kind), roles = attr(data, "roles"))
}

label_rows <- function(columns, labels, kind) {
  keys <- name_key(names(columns))
  if (kind == "plain" || any(keys %in% site_keys)) {
    columns
  } else if (kind == "species") {
    # Without names in front, the first column of counts could be taken for them.
    named <- "species" %in% keys || is_text(columns[[1]]) || starts_with_names(columns)
    if (named) columns else with_names(columns, labels)
  } else if (!is.null(labels) && !any(c("visit", "species") %in% keys) && !starts_with_names(columns)) {
    c(list(site = labels), columns)
  } else {
    columns
  }
}

is_text <- function(x) is.character(x) || is.factor(x)

# X and ...1 are what read.csv() and readr call a column of names that had no header.
starts_with_names <- function(columns) {
  header <- names(columns)[1]
  naming <- "^(id|name|(plot|point|quadrat|route|sample|station|transect|trap|taxon)(id|name)?)$"
  (header %in% c("X", "...1") || grepl(naming, name_key(header))) && !anyDuplicated(columns[[1]])
}

given_row_names <- function(x) {
  if (is.data.frame(x) && .row_names_info(x) < 0) NULL else rownames(x)
}

with_names <- function(columns, labels, header = "") {
  c(stats::setNames(list(labels %||% seq_along(columns[[1]])), header), columns)
}

split_columns <- function(x) {
  lapply(seq_len(ncol(x)), function(j) if (is.data.frame(x)) x[[j]] else x[, j, drop = TRUE])
}

matrix_columns <- function(x, kind) {
  if (length(x) == 0) refuse("The matrix is empty.")
  axes <- axis_roles(x)
  if (kind == "plain" && (identical(axes[1], "visit") || identical(axes[2], "animal"))) x <- t(x)
  columns <- split_columns(unclass(x))
  names(columns) <- colnames(x) %||% paste0(if (kind == "plain") "c", seq_along(columns))
  # table(site, species) says which way it lies.
  header <- c(intersect(axes[1], c("site", "species")), c(site = "species", species = "site")[axes[2]])
  if (kind == "plain") columns else with_names(columns, rownames(x), c(header[!is.na(header)], "")[[1]])
}

# A matrix or data frame within the data has a column for each visit: wind.1, wind.2 and so on.
flatten <- function(data, argument) {
  parts <- Map(function(name, x) {
    if (length(dim(x)) > 2) refuse("In `", argument, "`, ", name, " has more dimensions than y has for one species.")
    if (length(dim(x)) == 2) {
      # scale() makes a matrix of one column.
      single <- ncol(x) == 1 && !name_key(name) %in% c("y", "count")
      stats::setNames(split_columns(x), if (single) name else paste0(name, ".", seq_len(ncol(x))))
    } else if (is_values(x)) {
      stats::setNames(list(x), name)
    }
  }, utf8(names(data)), as.list(data))
  columns <- do.call(c, unname(parts))
  if (length(columns) == 0) refuse("`", argument, "` has no columns of numbers, text or dates.")
  rows <- vapply(columns, length, 0L)
  odd <- match(TRUE, rows != rows[1])
  if (!is.na(odd)) {
    refuse(
      "In `", argument, "`, ", names(columns)[1], " has ", rows[1], " rows but ",
      names(columns)[odd], " has ", rows[odd], "."
    )
  }
  columns
}

is_values <- function(x) inherits(x, "POSIXlt") || (is.atomic(x) && !is.null(x))

has_responses <- function(data) {
  isS4(data) || length(dim(data)) > 2 ||
    any(is_response_key(name_key(colnames(data) %||% names(data))))
}

is_response_key <- remembering(function(keys) grepl("^((y|count)-?[0-9]*|detectionhistory|ylist)$", keys))

# What the rows of a species matrix are, if neither the user nor a header says. Only names can tell.
guess_rows <- function(columns, argument) {
  if (any(name_key(names(columns)) %in% c(site_keys, "species"))) {
    return(NULL)
  }
  down <- kind_of_names(as_cells(columns[[1]]))
  across <- kind_of_names(names(columns)[-1])
  lean <- c(species = 2, words = 1, numbers = 0, sites = -2)
  if (lean[[down]] > lean[[across]]) {
    return(NULL)
  }
  rows <- if (lean[[across]] > lean[[down]] && (down == "sites" || across == "species")) "sites" else "species"
  other <- setdiff(c("sites", "species"), rows)
  caution(
    "`", argument, "` was read as ", length(columns[[1]]), " ", rows, " in rows and ", length(columns) - 1, " ", other,
    " in columns, which is a guess. Give rows = \"", rows, "\" if that is right, and rows = \"", other, "\" if not."
  )
  rows
}

kind_of_names <- function(names) {
  keys <- name_key(names)
  if (all(grepl("^(sp|spp|species|taxon|otu)-?[0-9]+$", keys)) || mean(grepl("^[A-Z][a-z]+[ ._][a-z]{3,}$", names)) > 0.8) {
    "species"
  } else if (all(grepl("^(site|plot|point|quadrat|route|sample|station|transect|trap)-?[0-9]+[a-z]?$", keys))) {
    "sites"
  } else if (all(grepl("^[a-z]?[0-9]+$", keys))) {
    "numbers"
  } else {
    "words"
  }
}

# The engine sorts sites by name. These are its sites in the order of the user's rows.
site_order <- function(columns, sites) {
  named <- name_key(names(columns)) %in% site_keys
  for (column in c(columns[named], utils::head(columns, 1), list(names(columns)[-1]))) {
    labels <- unique(trimws(as_cells(column)))
    if (setequal(labels, sites) && (any(named) || is_text(column) || starts_with_names(columns))) {
      return(labels)
    }
  }
  NULL
}

in_site_order <- function(table, sites) {
  if (is.null(sites) || is.null(table[["site"]])) {
    return(table)
  }
  species <- table[["species"]] %||% character(nrow(table))
  table <- table[order(match(species, species), match(table$site, sites)), , drop = FALSE]
  rownames(table) <- NULL
  table
}
