# What can be asked of a finished study.

as.data.frame.unseen_study <- function(x, row.names = NULL, optional = FALSE, ...) as.data.frame(x$performance, row.names, optional, ...)

# The columns that tell scenarios apart stand before those of the fit and the parameter.
study_axes <- function(study) {
  names <- names(study$performance)
  setdiff(names[seq_len(match("parameter", names) - 1)], c("fit", "scenario"))
}

study_heading <- function(study) {
  paste0("Simulation study of ", study$model, ": ", study$scenarios, ngettext(study$scenarios, " scenario", " scenarios"))
}

print.unseen_study <- function(x, digits = 3, rows = 30, ...) {
  cat(study_heading(x), "\n\n", sep = "")
  table <- x$performance[c(study_axes(x), "fit", "parameter", "replicates", "failed", "bias", "coverage", "power")]
  print_rows(table, digits, rows, "$performance", row.names = FALSE, ...)
  print_field("Verdict", x[["verdicts"]])
  print_field("Warning", x$warnings)
  invisible(x)
}

rows_of_parameter <- function(study, parameter) {
  table <- study$performance
  for (name in setdiff(parameter, table$parameter)) {
    refuse("The study has no parameter `", name, "`.", suggestion(name, unique(table$parameter)))
  }
  table[table$parameter %in% (parameter %||% table$parameter), , drop = FALSE]
}

summary.unseen_study <- function(object, parameter = NULL, ...) {
  refuse_dots("summary", ...)
  table <- rows_of_parameter(object, parameter)
  measures <- paste0(rep(c("bias", "rmse", "coverage", "width", "power"), each = 2), c("", "_mcse"))
  keys <- c("parameter", "fit", study_axes(object))
  table <- table[order(match(table$parameter, table$parameter), match(table$fit, table$fit)), c(keys, "truth", "replicates", "failed", measures)]
  rownames(table) <- NULL
  structure(table, heading = study_heading(object), findings = study_findings(table, object), class = c("unseen_study_summary", "data.frame"))
}

# What stands out by three Monte Carlo errors, which chance seldom does even in a large grid.
study_findings <- function(table, study) {
  found <- function(rows, what) {
    rows <- which(rows)
    if (length(rows) > 0) paste0(what, " in ", length(rows), " of ", nrow(table), " rows: ", some_of(unique(table$parameter[rows])), ".")
  }
  judged <- table$replicates - table$failed
  c(
    found(abs(table$bias) > 3 * table$bias_mcse, "Bias is beyond chance"),
    found(stats::pbinom(round(table$coverage * judged), judged, study$level) < stats::pnorm(-3), sprintf("Coverage is below %g%%", 100 * study$level)),
    found(table$failed > 0.05 * table$replicates, "More than 5% of fits failed"),
    study[["verdicts"]], study$warnings
  )
}

print.unseen_study_summary <- function(x, digits = 3, rows = 60, ...) {
  table <- as_frame(c(x))
  for (error in grep("_mcse$", names(table), value = TRUE)) {
    measure <- sub("_mcse$", "", error)
    if (measure %in% names(table)) {
      shown <- sprintf("%.*f (%.*f)", digits, table[[measure]], digits, table[[error]])
      table[[measure]] <- ifelse(is.na(table[[measure]]), "", shown)
      table[[error]] <- NULL
    }
  }
  cat(attr(x, "heading"), "Monte Carlo standard errors are in brackets.", "", sep = "\n")
  print_rows(table, digits, rows, "as.data.frame()", row.names = FALSE, ...)
  print_field("Note", attr(x, "findings"))
  invisible(x)
}

plot.unseen_study <- function(x, measure = "power", parameter = NULL, along = NULL, ...) {
  measures <- sub("_mcse$", "", grep("_mcse$", names(x$performance), value = TRUE))
  measure <- one_of(measure, measures, "measure")
  table <- rows_of_parameter(x, parameter)
  table <- table[!is.na(table[[measure]]), , drop = FALSE]
  if (nrow(table) == 0) refuse("The study has no ", measure, " to plot.")
  # That an intercept differs from zero is seldom the question.
  effects <- !grepl("Intercept|^(N|N_total|occupied)(\\[|$)", table$parameter)
  if (is.null(parameter) && startsWith(measure, "power") && any(effects)) table <- table[effects, ]
  parameter <- parameter %||% utils::head(unique(table$parameter), 9)
  keys <- c(study_axes(x), "fit")
  counts <- vapply(table[keys], function(column) length(unique(column)), 0L)
  along <- one_of(along %||% keys[which.max(counts)], keys, "along")
  others <- setdiff(keys[counts > 1], along)
  series <- if (length(others) > 0) do.call(paste, c(unname(Map(paste, others, "=", table[others])), sep = ", ")) else character(nrow(table))
  local_panels(length(parameter))
  for (name in parameter) {
    rows <- table$parameter == name
    plot_measure(table[rows, ], measure, along, factor(series, unique(series))[rows], x$level, ...)
  }
  invisible(table[table$parameter %in% parameter, c(keys, "parameter", measure, paste0(measure, "_mcse"))])
}

# A line for each series, with bars of two Monte Carlo errors.
plot_measure <- function(table, measure, along, series, level, ...) {
  labels <- if (!is.numeric(table[[along]])) unique(table[[along]])
  at <- if (is.null(labels)) table[[along]] else match(table[[along]], labels)
  value <- table[[measure]]
  reach <- 2 * table[[paste0(measure, "_mcse")]]
  is_power <- startsWith(measure, "power")
  mark <- if (is_power) 0.8 else switch(measure, coverage = level, bias = 0)
  usual <- list(xlab = along, ylab = measure, main = table$parameter[1], xaxt = "n")
  open_panel(at, if (is_power) 0:1 else c(value, value - reach, value + reach, mark), usual, ...)
  graphics::axis(1, unique(at), labels %||% unique(at))
  graphics::abline(h = mark, lty = 2, col = "grey60")
  colours <- series_colours(nlevels(series))
  graphics::segments(at, value - reach, at, value + reach, col = colours[series])
  for (k in seq_len(nlevels(series))) {
    rows <- intersect(order(at), which(as.integer(series) == k))
    graphics::lines(at[rows], value[rows], type = "o", pch = 19, lwd = 2, col = colours[k])
  }
  if (nlevels(series) > 1) {
    corner <- if (is_power && mean(value) > 0.5) "bottomright" else "topleft"
    graphics::legend(corner, levels(series), col = colours, lwd = 2, bty = "n", cex = 0.8)
  }
}
