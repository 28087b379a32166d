# Other packages' data as a list of y and its covariates. None of them need be installed.

from_other_package <- function(data, argument, options = list()) {
  if (isS4(data)) {
    return(from_unmarked(data, argument, options))
  }
  if (is.matrix(data) && sum(colnames(data) %in% "o1") > 1) data <- list(y = data)
  if (!is.list(data) || is.data.frame(data)) {
    return(data)
  }
  if (!is.null(data[["detection_history"]] %||% data[["ylist"]])) data <- from_camtrapr(data, argument)
  with_sessions(from_spoccupancy(data, argument), argument, options)
}

# What detectionHistory() gives, for one species or several, or the list that communityModel() takes.
from_camtrapr <- function(data, argument) {
  names(data)[names(data) %in% c("detection_history", "ylist")] <- "y"
  if (is.list(data$y) && !is.data.frame(data$y)) data$y <- species_array(data$y, argument)
  data[names(data) != "effort_scaling_parameters"]
}

# camtrapR lays sessions side by side, and each starts again at the occasion o1.
with_sessions <- function(data, argument, options) {
  y <- data[["y"]]
  starts <- if (is.matrix(y) || identical(names(dimnames(y)), c("site", "visit", "species"))) which(colnames(y) == "o1")
  if (length(starts) < 2) {
    return(data)
  }
  if (any(diff(c(starts, ncol(y) + 1)) != ncol(y) / length(starts))) {
    refuse("In `", argument, "`, the occasions start again at o1, but not at even steps. Pad each season to one length with NA.")
  }
  wide <- vapply(data, function(x) is.array(x) && identical(dim(x)[2], ncol(y)), NA)
  replace(data, wide, lapply(data[wide], split_visits, length(starts), middle_named(options)))
}

# A matrix for each species, as sites by visits by species.
species_array <- function(matrices, argument) {
  matrices <- lapply(matrices, as.matrix)
  first <- matrices[[1]]
  alike <- vapply(matrices, function(y) identical(dim(y), dim(first)) && identical(rownames(y), rownames(first)), NA)
  if (!all(alike)) refuse("In `", argument, "`, the species do not all have the same sites and visits, in the same order.")
  array(unlist(matrices), c(dim(first), length(matrices)), list(site = rownames(first), visit = colnames(first), species = names(matrices)))
}

# Columns that run season by season, or sample by sample, as two dimensions. Any third is species.
split_visits <- function(x, count, middle) {
  labels <- list(site = rownames(x), visit = NULL, NULL)
  names(labels)[3] <- middle
  array(x, c(nrow(x), ncol(x) / count, count, dim(x)[-(1:2)]), c(labels, dimnames(x)[-(1:2)]))
}

middle_named <- function(options, otherwise = "season") c(middle_asked(options), otherwise)[1]

# y is sites by visits, species by sites by visits, sites by seasons by visits, or has all four.
from_spoccupancy <- function(data, argument) {
  groups <- name_key(names(data)) %in% c("occcovs", "abundcovs", "detcovs", "sitecovs", "obscovs", "covs")
  y <- data[["y"]]
  if (!any(groups) || is.null(y)) {
    return(data)
  }
  if (!is.null(data[["dist.breaks"]])) refuse("`", argument, "` has dist.breaks, and unseen has no model for distance sampling.")
  if (is.list(y) && is.null(dim(y))) refuse("In `", argument, "`, y must be one matrix or array. Several sources of data cannot be joined.")
  if (is.null(dim(y))) refuse("In `", argument, "`, y must have a column for each visit.")
  covariates <- do.call(c, unname(lapply(data[groups], spread_covariates)))
  twice <- duplicated(names(covariates))
  for (name in names(covariates)[twice]) {
    same <- lapply(covariates[names(covariates) == name], as_cells)
    if (length(unique(same)) > 1) refuse("In `", argument, "`, two different covariates are called ", name, ". Rename one.")
  }
  if (length(dim(y)) > 2 && all(is.na(axis_roles(y)))) y <- name_axes(y, spoccupancy_axes(y, covariates, argument))
  rest <- data[!groups & !names(data) %in% c("y", "coords", "grid.index", "range.ind")]
  if (!is.null(rest[["offset"]])) caution("In `", argument, "`, offset is used only if a formula has it, as in offset(log(offset)).")
  if (length(rest[["offset"]]) == 1) rest$offset <- rep(rest$offset, dim(y)[c(which(axis_roles(y) == "site"), 1)[1]])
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

unmarked_classes <- paste0(
  "unmarked", c("Frame", "FrameOccu", "FramePCount", "MultFrame", "FramePCO", "FrameGOccu", "FrameOccuMulti", "FrameOccuComm")
)

from_unmarked <- function(frame, argument, options) {
  class <- attr(frame, "class")[1]
  if (!class %in% unmarked_classes) {
    refuse("`", argument, "` has the class ", class, ", for which unseen has no model. Of unmarked's frames, it reads ", some_of(unmarked_classes[-1], Inf), ".")
  }
  slots <- attributes(frame)
  y <- slots[["y"]]
  sites <- nrow(y)
  seasons <- slots[["numPrimary"]] %||% 1
  if (is.list(slots[["ylist"]])) {
    y <- species_array(slots[["ylist"]], argument)
  } else if (seasons > 1) {
    y <- split_visits(y, seasons, middle_named(options, if (class == "unmarkedFrameGOccu") "sample" else "season"))
    if (is.matrix(slots[["primaryPeriod"]])) dimnames(y)[[3]] <- shared_periods(slots[["primaryPeriod"]], argument)
  }
  # unmarked lists a site's visits, or seasons, one below the other. Names such as V1 are joined by position.
  by_site <- function(table) {
    if (!is.data.frame(table)) {
      return(NULL)
    }
    each <- nrow(table) / sites
    lapply(table, function(x) as_frame(lapply(stats::setNames(seq_len(each), paste0("V", seq_len(each))), function(j) x[seq(j, by = each, length.out = sites)])))
  }
  site_covariates <- if (is.data.frame(slots[["siteCovs"]])) lapply(slots[["siteCovs"]], stats::setNames, given_row_names(slots[["siteCovs"]]))
  covariates <- c(by_site(slots[["obsCovs"]]), by_site(slots[["yearlySiteCovs"]]), site_covariates)
  structure(c(list(y = y), covariates[!duplicated(names(covariates))]), aligned = TRUE)
}

# The times of the seasons, which need not be one apart.
shared_periods <- function(periods, argument) {
  times <- lapply(split_columns(periods), function(times) unique(times[!is.na(times)]))
  if (any(lengths(times) != 1)) refuse("In `", argument, "`, primaryPeriod differs between sites. Give a data frame with a row for each visit and a column of seasons.")
  unlist(times)
}
