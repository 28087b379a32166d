# R's formulas as the command's text.

as_expression <- function(formula, argument) {
  if (is_path(formula)) {
    text <- if (grepl("~", formula, fixed = TRUE)) formula else paste("~", formula)
    formula <- tryCatch(str2lang(text), error = function(e) {
      refuse("`", argument, "` is not a formula: ", conditionMessage(e))
    })
  }
  if (is.call(formula) && length(formula) == 3 && is.call(formula[[2]]) && identical(formula[[2]][[1]], quote(`~`))) {
    refuse("Give each part a formula of its own, as in detection = ~ wind, in place of a double formula.")
  }
  if (!is.call(formula) || !identical(formula[[1]], quote(`~`)) || length(formula) != 2) {
    refuse("`", argument, "` must be a formula with no left side, such as ~ forest.")
  }
  formula[[2]]
}

# Returns each formula's `text`, and the `coding` of the factors among `columns` that they use.
translate_formulas <- function(formulas, columns) {
  formulas <- formulas[!vapply(formulas, is.null, NA)]
  coding <- list()
  text <- Map(function(formula, argument) {
    pieces <- character()
    # deparse() rounds numbers and escapes accents, so it is shown only placeholders.
    hold <- function(piece) {
      pieces <<- c(pieces, piece)
      as.name(sprintf(".piece.%d.piece.", length(pieces)))
    }
    as_factor <- function(name, label) {
      code <- factor_code(name, label, columns)
      if (!is.null(code)) coding[[code$text]] <<- code
      code$text
    }
    # A group has no baseline, so its columns go under their own names.
    walk_group <- function(node) {
      if (is.name(node)) {
        return(hold(quote_name(utf8(as.character(node)))))
      }
      if (!is.call(node)) {
        return(walk(node))
      }
      if (identical(node[[1]], quote(as.factor))) node[[1]] <- quote(factor)
      as.call(c(node[[1]], lapply(as.list(node)[-1], walk_group)))
    }
    walk <- function(node, in_function = FALSE) {
      if (is.name(node)) {
        name <- utf8(as.character(node))
        constant <- if (in_function) constant_named(name, environment(formula), columns)
        logical <- if (!in_function) logical_term(name, columns)
        return(hold(as_factor(name, name) %||% constant %||% logical %||% quote_name(name)))
      }
      if (!is.call(node)) {
        return(hold(constant_text(node, argument)))
      }
      called <- if (is.name(node[[1]])) as.character(node[[1]]) else deparse(node[[1]])[1]
      if (!in_function && called %in% c("|", "||")) {
        return(as.call(list(node[[1]], walk(node[[2]]), walk_group(node[[3]]))))
      }
      if (called %in% c("factor", "as.factor") && length(node) == 2 && is.name(node[[2]])) {
        name <- utf8(as.character(node[[2]]))
        recoded <- as_factor(name, paste0(called, "(", quote_name(name), ")"))
        if (!is.null(recoded)) {
          return(hold(recoded))
        }
      }
      within <- in_function || is_worded(called)
      as.call(c(node[[1]], lapply(as.list(node)[-1], walk, within)))
    }
    shown <- walk(as_expression(formula, argument))
    outline <- if (is.name(shown)) as.character(shown) else single_spaced(paste(deparse(shown, 500L, backtick = TRUE, control = NULL), collapse = " "))
    parts <- strsplit(outline, ".piece.", fixed = TRUE)[[1]]
    held <- seq_along(parts) %% 2 == 0
    parts[held] <- pieces[as.integer(parts[held])]
    paste0("~ ", paste(parts, collapse = ""))
  }, formulas, names(formulas))
  list(text = text, coding = unname(coding))
}

is_worded <- remembering(function(called) grepl("^[[:alpha:]]", called))

single_spaced <- remembering(function(text) gsub("  +", " ", text))

# A logical column is sent as 0 and 1, but as a term R codes it like a factor.
logical_term <- function(name, columns) {
  parts <- columns_named(name, columns)
  if (length(parts) > 0 && all(vapply(parts, is.logical, NA))) paste0("as.logical(", quote_name(name), ")")
}

# An expression, as a call or after a tilde.
expression_text <- function(value, argument) {
  if (!inherits(value, "formula")) value <- call("~", value)
  sub("^~ ", "", translate_formulas(stats::setNames(list(value), argument), NULL)$text[[1]])
}

is_bare_name <- remembering(function(name) grepl("^[\\p{L}._][\\p{L}\\p{Nd}._]*$", name, perl = TRUE))

quote_name <- function(name) if (is_bare_name(name)) name else paste0("`", name, "`")

quote_text <- function(text) {
  mark <- if (grepl("\"", text, fixed = TRUE)) "'" else "\""
  paste0(mark, text, mark)
}

constant_text <- function(value, argument) {
  if (is.factor(value)) value <- as.character(value)
  if (is.atomic(value) && length(value) > 1) {
    return(paste0("c(", paste(vapply(value, constant_text, "", argument), collapse = ", "), ")"))
  }
  if (!is.atomic(value) || length(value) != 1) refuse("`", argument, "` holds something that is not a term.")
  if (is.character(value)) {
    quote_text(utf8(value))
  } else if (is.logical(value)) {
    as.character(value)
  } else if (isTRUE(value < 0)) {
    paste0("(", as_cells(value), ")")
  } else {
    as_cells(value)
  }
}

# The columns that a name in a formula stands for: one, or one for each visit.
columns_named <- function(name, columns) {
  found <- names(columns) == name
  if (!any(found)) {
    keys <- name_key(c(name, names(columns)))
    found <- keys[-1] == keys[1]
    if (!any(found)) found <- without_number(keys[-1]) == keys[1]
  }
  columns[found]
}

without_number <- remembering(function(keys) sub("-?[0-9]+$", "", keys))

most_listed <- 200

# As in s(x, k = knots) or I(plot %in% burnt): a value from the formula's environment, unless a column has the name.
constant_named <- function(name, environment, columns) {
  if (is.null(environment) || is.null(columns) || name %in% c("", "pi", "visit", "season", "sample", "occasion", "caught_before")) {
    return(NULL)
  }
  if (length(columns_named(name, columns)) > 0) {
    return(NULL)
  }
  value <- get0(name, environment)
  if (is_constant(value)) constant_text(value, name)
}

constants_of <- function(formula) {
  values <- mget(all.vars(formula), environment(formula), inherits = TRUE, ifnotfound = list(NULL))
  values[vapply(values, is_constant, NA)]
}

is_constant <- function(value) is.atomic(value) && length(value) > 0 && length(value) <= most_listed
