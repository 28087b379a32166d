# Errors and warnings, in the words of the user's call.

refuse <- function(...) stop(errorCondition(paste0(...), class = c("unseen_input_error", "unseen_error")))

fail <- function(...) stop(errorCondition(paste0(...), class = "unseen_error"))

caution <- function(...) warning(warningCondition(paste0(...), class = "unseen_warning"))

quietly <- function(code) suppressWarnings(code, classes = "unseen_warning")

# "a, b, c and 4 more"
some_of <- function(words, most = 5) {
  paste0(paste(utils::head(words, most), collapse = ", "), if (length(words) > most) paste(" and", length(words) - most, "more"))
}

suggestion <- function(word, known) {
  distances <- utils::adist(word, known, ignore.case = TRUE)
  if (length(known) > 0 && min(distances) <= 2) paste0(" Did you mean `", known[which.min(distances)], "`?")
}

# For a method whose generic has dots that it does not use.
refuse_dots <- function(method, ...) {
  if (...length() > 0) {
    name <- c(...names(), "")[1]
    named <- !is.na(name) && nzchar(name)
    refuse(method, "() has no ", if (named) paste0("argument `", name, "`") else "further unnamed argument", " for this object.")
  }
}

one_of <- function(value, choices, argument) {
  if (identical(value, choices)) {
    return(choices[1])
  }
  place <- if (is_path(value)) pmatch(value, choices) else NA
  if (is.na(place)) refuse("`", argument, "` must be one of ", paste0("\"", choices, "\"", collapse = ", "), ".")
  choices[place]
}

check_level <- function(level, argument = "level") {
  if (!is.numeric(level) || length(level) != 1 || !isTRUE(level > 0 && level < 1)) {
    refuse("`", argument, "` must be a number between 0 and 1.")
  }
}

check_whole <- function(value, argument, least = 1) {
  if (!is.numeric(value) || length(value) != 1 || !isTRUE(is.finite(value) && value >= least && value == round(value))) {
    refuse("`", argument, "` must be a whole number", if (least > -Inf) paste(", at least", least), ".")
  }
}

# Puts the engine's sentences in R's terms.
explain <- function(text, request) {
  if (length(text) == 0) {
    return(character())
  }
  text <- as.character(text)
  for (path in names(request$names)) text <- gsub(path, request$names[[path]], text, fixed = TRUE)
  for (key in names(request$tables)) text <- gsub(key, request$tables[[key]]$name, text, fixed = TRUE)
  if (!is.null(request$explain)) text <- request$explain(text)
  # A study passes on what its fits said.
  spell_flags(decode_names(text, request$coding), c(known_options(request$command), if (request$command[1] == "study") known_options("fit")))
}

# --rows sites becomes `rows = "sites"`, and --column site=pond becomes `column = c(site = "pond")`.
spell_flags <- function(text, known) {
  if (!any(grepl("--", text, fixed = TRUE))) {
    return(text)
  }
  places <- gregexpr("(?<![\\w-])--[a-z][a-z-]*[a-z]( [^ ]*[^ .,;:)])?", text, perl = TRUE)
  regmatches(text, places) <- lapply(regmatches(text, places), vapply, FUN.VALUE = "", function(phrase) {
    words <- strsplit(phrase, " ", fixed = TRUE)[[1]]
    name <- argument_name(words[1])
    label <- known[[name]]$value
    if (is.null(label)) {
      return(phrase)
    }
    value <- c(words[-1], "")[1]
    spelt <- if (!nzchar(label) || !nzchar(value)) {
      NULL
    } else if (value %in% strsplit(label, "|", fixed = TRUE)[[1]]) {
      quote_text(value)
    } else if (grepl("^\\w+=.", value)) {
      sub("^(\\w+)=(.*)$", "c(\\1 = \"\\2\")", value)
    } else if (value == label || are_numbers(value)) {
      value
    }
    if (is.null(spelt)) paste(c(paste0("`", name, "`"), words[-1]), collapse = " ") else paste0("`", name, " = ", spelt, "`")
  })
  gsub("`no_check`", "`check = FALSE`", text, fixed = TRUE)
}
