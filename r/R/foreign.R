# Other packages' data as a list of y and its covariates. None of them need be installed.

from_other_package <- function(data, argument) {
  if (isS4(data)) {
    return(from_unmarked(data, argument))
  }
  if (!is.list(data) || is.data.frame(data)) {
    return(data)
  }
  if (!is.null(data[["detection_history"]])) from_camtrapr(data) else from_spoccupancy(data, argument)
}

from_camtrapr <- function(data) {
  names(data)[names(data) == "detection_history"] <- "y"
  data[names(data) != "effort_scaling_parameters"]
}

# y is sites by visits, species by sites by visits, sites by seasons by visits, or has all four.
from_spoccupancy <- function(data, argument) {
  groups <- name_key(names(data)) %in% c("occcovs", "abundcovs", "detcovs", "sitecovs", "obscovs")
  y <- data[["y"]]
  if (!any(groups) || is.null(y)) {
    return(data)
  }
  if (is.null(dim(y))) refuse("In `", argument, "`, y must be one matrix or array. Several sources of data cannot be joined.")
  covariates <- do.call(c, unname(lapply(data[groups], spread_covariates)))
  twice <- duplicated(names(covariates))
  for (name in names(covariates)[twice]) {
    same <- lapply(covariates[names(covariates) == name], as_cells)
    if (length(unique(same)) > 1) refuse("In `", argument, "`, two different covariates are called ", name, ". Rename one.")
  }
  if (length(dim(y)) > 2 && all(is.na(axis_roles(y)))) y <- name_axes(y, spoccupancy_axes(y, covariates, argument))
  rest <- data[!groups & !names(data) %in% c("y", "coords", "grid.index", "range.ind")]
  if (!is.null(rest[["offset"]])) caution("In `", argument, "`, offset is used only if a formula has it, as in offset(log(offset)).")
  c(list(y = y), covariates[!twice], rest)
}

spoccupancy_axes <- function(y, covariates, argument) {
  if (length(dim(y)) > 3) {
    return(c("species", "site", "season", "visit"))
  }
  rows <- unique(vapply(covariates, NROW, 0L))
  seasonal <- any(vapply(covariates, function(x) length(dim(x)) == 3, NA)) || (nrow(y) %in% rows && !ncol(y) %in% rows)
  if (!seasonal && (nrow(y) == ncol(y) || length(rows) == 0)) {
    caution("In `", argument, "`, y was read as species by sites by visits, which is a guess. Name its dimensions.")
  }
  if (seasonal) c("site", "season", "visit") else c("species", "site", "visit")
}

# A table's columns, each named by the table's sites.
spread_covariates <- function(table) {
  if (length(dim(table)) != 2) {
    return(as.list(table))
  }
  columns <- stats::setNames(split_columns(table), colnames(table))
  naming <- match(TRUE, name_key(names(columns)) %in% site_keys)
  if (is.na(naming)) {
    return(lapply(columns, stats::setNames, given_row_names(table)))
  }
  # The column itself stays a covariate only if it is numbers, as it is for a random effect.
  labels <- if (is_text(columns[[naming]])) as.character(columns[[naming]]) else given_row_names(table)
  lapply(if (is_text(columns[[naming]])) columns[-naming] else columns, stats::setNames, labels)
}

from_unmarked <- function(frame, argument) {
  class <- attr(frame, "class")[1]
  if (!class %in% paste0("unmarked", c("Frame", "FrameOccu", "FramePCount", "MultFrame", "FramePCO", "FrameOccuMulti", "FrameOccuComm"))) {
    refuse("`", argument, "` has the class ", class, ". Of unmarked's frames, those of repeated detections and counts can be read.")
  }
  slots <- attributes(frame)
  y <- slots[["y"]]
  sites <- nrow(y)
  visits <- ncol(y)
  seasons <- slots[["numPrimary"]] %||% 1
  species <- slots[["ylist"]]
  if (is.list(species)) {
    y <- array(unlist(species), c(sites, visits, length(species)), list(site = rownames(y), visit = NULL, species = names(species)))
  } else if (seasons > 1) {
    y <- array(y, c(sites, visits / seasons, seasons), list(site = rownames(y), visit = NULL, season = NULL))
  }
  # unmarked lists a site's visits, or seasons, one below the other.
  by_site <- function(table) {
    if (!is.data.frame(table)) {
      return(NULL)
    }
    each <- nrow(table) / sites
    lapply(table, function(x) as_frame(lapply(stats::setNames(nm = seq_len(each)), function(j) x[seq(j, by = each, length.out = sites)])))
  }
  site_covariates <- if (is.data.frame(slots[["siteCovs"]])) lapply(slots[["siteCovs"]], stats::setNames, given_row_names(slots[["siteCovs"]]))
  covariates <- c(by_site(slots[["obsCovs"]]), by_site(slots[["yearlySiteCovs"]]), site_covariates)
  structure(c(list(y = y), covariates[!duplicated(names(covariates))]), aligned = TRUE)
}
