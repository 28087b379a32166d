# Plots of a fit. Each returns what it drew.

plot.unseen_fit <- function(x, type = NULL, parm = NULL, ...) {
  curves <- if (is.null(type %||% parm) || identical(type, "effects")) effect_curves(x)
  type <- one_of(type %||% if (length(curves) > 0) "effects" else "estimates", c("effects", "estimates", "trace"), "type")
  if (type == "effects" && !is.null(parm)) refuse("`parm` goes with type = \"estimates\" or \"trace\".")
  invisible(switch(type,
    effects = plot_effects(curves %||% effect_curves(x), ...),
    estimates = plot_estimates(confint(x, parm %||% main_parameters(x)), coef(x), ...),
    trace = plot_traces(draws_array(x)[, , rownames(confint(x, parm %||% utils::head(main_parameters(x), 12))), drop = FALSE], ...)
  ))
}

# The coefficients, since a total would dwarf them; of very many, those that belong to no species or level.
main_parameters <- function(fit) {
  names <- names(fit$parameters)
  coefficients <- grep(paste0("(^|_)(", paste(formula_options(c("fit", fit$model)), collapse = "|"), ")_"), names, value = TRUE)
  main <- if (length(coefficients) > 0) coefficients else names
  utils::head(if (length(main) > 30) grep("\\]$", main, value = TRUE, invert = TRUE) else main, 30)
}

# Lays out panels until the calling function returns.
local_panels <- function(count, ..., frame = parent.frame()) {
  settings <- list(...)
  if (count > 1) settings <- c(list(mfrow = rev(grDevices::n2mfrow(count)), cex = if (count > 4) 0.66 else 0.85), settings)
  if (length(settings) > 0) do.call(on.exit, list(as.call(list(graphics::par, graphics::par(settings))), add = TRUE), envir = frame)
}

# Opens a panel. The user's graphical parameters win over the usual ones.
open_panel <- function(x, y, usual, ...) {
  y <- y[is.finite(y)]
  limits <- list(x = range(x, finite = TRUE), y = if (length(y) > 0) range(y) else 0:1, type = "n", las = 1, bty = "l")
  do.call(graphics::plot, utils::modifyList(c(limits, usual), list(...)))
}

series_colours <- function(count) if (count == 1) "#1B5E8C" else grDevices::hcl.colors(count, "Dark 3")

# For each part and covariate, predictions over its range, with the others at their median or commonest level.
effect_curves <- function(fit) {
  variables <- lapply(formula(fit), all.vars)
  if (length(unlist(variables)) == 0) {
    return(NULL)
  }
  table <- answer_frame(ask(fit, "data"), fit)
  values <- sapply(unique(unlist(variables)), simplify = FALSE, function(name) {
    cells <- do.call(c, unname(as.list(columns_named(name, table))))
    cells <- cells[!is.na(cells)]
    if (is.character(cells) && all(grepl("^[0-9]{4}-[0-9]{2}-[0-9]{2}", cells))) as.Date(cells) else cells
  })
  values <- Filter(length, values)
  curves <- list()
  for (part in names(variables)) {
    text <- deparse1(formula(fit, part))
    is_level <- function(name) is_text(values[[name]]) || any(vapply(paste0(c("factor(", "| "), name, ")"), grepl, NA, text, fixed = TRUE))
    used <- intersect(variables[[part]], names(values))
    typical <- sapply(used, simplify = FALSE, function(name) {
      cells <- values[[name]]
      if (is_level(name)) cells[which.max(tabulate(match(cells, cells)))] else stats::median(cells)
    })
    for (name in used) {
      grid <- if (is_level(name)) sort(unique(values[[name]])) else seq(min(values[[name]]), max(values[[name]]), length.out = 60)
      sites <- lapply(typical, rep, length(grid))
      sites[[name]] <- grid
      sites$site <- sites[["site"]] %||% seq_along(grid)
      predicted <- quietly(predict(fit, as_frame(sites), part = part))
      # Rows that are given no season or occasion come back with all of them. The first with a value is drawn.
      for (level in setdiff(intersect(c(middle_axes, "occasion"), names(predicted)), used)) {
        first <- c(which(!is.na(predicted[[part]])), 1)[1]
        predicted <- predicted[predicted[[level]] == predicted[[level]][first], ]
      }
      ends <- lapply(paste0(part, c("", "_lower", "_upper")), function(column) predicted[[column]] %||% predicted[[sub(part, paste0(part, ".1"), column)]])
      curve <- list(species = predicted[["species"]], value = rep(if (is_level(name)) factor(grid) else grid, length.out = nrow(predicted)))
      curves[[length(curves) + 1]] <- structure(
        as_frame(c(Filter(length, curve), stats::setNames(ends, c("estimate", "lower", "upper")))),
        part = part, covariate = name
      )
      names(curves)[length(curves)] <- paste0(part, ": ", name)
    }
  }
  curves
}

