# A request is a command line, with the tables that stand in for its files.

new_request <- function(command, user_function, ...) {
  list(command = command, user_function = user_function, words = command, tables = list(), names = list(), ...)
}

# The engine says what options a command has, so the package keeps no list of them.
known_options <- function(command) {
  key <- paste(c("options", command), collapse = " ")
  if (is.null(session[[key]])) {
    options <- result_of(exchange(json_object(describe = json_array(command))), list())
    session[[key]] <- stats::setNames(options, argument_name(vapply(options, `[[`, "", "flag")))
  }
  session[[key]]
}

argument_name <- remembering(function(flag) chartr("-.", "__", sub("^--", "", flag)))

formula_options <- function(command, among = TRUE) {
  known <- known_options(command)[among]
  names(known)[vapply(known, function(option) identical(option$value, "F"), NA)]
}

unseen_options <- function(model) {
  if (!is_path(model)) refuse("`model` must be one word, such as \"occupancy\".")
  own <- c("composition", "predict", "select", "study", "simulate")
  command <- if (model %in% own) model else if (model %in% c("petersen", "total")) c("estimate", model) else c("fit", model)
  known <- known_options(command)
  table <- bind_records(Filter(function(option) option$applies && option$flag != "--no-check", known), c("flag", "value", "help"))
  value <- replace(table$value, table$value == "F", "formula")
  as_frame(list(argument = argument_name(table$flag), value = replace(value, !nzchar(value), "TRUE"), help = spell_flags(table$help, known)))
}

# Named R values with the engine's spelling of their names, less any that say nothing.
check_options <- function(values, request) {
  values <- values[!vapply(values, is.null, NA)]
  if (!all_named(values)) refuse("Each option needs a name, as in chains = 2.")
  known <- known_options(request$command)
  names(values) <- argument_name(names(values))
  for (name in names(values)[!names(values) %in% names(known)]) {
    refuse(
      request$user_function, "() has no argument `", name, "`.", suggestion(name, names(known)),
      " unseen_options(\"", utils::tail(request$command, 1), "\") lists them."
    )
  }
  if (anyDuplicated(names(values))) refuse("`", names(values)[anyDuplicated(names(values))], "` is given twice.")
  values[!vapply(names(values), function(name) isFALSE(values[[name]]) && known[[name]]$value %in% c("", "F"), NA)]
}

# max_species = 200 gives --max-species=200, TRUE gives a flag, and c(a = "b") gives a=b.
add_options <- function(request, values, labels = list()) {
  if (length(values) == 0) {
    return(request)
  }
  known <- known_options(request$command)
  values <- check_options(values, request)
  for (name in names(values)) {
    option <- known[[name]]
    value <- values[[name]]
    in_pairs <- !is_table(value) && !is.null(names(value)) && option$repeatable && grepl("=", option$value, fixed = TRUE)
    items <- if (in_pairs || (option$repeatable && !is_table(value))) as.list(value) else list(value)
    for (i in seq_along(items)) {
      key <- if (in_pairs) utf8(names(items)[i]) else ""
      lead <- paste0(option$flag, "=", if (nzchar(key)) paste0(key, "="))
      request <- if (isTRUE(items[[i]])) {
        add_words(request, option$flag)
      } else if (takes_path(option$value)) {
        add_input(request, items[[i]], paste(c(labels[[name]] %||% name, key[nzchar(key)]), collapse = "$"), lead)
      } else {
        add_words(request, paste0(lead, option_text(items[[i]], name)))
      }
    }
  }
  request
}

takes_path <- remembering(function(label) grepl("FILE|DIR|FOLDER", label))

option_text <- function(value, name) {
  if (is.language(value)) {
    return(expression_text(value, name))
  }
  if (!is.atomic(value) || length(value) == 0 || anyNA(value)) {
    refuse("`", name, "` must be a number, a string, TRUE or FALSE.")
  }
  if (isFALSE(value)) "false" else paste(as_cells(value), collapse = ",")
}

add_words <- function(request, words) {
  request$words <- c(request$words, words)
  request
}

# `input` is a path, or the columns of a table. Messages call the one as it was given, the other by its label.
add_input <- function(request, input, label, lead = "") {
  if (is_table(input)) {
    request <- add_table(request, input, label)
    return(add_words(request, paste0(lead, names(request$tables)[length(request$tables)])))
  }
  path <- whole_path(input, label)
  request$names[[path]] <- utf8(input)
  add_words(request, paste0(lead, path))
}

