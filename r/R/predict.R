# Estimates at the surveyed sites, and at new ones.

fitted.unseen_fit <- function(object, by = "sites", ...) {
  refuse_dots("fitted", ...)
  tables <- sub("[.]csv$", "", grep("^(animals|species|sites|seasons|samples|visits)", names(files_of(object)), value = TRUE))
  if (length(tables) == 0) refuse("This model has no estimates for sites, visits or species.")
  if (missing(by) && "animals" %in% tables) by <- "animals"
  if (!is_path(by) || !by %in% tables) {
    refuse("For this fit, `by` must be one of ", paste0("\"", tables, "\"", collapse = ", "), ".")
  }
  table <- kept_table(object, paste0(by, ".csv"))
  if (by == "animals") {
    return(decode_list(table, object$coding))
  }
  in_site_order(decode_list(table, object$coding), fit_site_order(object, unique(table[["site"]])))
}

fit_site_order <- function(fit, sites) {
  inputs <- fit$inputs
  if (is.null(inputs) || is_path(inputs$data)) {
    return(fit[["site_order"]])
  }
  columns <- columns_of(quietly(model_input(fit$model, inputs$data, inputs$label, inputs$options)))
  naming <- intersect(unlist(fit$data$columns$site), names(columns))
  site_order(if (length(naming) == 1) list(site = columns[[naming]]) else columns, sites)
}

predict.unseen_fit <- function(object, newdata = NULL, part = NULL, ..., type = NULL) {
  if (!is.null(type) && !is.null(part) && type != "response") refuse("Give `type` or `part`, not both.")
  type <- if (!identical(type, "response")) type
  if (is.null(newdata)) {
    if (...length() > 0) refuse("Options need `newdata`. For the surveyed sites, see fitted().")
    return(if (is.null(type %||% part)) fitted(object) else fitted_quantity(object, type %||% part))
  }
  label <- label_of(substitute(newdata), "newdata")
  if (!isS4(newdata) && is.matrix(newdata)) newdata <- as.data.frame(newdata)
  request <- new_request("predict", "predict", coding = object$coding)
  folder <- restore_fit(object, inside(local_folder(), "fit"))
  request$names[[folder]] <- paste0("`", label_of(substitute(object), "object"), "`")
  input <- as_input(newdata, if (isS4(newdata) || length(dim(if (is.list(newdata)) newdata[["y"]])) > 2) "survey" else "sites", label)
  request <- add_input(add_words(request, folder), input, label)
  if (!is.null(type)) {
    parts <- fit_parts(object)
    quantity <- quantity_named(type, c(parts, if (all(c("abundance", "occupancy") %in% parts)) "expected_abundance"))
    part <- if (quantity %in% parts) quantity else c("abundance", "occupancy")
  }
  options <- with_roles(with_tables(check_options(list(part = part, ...), request), request, list()), attr(input, "roles"))
  table <- bind_records(run(add_options(request, options))$predictions)
  if (is.null(type)) table else only_quantity(table, quantity)
}

fit_parts <- function(fit) names(kept_json(fit, "fit.json")$designs)

# unmarked's words for the parts serve too. Any other may be cut short, as in "det" or "col".
quantity_named <- function(type, quantities) {
  if (!is_path(type)) refuse("`type` must be one word, such as \"state\" or \"detection\".")
  others <- list(state = c("expected_abundance", "abundance", "occupancy"), psi = "occupancy", lambda = "abundance", p = "detection", phi = "survival")
  found <- intersect(others[[type]], quantities)
  if (length(found) > 0) found[1] else one_of(type, quantities, "type")
}

# The finest of a fit's tables is the last resort, and each species' own comes before the community's mean.
fitted_quantity <- function(fit, type) {
  if (length(type) > 1) refuse("Without `newdata`, ask for one part at a time.")
  levels <- c("sites", "seasons", "samples", "visits", "animals")
  tables <- intersect(c(paste0("species-", c(levels, "pairs")), levels), sub("[.]csv$", "", names(files_of(fit))))
  tables <- lapply(tables, fitted, object = fit)
  quantities <- lapply(tables, function(table) sub("_lower$", "", grep("_lower$", names(table), value = TRUE)))
  if (length(tables) == 0) refuse("This model has no estimates for sites, visits or species.")
  quantity <- quantity_named(type, unique(unlist(quantities)))
  only_quantity(tables[[Position(function(names) quantity %in% names, quantities)]], quantity)
}

only_quantity <- function(table, quantity) {
  stems <- sub("([.][0-9]+)?(_lower|_upper)?([.][0-9]+)?$", "", names(table))
  table[stems == quantity | names(table) %in% c("species", "site", middle_axes, "visit", "occasion")]
}
