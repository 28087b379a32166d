# Surveys whose responses are a matrix or an array.

axis_words <- c(
  site = "site|plot|point|station|transect|route|quadrat|location|camera|pond|unit",
  season = "season|year|primary|primaryperiod|period",
  sample = "sample|bottle",
  visit = "visit|occasion|rep|replicate|survey|secondary|secondaryperiod|night|day|pcr",
  species = "specie|spp|sp|taxon|taxa",
  animal = "animal|individual"
)

middle_axes <- c("season", "sample")

# The middle level that a fit's options or formulas speak of, if any.
middle_asked <- function(options) c(middle_axes[paste0(middle_axes, "s") %in% names(options)], attr(options, "middle"))

# What each dimension is, by its name; NA where that does not say.
axis_roles <- function(x) {
  roles <- rep(NA_character_, length(dim(x)))
  if (!is.null(names(dimnames(x)))) {
    keys <- name_key(names(dimnames(x)))
    for (role in names(axis_words)) roles[grepl(paste0("^(", axis_words[[role]], ")s?(id|name)?$"), keys)] <- role
  }
  roles
}

# The responses with their dimensions named, in the order site, season or sample, visit, species.
standard_axes <- function(y, covariates, argument, options) {
  roles <- axis_roles(y)
  if (length(roles) == 2 && all(is.na(roles))) {
    return(y)
  }
  # Two levels of repeats are a middle level and visits. One is visits, whatever it is called.
  middle <- middle_asked(options)
  if (sum(!roles %in% c("site", "species")) == 1 || (length(roles) == 2 && !"site" %in% roles)) roles[roles %in% middle_axes] <- "visit"
  third <- c(intersect(roles, middle_axes), middle, if (length(roles) == 4) "season")
  wanted <- c("site", utils::head(third, 1), "visit", "species")[seq_along(roles)]
  if ("species" %in% roles && length(roles) == 3) wanted <- c("site", "visit", "species")
  named <- !is.na(roles)
  if (length(roles) > 4 || anyDuplicated(roles[named]) || !all(roles[named] %in% wanted)) {
    refuse(
      "In `", argument, "`, y has the dimensions ", paste(names(dimnames(y)) %||% dim(y), collapse = ", "),
      ". A survey has site and visit, and may have species, and season or sample."
    )
  }
  roles[!named] <- setdiff(wanted, roles)
  count <- if (length(middle) > 0) options[[paste0(middle[1], "s")]]
  if (is.numeric(count) && middle[1] %in% roles && dim(y)[roles == middle[1]] != count) {
    pair <- match(c(middle[1], "visit"), roles)
    if (any(named[pair]) || dim(y)[pair[2]] != count) refuse("`", middle[1], "s` is ", count, ", but y is ", paste(dim(y), collapse = " by "), ".")
    roles[pair] <- rev(roles[pair])
  }
  if (sum(!named) > 1 && !shapes_confirm(dim(y), roles, covariates)) {
    caution(
      "In `", argument, "`, y was read as ", paste(dim(y), sub("ss$", "s", paste0(roles, "s")), collapse = " by "),
      ", which is a guess. Name its dimensions, as in names(dimnames(y)) <- ", deparse(roles), "."
    )
  }
  y <- name_axes(y, roles)
  aperm(y, match(wanted, roles))
}

name_axes <- function(x, roles) {
  dimnames(x) <- stats::setNames(dimnames(x) %||% vector("list", length(roles)), roles)
  x
}

# Whether sizes that all differ are those of a visit covariate.
shapes_confirm <- function(size, roles, covariates) {
  !anyDuplicated(size) && any(vapply(covariates, function(x) identical(dim(x), size[roles != "species"]), NA))
}

survey_columns <- function(data, responses, argument, options) {
  labels <- given_row_names(data)
  aligned <- is.data.frame(data) || isTRUE(attr(data, "aligned"))
  data <- as.list(data)
  y <- data[[responses]]
  if (is.array(y)) y <- data[[responses]] <- standard_axes(y, data[-responses], argument, options)
  data <- match_sites(data, responses, argument, aligned, labels)
  y <- data[[responses]]
  labels <- labels %||% given_row_names(y)
  axes <- names(dimnames(y))
  if (length(dim(y)) == 2) {
    return(label_rows(flatten(data, argument), labels, "survey"))
  }
  labels <- labels %||% seq_len(nrow(y))
  if (axes[2] %in% middle_axes) long_columns(data, responses, labels, argument) else stack_species(data, responses, labels, argument)
}

# y[site, visit, species] as a wide table with the species one below the other.
stack_species <- function(data, responses, labels, argument) {
  y <- data[[responses]]
  size <- dim(y)
  data[[responses]] <- matrix(0, size[1], size[2])
  columns <- lapply(label_rows(flatten(data, argument), labels, "survey"), rep, times = size[3])
  for (visit in seq_len(size[2])) {
    columns[[paste0(names(data)[responses], ".", visit)]] <- as.vector(y[, visit, ])
  }
  c(list(species = rep(dimnames(y)[[3]] %||% seq_len(size[3]), each = size[1])), columns)
}

# y[site, season, visit], perhaps by species, as a table with a row for each cell.
long_columns <- function(data, responses, labels, argument) {
  y <- data[[responses]]
  size <- dim(y)
  middle <- names(dimnames(y))[2]
  index <- function(axis) as.vector(slice.index(y, axis))
  covariates <- Filter(function(x) is_values(x) || is.data.frame(x), data[-responses])
  columns <- Map(function(name, x) {
    shape <- dim(x) %||% length(x)
    values <- if (is.data.frame(x)) do.call(c, unname(as.list(x))) else x
    # The columns of a matrix with every visit run season by season.
    place <- if (identical(shape, size[1:3])) {
      index(2) + size[2] * (index(3) - 1)
    } else if (shape[1] != size[1] || length(shape) > 2) {
      NULL
    } else if (prod(shape) == size[1]) {
      1
    } else if (shape[2] == size[2]) {
      index(2)
    } else if (shape[2] == size[2] * size[3]) {
      index(3) + size[3] * (index(2) - 1)
    }
    if (is.null(place)) {
      refuse(
        "In `", argument, "`, ", name, " is ", paste(shape, collapse = " by "), ", but y has ", size[1], " sites, ",
        size[2], " ", middle, "s and ", size[3], " visits."
      )
    }
    values[index(1) + size[1] * (place - 1)]
  }, utf8(names(covariates)), covariates)
  # The engine sorts by label, so labels in any other order give way to numbers.
  levels <- dimnames(y)[[2]]
  if (is.null(levels) || !are_numbers(levels) || is.unsorted(as.numeric(levels), strictly = TRUE)) levels <- seq_len(size[2])
  header <- utils::tail(make.unique(c(names(columns), middle), sep = "_index"), 1)
  keys <- stats::setNames(list(labels[index(1)], levels[index(2)], index(3), as.vector(y)), c("site", header, "visit", "y"))
  if (any(name_key(names(columns)) %in% site_keys)) keys$site <- NULL
  if (length(size) == 4) keys$species <- (dimnames(y)[[4]] %||% seq_len(size[4]))[index(4)]
  structure(c(keys, columns), roles = stats::setNames(header, middle))
}
