# A study's plan: a list with the shape of a study file, or the path of one.

vary <- function(...) {
  values <- lapply(list(...), function(value) if (is.atomic(value)) as.list(unname(value)) else list(value))
  list(vary = do.call(c, unname(values)))
}

# Where a plan may name a file. The truth comes last, as its names depend on the others' factors.
table_keys <- c(list(c("design", "file")), Map(c, "data", c("file", "site_data", "visit_data", "folder", "truth"), USE.NAMES = FALSE))

unseen_plan <- function(fit, ...) {
  if (!inherits(fit, "unseen_fit")) refuse("`fit` must be the fit of a pilot survey.")
  folder <- local_folder()
  file <- inside(folder, "plan.toml")
  revisit(fit, list(study = file))
  plan <- read_plan(file)
  plan$format <- plan$seed <- NULL
  if (!is.null(plan$design$file)) {
    plan$design$file <- restore_factors(read_csv(native(plan$design$file)), fit$coding)
  }
  plan$formulas <- Map(as_formula, lapply(plan$formulas, decode_names, fit$coding), names(plan$formulas))
  plan$truth <- decode_list(plan$truth, fit$coding)
  plan$priors <- decode_list(plan$priors, fit$coding)
  changed_plan(Filter(length, plan), list(...))
}

# A study file as a list. Its tables are looked for beside it.
read_plan <- function(file) {
  path <- whole_path(file, "study")
  if (!utils::file_test("-f", native(path))) refuse("Cannot read ", file, ": there is no such file.")
  plan <- result_of(exchange(json_object(toml = json_text(as_text(read_bytes(native(path)))))), list())
  beside <- function(name) {
    whole <- inside(dirname(path), name)
    if (file.exists(native(sub("#[^#]*$", "", whole)))) whole else name
  }
  for (key in table_keys) {
    if (key[2] %in% names(plan[[key[1]]])) plan[[key]] <- rapply(plan[[key[1]]][key[2]], beside, "character", how = "replace")[[1]]
  }
  plan
}

# A change replaces an entry of a table, as design = list(sites = 80) does, and leaves its other entries.
changed_plan <- function(plan, changes) {
  if (!all_named(changes)) refuse("Each change to a plan needs a name, as in replicates = 500.")
  for (name in names(changes)) {
    value <- changes[[name]]
    if (name != "fit" && !is.null(names(plan[[name]])) && !is.null(names(value))) {
      plan[[name]] <- as.list(plan[[name]])
      for (key in names(value)) plan[[name]][[key]] <- value[[key]]
    } else {
      plan[[name]] <- value
    }
  }
  plan
}

as_plan <- function(study, changes) {
  if (inherits(study, "unseen_fit")) study <- unseen_plan(study)
  if (inherits(study, "unseen_study")) study <- study$plan
  if (is_path(study) && length(changes) > 0) study <- read_plan(study)
  if (!is_path(study) && (!is.list(study) || length(study) == 0 || !all_named(study))) {
    refuse("`study` must be a named list, a fit, or the path of a study file.")
  }
  changed_plan(study, changes)
}

# `columns` are like those of the data sets, and tell which covariates are factors.
add_plan <- function(request, plan, label, folder, columns = NULL) {
  if (is_path(plan)) {
    return(add_input(request, plan, "study"))
  }
  if (length(attr(columns, "roles")) > 0) plan$data$column <- c(plan[["data"]][["column"]], attr(columns, "roles"))
  # The engine would look for a file beside the study file, which is temporary.
  place <- function(input, name) {
    if (is.list(input) && !is_table(input)) {
      return(Map(place, input, index_text(name, names(input) %||% "")))
    }
    request <<- add_input(request, input, name)
    word <- request$words[length(request$words)]
    request$words <<- request$command
    word
  }
  for (key in table_keys) {
    if (!key[2] %in% names(plan[[key[1]]])) next
    name <- paste(c(label, key), collapse = "$")
    value <- plan[[key]]
    input <- if (endsWith(key[2], "_data")) joined_tables(value, name) else as_input(value, "plain", name)
    if (key[2] != "truth") columns <- c(columns, table_columns(input))
    if (key[2] == "truth" && is_table(input)) names(input) <- encode_names(names(input), code_plan(plan, columns)$coding)
    plan[[key]] <- place(input, name)
  }
  coded <- code_plan(plan, columns)
  lines <- toml_document(coded$plan, label, request$call)
  file <- inside(folder, "study.toml")
  write_lines(lines, native(file))
  request$coding <- coded$coding
  request$lines <- lines
  request$names[[file]] <- paste0("`", label, "`")
  request$explain <- function(text) name_entries(text, label, names(lines))
  add_words(request, file)
}

