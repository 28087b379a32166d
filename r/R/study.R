# Running simulation studies, and simulating their data.

unseen_study <- function(study, ..., generate = NULL, out = NULL) {
  folder <- local_folder()
  if ("spark" %in% ...names()) refuse("A study on Spark is run with the unseen command itself.")
  if (is.null(out) && any(c("shard", "merge") %in% ...names())) refuse("Shards need `out`, the folder that they share.")
  out <- out_folder(out, folder)
  result <- run_plan("study", study, label_of(substitute(study), "study"), list(..., out = out), generate, folder, sys.call())
  if (!is.null(result[["shard"]])) {
    return(invisible(result$folder))
  }
  if ("replay" %in% ...names()) {
    return(read_tables(result$folder, c(unlist(result$files), "replicates.csv"), result$coding))
  }
  tables <- paste0(union(c("performance", "replicates", "calibration", "search", "differences", "selection"), names(result)), ".csv")
  structure(
    c(
      read_tables(out, intersect(tables, list.files(native(out))), result$coding),
      result[c("model", "scenarios", "seed", "level", "verdicts", "warnings", "plan", "coding")],
      list(files = keep_files(out, "^report[.]html$"))
    ),
    class = "unseen_study"
  )
}

# An argument that is no option of the command is a change to the plan, which the engine checks.
run_plan <- function(command, study, label, arguments, generate, folder, call) {
  if (!all_named(arguments)) refuse("Each option needs a name, as in threads = 2.")
  is_option <- argument_name(names(arguments)) %in% names(known_options(command))
  plan <- as_plan(study, arguments[!is_option])
  if (!is.null(generate) && is_path(plan)) plan <- read_plan(plan)
  if (!is.null(generate) && any(c("file", "folder") %in% names(plan[["data"]]))) refuse("Give the data sets by `generate` or by `", label, "$data`, not both.")
  if (!is.list(study) || is.object(study) || grepl("(", label, fixed = TRUE)) label <- "plan"
  options <- arguments[is_option]
  if (is.numeric(options[["replay"]])) options$replay <- paste(as_cells(options$replay), collapse = ":")
  if (is.numeric(options[["shard"]])) options$shard <- paste(as_cells(options$shard), collapse = "/")
  build <- function(columns) {
    add_options(add_plan(new_request(command, paste0("unseen_", command), call = deparse(call, 500L, nlines = 1)), plan, label, folder, columns), options)
  }
  c(run_generating(build, generate, if (is.list(plan)) plan[["model"]] %||% ""), list(plan = plan))
}

read_tables <- function(folder, files, coding) {
  tables <- lapply(file.path(native(folder), files), function(file) {
    table <- read_csv(file)
    if (startsWith(basename(file), "data")) table <- own_layout(restore_factors(table, coding))
    if (is.character(table[["parameter"]])) table <- rows_in_level_order(table, coding)
    stats::setNames(table, decode_names(names(table), coding))
  })
  stats::setNames(tables, chartr("-", "_", sub("(-[0-9]+)*[.]csv$", "", files)))
}

# Within each fit of each scenario or replicate, a factor's coefficients stand as they do in coef().
rows_in_level_order <- function(table, coding) {
  table$parameter <- decode_names(table$parameter, coding)
  if (length(coding) == 0) {
    return(table)
  }
  names <- unique(table$parameter)
  place <- match(table$parameter, names[level_order(names, coding)])
  keys <- table[intersect(c("scenario", "replicate", "fit", "versus"), names(table))]
  block <- do.call(paste, c(list(character(nrow(table))), keys))
  moved <- which(place != match(table$parameter, names))
  rows <- seq_len(nrow(table))
  rows[moved] <- moved[order(match(block, block)[moved], place[moved])]
  structure(table[rows, , drop = FALSE], row.names = seq_along(rows))
}

unseen_simulate <- function(study, ..., seed = NULL, replicates = 1, generate = NULL) {
  folder <- local_folder()
  check_whole(replicates, "replicates")
  label <- label_of(substitute(study), "study")
  if (inherits(study, c("unseen_fit", "unseen_study"))) study <- as_plan(study, list())
  own_seed <- if (is_path(study)) read_plan(study)[["seed"]] else if (is.list(study)) study[["seed"]]
  if (is.null(seed) && !is.null(own_seed)) {
    if (identical(session$simulated, list(study, ...))) {
      caution("The plan has a seed, so these are the data of the last call again. For new data, give `seed` or `replicates`.")
    }
    session$simulated <- list(study, ...)
  }
  out <- out_folder(list(...)[["out"]], folder)
  arguments <- list(...)
  arguments[c("out", "replicates", "seed")] <- list(out, replicates, seed_or_random(seed %||% own_seed))
  result <- run_plan("simulate", study, label, arguments, generate, folder, sys.call())
  do.call(c, Map(function(scenario, files) {
    files <- split(unlist(files), rep(seq_len(replicates), each = length(files) / replicates))
    lapply(seq_len(replicates), function(replicate) {
      c(list(scenario = scenario, replicate = replicate), read_tables(out, files[[replicate]], result$coding))
    })
  }, result$scenarios, result$files))
}
