# Joining the parts of a survey by the names of their sites and visits.

row_labels <- function(x) if (length(dim(x)) >= 2) given_row_names(x) else if (is.atomic(x)) names(x)

is_counting <- function(labels) identical(as.character(labels), as.character(seq_along(labels)))

take <- function(x, axis, places) {
  if (length(dim(x)) < 2) {
    return(x[places])
  }
  index <- rep(list(TRUE), length(dim(x)))
  index[[axis]] <- places
  do.call(`[`, c(list(x), index, drop = FALSE))
}

# Puts every part of a list in the order of its sites. The rows of an `aligned` whole, such as a data
# frame, belong together already, so there only a full set of names can move them.
match_sites <- function(data, responses, argument, aligned = FALSE, labels = NULL) {
  y <- if (!is.null(responses)) data[[responses]]
  column <- match(TRUE, name_key(names(data)) %in% site_keys)
  sites <- if (!is.na(column)) as_cells(data[[column]]) else labels %||% given_row_names(y)
  leader <- if (!is.na(column)) names(data)[column] else if (!is.null(labels)) "its rows" else names(data)[responses]
  for (i in setdiff(seq_along(data), column)) {
    x <- data[[i]]
    part <- paste0("In `", argument, "`, ", names(data)[i])
    if (!is.null(y) && i != responses) x <- match_visits(orient(x, y, sites), y, part)
    own <- row_labels(x)
    if (!is.null(own) && is.null(sites) && !aligned && !anyDuplicated(own) && !are_numbers(own)) {
      if (!is.null(y)) caution(part, " names its sites but y does not, so they were joined by position. Give y row names.")
      sites <- own
      leader <- names(data)[i]
    }
    places <- if (!is.null(own) && !is.null(sites)) site_places(utf8(sites), utf8(own), aligned, part, leader)
    if (!is.null(x)) data[[i]] <- if (is.null(places)) x else take(x, 1, places)
  }
  data
}

# Where each site stands among a part's own names, or NULL to go by position.
site_places <- function(sites, own, aligned, part, leader) {
  if (identical(sites, own)) {
    return(NULL)
  }
  if (!anyDuplicated(own) && all(sites %in% own)) {
    # Numbers may be no more than the rows that the part once had.
    doubtful <- are_numbers(own) && !is_counting(sites) && is_counting(own) && length(own) == length(sites)
    if (doubtful && !aligned) {
      caution(part, " has the names 1 to ", length(own), ", which were matched to the sites of ", leader, ". If they only count its rows, remove them.")
    }
    return(if (!(aligned && are_numbers(own))) match(sites, own))
  }
  unrelated <- !any(own %in% sites) && (anyDuplicated(own) || is_counting(sites) || are_numbers(own) != are_numbers(sites))
  if (length(own) == length(sites) && (aligned || is_counting(own) || unrelated)) {
    if (!aligned && !is_counting(own) && !anyDuplicated(own)) {
      caution(part, " does not name its sites as ", leader, " does, so they were joined by position. Give both the same names.")
    }
    return(NULL)
  }
  if (all(sites %in% own)) refuse(part, " has the site ", own[anyDuplicated(own)], " twice.")
  refuse(
    part, " has no value for these sites of ", leader, ": ", some_of(setdiff(sites, own)), ". Its own names are ", some_of(own, 3),
    ". Make them agree, or remove its names to join by position."
  )
}

# A covariate whose dimensions, or the names along them, show that it lies another way than y.
orient <- function(x, y, sites) {
  if (!is.array(x) || length(dim(x)) < 2) {
    return(x)
  }
  roles <- axis_roles(x)
  if (!"site" %in% roles && !is.null(sites) && !setequal(rownames(x), sites)) {
    roles[vapply(dimnames(x), setequal, NA, sites) & !is_counting(sites)] <- "site"
  }
  rank <- match(roles, c("site", middle_axes, "visit"))
  if (anyNA(rank)) rank <- !roles %in% "site"
  if (is.unsorted(rank)) aperm(x, order(rank)) else x
}

# Columns go by name if they have y's names or y's numbers, as wind.2 goes with y.2.
match_visits <- function(x, y, part) {
  for (axis in seq_along(dim(x))[-1]) {
    own <- dimnames(x)[[axis]]
    wanted <- if (axis <= length(dim(y))) dimnames(y)[[axis]]
    if (length(own) != length(wanted) || length(own) < 2 || anyDuplicated(wanted)) next
    if (!setequal(own, wanted) && any(own %in% wanted)) {
      refuse(part, " has the columns ", some_of(own), ", but y has ", some_of(wanted), ". Make them agree.")
    }
    numbers <- lapply(list(own, wanted), function(names) sub("^[^0-9]*", "", names))
    if (setequal(own, wanted)) {
      x <- take(x, axis, match(wanted, own))
    } else if (setequal(numbers[[1]], numbers[[2]]) && !anyDuplicated(numbers[[2]]) && !all(grepl("^[VX]", own))) {
      x <- take(x, axis, match(numbers[[2]], numbers[[1]]))
    }
  }
  x
}