# The plan as the engine reads it, with the `coding` of the factors in its formulas.
code_plan <- function(plan, columns) {
  coding <- list()
  # No covariate is to be taken for a value in the session.
  for (name in if (!is.null(columns)) names(plan[["covariates"]])) {
    if (length(columns_named(name, columns)) == 0) columns[[name]] <- NA_real_
  }
  code <- function(table) {
    for (part in intersect(names(table), formula_options("fit"))) {
      if (inherits(table[[part]], "formula") || is_path(table[[part]])) {
        translated <- translate_formulas(table[part], columns)
        coding <<- unique(c(coding, translated$coding))
        if (!is_path(table[[part]]) || length(translated$coding) > 0) table[[part]] <- translated$text[[1]]
      }
    }
    table
  }
  encode <- function(table) if (is.null(names(table))) table else stats::setNames(as.list(table), encode_names(names(table), coding))
  for (key in intersect(c("fit", "test"), names(plan))) plan[[key]] <- repeated_tables(plan[[key]])
  if (!is.null(plan[["formulas"]])) plan$formulas <- code(as.list(plan$formulas))
  for (i in seq_along(plan[["fit"]])) plan$fit[[i]] <- code(plan$fit[[i]])
  for (i in seq_along(plan[["fit"]])) {
    names(plan$fit[[i]]) <- sub("^priors$", "prior", names(plan$fit[[i]]))
    plan$fit[[i]][["prior"]] <- encode(plan$fit[[i]][["prior"]])
  }
  plan[["truth"]] <- encode(as_truth(plan[["truth"]]))
  plan[["priors"]] <- encode(plan[["priors"]])
  if (!is.null(plan[["derived"]])) plan$derived <- encode_expressions(plan$derived, coding, "derived")
  if (is_path(plan[["search"]][["parameter"]])) plan$search$parameter <- encode_names(plan$search$parameter, coding)
  list(plan = Filter(length, plan), coding = coding)
}

# One table, a list of them, or a list whose names are theirs.
repeated_tables <- function(x) {
  if (is.null(names(x))) {
    x
  } else if (all(vapply(x, function(table) is.list(table) && !identical(names(table), "vary"), NA))) {
    structure(unname(Map(function(name, table) c(list(name = name), table), names(x), x)), places = index_text("", names(x)))
  } else {
    structure(list(as.list(x)), places = "")
  }
}

# coef() of a fit also has totals, and the effects of species and groups, which each data set realises for itself.
as_truth <- function(truth) {
  if (!is.numeric(truth) || is.null(names(truth))) {
    return(truth)
  }
  names <- names(truth)
  stems <- sub("\\[[^[]*\\]$", "", names)
  totals <- stems %in% c("N_total", "occupied", "mean_occupancy", "mean_abundance", "growth")
  spreads <- c(paste0("sd_", stems), paste0("alpha_", stems), sub("^([a-z]+)_(.*)", "sd_\\1[\\2]", stems))
  effects <- stems != names & rowSums(matrix(spreads %in% names, length(names))) > 0
  if (!all(totals)) truth <- truth[!totals & !effects]
  if ("N" %in% names(truth)) {
    truth[["N"]] <- round(truth[["N"]])
    truth <- truth[names(truth) != "inclusion"]
  }
  truth
}

# "`plan`, line 7" becomes "`plan$design$visits`", and "[design]" becomes "`plan$design`".
name_entries <- function(text, label, places) {
  lines <- gregexpr(paste0("`\\Q", label, "\\E`, line [0-9]+(, column [0-9]+)?"), text, perl = TRUE)
  regmatches(text, lines) <- lapply(regmatches(text, lines), function(found) {
    sprintf("`%s`", places[as.integer(sub(".*, line ([0-9]+).*", "\\1", found))])
  })
  tables <- gregexpr("(?<![^ (])\\[\\[?[a-z]+\\]\\]?", text, perl = TRUE)
  regmatches(text, tables) <- lapply(regmatches(text, tables), function(found) sprintf("`%s$%s`", label, gsub("[][]", "", found)))
  text <- gsub("\\b(performance|replicates|calibration|search|differences|selection)[.]csv", "`$\\1`", text)
  gsub("\\{ ([^{}]*) \\}", "list(\\1)", text)
}
