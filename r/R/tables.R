# The user's data as flat, named columns in one of the command's layouts.

# A name as the command matches it.
name_key <- function(names) tolower(gsub("[._[:space:]]", "", utf8(as.character(names))))

site_keys <- c("site", "siteid", "sitename")

# `kind` is "survey", "species" (a species matrix), "sites" (covariates) or "plain".
# A path has no columns: the command reads it for itself.
as_columns <- function(data, kind, argument = "data") {
  if (is_path(data)) {
    return(NULL)
  }
  # cbind(y1, y2, forest) is a table, and its covariates are not further visits.
  if (is.matrix(data) && kind == "survey" && has_responses(data)) data <- as.data.frame(data)
  if (is.array(data) && kind == "survey") data <- list(y = data)
  if (is.matrix(data)) {
    return(matrix_columns(data, kind))
  }
  if (!is.list(data) || length(data) == 0 || is.null(names(data))) {
    refuse("`", argument, "` must be a data frame, a matrix, a named list or the path of a file.")
  }
  responses <- match(TRUE, name_key(names(data)) %in% c("y", "count"))
  y <- if (!is.na(responses)) data[[responses]]
  if (length(dim(y)) == 3) {
    return(stack_species(data, responses, argument))
  }
  columns <- flatten(data, argument)
  labels <- given_row_names(data) %||% given_row_names(y)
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
  columns <- split_columns(unclass(x))
  names(columns) <- colnames(x) %||% paste0(if (kind == "plain") "c", seq_along(columns))
  # table(site, species) says which way it lies.
  header <- intersect(name_key(names(dimnames(x))[1]), c("site", "species"))
  if (kind == "plain") columns else with_names(columns, rownames(x), c(header, "")[1])
}

# A matrix or data frame within the data has a column for each visit: wind.1, wind.2 and so on.
flatten <- function(data, argument) {
  parts <- Map(function(name, x) {
    if (length(dim(x)) > 2) refuse("In `", argument, "`, only y can have three dimensions.")
    if (length(dim(x)) == 2) {
      # scale() makes a matrix of one column.
      single <- ncol(x) == 1 && !name_key(name) %in% c("y", "count")
      stats::setNames(split_columns(x), if (single) name else paste0(name, ".", seq_len(ncol(x))))
    } else if (inherits(x, "POSIXlt") || (is.atomic(x) && !is.null(x))) {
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

# y[site, visit, species] as a wide table with the species one below the other.
stack_species <- function(data, responses, argument) {
  y <- data[[responses]]
  size <- dim(y)
  data <- as.list(data)
  data[[responses]] <- matrix(0, size[1], size[2], dimnames = list(rownames(y) %||% seq_len(size[1])))
  columns <- lapply(as_columns(data, "survey", argument), rep, times = size[3])
  for (visit in seq_len(size[2])) {
    columns[[paste0(names(data)[responses], ".", visit)]] <- as.vector(y[, visit, ])
  }
  c(list(species = rep(dimnames(y)[[3]] %||% seq_len(size[3]), each = size[1])), columns)
}

has_responses <- function(data) {
  length(dim(data)) == 3 || any(grepl("^(y|count)-?[0-9]*$", name_key(colnames(data) %||% names(data))))
}

# The path for the command to read: the user's own, or a file named for the argument.
table_file <- function(data, columns, folder, argument = "data") {
  if (is.null(columns)) {
    return(as_path(data, argument))
  }
  file <- inside(folder, paste0(argument, ".csv"))
  write_csv(columns, file)
  file
}

# The command sorts sites by name. These are its sites in the order of the user's rows.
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
