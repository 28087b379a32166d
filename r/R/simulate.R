# Data simulated from a fit, and residuals from it.

simulate.unseen_fit <- function(object, nsim = 1, seed = NULL, ...) {
  refuse_dots("simulate", ...)
  check_whole(nsim, "nsim")
  seed <- seed_or_random(seed)
  tables <- lapply(ask(object, "simulate", count = as_cells(nsim), seed = as_cells(seed)), answer_frame, object)
  order <- fit_site_order(object, unique(tables[[1]][["site"]]))
  structure(lapply(tables, function(table) own_layout(in_site_order(table, order))), names = paste0("sim_", seq_len(nsim)), seed = seed)
}

# Marks a table that the engine wrote, whose seasons or samples need no option to be read again.
own_layout <- function(table) {
  keys <- table[intersect(c("species", "site", "visit"), names(table))]
  middle <- if ("visit" %in% names(table) && anyDuplicated(keys)) intersect(middle_axes, names(table))
  structure(table, roles = stats::setNames(nm = as.character(middle)))
}

seed_or_random <- function(seed) {
  if (is.null(seed)) {
    return(sample.int(.Machine$integer.max, 1))
  }
  check_whole(seed, "seed", -Inf)
  seed
}

answer_frame <- function(table, fit) {
  restore_factors(typed_frame(unlist(table$header), lapply(table$columns, unlist)), fit$coding)
}

residuals.unseen_fit <- function(object, type = c("response", "pearson", "quantile"), seed = 1, ...) {
  refuse_dots("residuals", ...)
  type <- one_of(type, c("response", "pearson", "quantile"), "type")
  answer <- ask(object, "residuals", seed = as_cells(seed_or_random(seed)))
  sites <- unlist(answer$sites)
  species <- unlist(answer$species)
  values <- vapply(answer[[type]], `%||%`, 0, NA_real_)
  size <- c(length(values) / length(sites) / length(species), length(sites), length(species))
  values <- aperm(array(values, size, list(visit = NULL, site = sites, species = species)), c(2, 1, 3))
  values <- values[fit_site_order(object, sites) %||% sites, , , drop = FALSE]
  if (length(species) > 1) values else array(values, dim(values)[1:2], dimnames(values)[1:2])
}

# Puts R's random stream back as it was when the calling function returns.
local_stream <- function(frame = parent.frame()) {
  state <- get0(".Random.seed", globalenv(), inherits = FALSE)
  kinds <- RNGkind()
  restore <- function() {
    suppressWarnings(do.call(RNGkind, as.list(kinds)))
    if (is.null(state)) rm(".Random.seed", envir = globalenv()) else assign(".Random.seed", state, envir = globalenv())
  }
  do.call(on.exit, list(as.call(list(restore)), add = TRUE), envir = frame)
}