add_table <- function(request, columns, label) {
  if (length(columns[[1]]) == 0) refuse("`", label, "` has no rows.")
  table <- list(name = paste0("`", label, "`"))
  table$json <- table_json(columns, table$name)
  # The key must pass for a file's name, and a study's report shows it.
  key <- paste0(file_name_for(label), " (table ", length(request$tables) + 1, " from R)")
  request$tables[[key]] <- table
  request
}

file_name_for <- remembering(function(label) gsub("[^A-Za-z0-9_$]+", ".", label, useBytes = TRUE))

# Plain numbers go as bytes, column after column, and their columns only say where they stand.
table_json <- function(columns, name) {
  columns <- unclass(columns)
  with_numbers(table_opening(columns, name), columns[vapply(columns, is_plain_number, NA)])
}

is_plain_number <- function(x) is.numeric(x) && !is.object(x)

table_opening <- function(columns, name) {
  plain <- vapply(columns, is_plain_number, NA)
  cells <- as.character(cumsum(plain) - 1L)
  for (j in which(!plain)) cells[j] <- json_array(as_cells(columns[[j]]))
  paste0(
    "{\"name\":", json_text(name), ",\"header\":", json_array(names(columns)), ",\"rows\":", length(columns[[1]]),
    ",\"columns\":", json_list(cells), ",\"numbers\":\""
  )
}

with_numbers <- function(opening, numbers) {
  bytes <- writeBin(as.numeric(unlist(numbers, use.names = FALSE)), raw(), endian = "little")
  paste0(opening, if (length(numbers) > 0) processx::base64_encode(bytes), "\"}")
}

# The tables are pasted once, and a loop's other fields are spelt once.
request_json <- function(request, ...) {
  said <- list(request$words, request$names, request$call, request$group, names(request$tables))
  if (!identical(said, session$last_request$said)) {
    fields <- json_object(
      words = json_array(c(request$words, "--json")),
      names = if (length(request$names) > 0) json_fields(stats::setNames(json_text(as.character(request$names)), names(request$names))),
      call = json_text(request$call), group = json_text(request$group)
    )
    keys <- json_text(names(request$tables))
    session$last_request <- list(said = said, fields = substring(fields, 2, nchar(fields)), keys = paste0(ifelse(seq_along(keys) > 1, ",", ""), keys, ":"))
  }
  more <- c(fit = if (!is.null(request$id)) paste0("\"", request$id, "\""), ...)
  tables <- if (length(request$tables) > 0) rbind(session$last_request$keys, vapply(request$tables, `[[`, "", "json"))
  paste(c("{\"tables\":{", tables, "},", sprintf("\"%s\":%s,", names(more), more), session$last_request$fields), collapse = "")
}

# Runs a request and returns the command's JSON. Its warnings are raised, and stay in it.
run <- function(request, ..., respond = NULL) {
  progress <- if (isTRUE(getOption("unseen.progress", interactive()))) "true"
  result <- finish(exchange(request_json(request, progress = progress, ...), respond), request)
  for (text in result$warnings) caution(text)
  result
}

finish <- function(reply, request) {
  result <- result_of(reply, request)
  result$warnings <- explain(result$warnings, request)
  if (!is.null(result[["data"]]$notes)) result$data$notes <- explain(result$data$notes, request)
  result$answer <- reply$answer
  result
}

result_of <- function(reply, request) {
  if (reply$status == 0) {
    return(reply$result)
  }
  text <- sub("\nSee 'unseen [^\n]*--help'[.]", "", sub("(?s)^(.*?\n)??error: ", "", trimws(reply$notes), perl = TRUE))
  text <- sub("as in UNSEEN_JAVA_OPTS=(\\S+)[.]$", "as in Sys.setenv(UNSEEN_JAVA_OPTS = \"\\1\").", text)
  if (!is.null(request$command)) text <- explain(text, request)
  if (reply$status == 2) refuse(text) else fail(text)
}

# What messages and reports call an argument: the user's own expression, if that is short.
label_of <- function(expression, argument) {
  text <- if (is.name(expression)) as.character(expression) else if (is.language(expression)) deparse(expression, nlines = 2)
  if (length(text) == 1 && nchar(text) <= 40 && !is_passed_on(text)) gsub("`", "", text, fixed = TRUE) else argument
}

is_passed_on <- remembering(function(text) grepl("^(X\\[\\[i|dots\\[\\[|[.][.][0-9])", text))