plot_effects <- function(curves, ...) {
  if (length(curves) == 0) refuse("The fit has no covariates, so no effects to plot.")
  local_panels(length(curves), mar = c(4, 4, 2, 1))
  for (curve in curves) {
    levels <- levels(curve$value)
    at <- if (is.null(levels)) curve$value else as.numeric(curve$value)
    usual <- list(xlab = attr(curve, "covariate"), ylab = attr(curve, "part"), xaxt = if (is.null(levels)) "s" else "n")
    lines <- split(seq_len(nrow(curve)), curve[["species"]] %||% 1)
    alone <- length(lines) == 1
    open_panel(if (is.null(levels)) at else c(0.5, length(levels) + 0.5), c(0, curve$estimate, if (alone) curve$upper), usual, ...)
    colours <- series_colours(length(lines))
    if (!is.null(levels)) {
      graphics::axis(1, seq_along(levels), levels)
      if (alone) graphics::segments(at, curve$lower, at, curve$upper, col = colours)
    } else if (alone) {
      graphics::polygon(c(at, rev(at)), c(curve$lower, rev(curve$upper)), col = "#D3E2EE", border = NA)
    }
    for (k in seq_along(lines)) {
      graphics::lines(at[lines[[k]]], curve$estimate[lines[[k]]], type = if (is.null(levels)) "l" else "p", pch = 19, lwd = 2, col = colours[k])
    }
    if (length(lines) %in% 2:8) graphics::legend("topleft", names(lines), col = colours, lwd = 2, bty = "n", cex = 0.8)
  }
  curves
}

plot_estimates <- function(ends, estimates, ...) {
  estimates <- estimates[rownames(ends)]
  rows <- rev(seq_along(estimates))
  local_panels(1, mar = c(4, min(18, 1 + 0.45 * max(nchar(names(estimates)))), 2, 1))
  open_panel(c(0, ends, estimates), c(0.5, length(rows) + 0.5), list(xlab = "Estimate and 95% interval", ylab = "", yaxt = "n"), ...)
  graphics::axis(2, rows, names(estimates), las = 1, tick = FALSE, cex.axis = 0.85)
  graphics::abline(v = 0, col = "grey70")
  graphics::segments(ends[, 1], rows, ends[, 2], rows, col = series_colours(1), lwd = 2)
  graphics::points(estimates, rows, pch = 19, col = series_colours(1))
  cbind(estimate = estimates, ends)
}

plot_traces <- function(draws, ...) {
  local_panels(dim(draws)[3], mar = c(4, 4, 2, 1))
  for (name in dimnames(draws)[[3]]) {
    open_panel(c(1, nrow(draws)), draws[, , name], list(xlab = "Draw", ylab = "", main = name), ...)
    graphics::matlines(draws[, , name], lty = 1, col = series_colours(ncol(draws)))
  }
  draws
}
