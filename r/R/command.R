# Finding and running the command.

unseen_command <- function() {
  named <- getOption("unseen.command", Sys.getenv("UNSEEN_COMMAND"))
  wanted <- if (nzchar(named)) path.expand(named) else "unseen"
  if (on_windows() && !grepl("[.]cmd$", wanted, ignore.case = TRUE)) wanted <- paste0(wanted, ".cmd")
  found <- if (basename(wanted) != wanted) wanted else unname(Sys.which(wanted))
  if (!file.exists(found) || dir.exists(found)) {
    refuse(
      "The unseen command was not found ", if (nzchar(named)) paste("at", wanted) else "on the PATH",
      ". Install it, and set options(unseen.command = \"FOLDER/bin/unseen\")."
    )
  }
  normalizePath(found)
}

on_windows <- function() .Platform$OS.type == "windows"

refuse <- function(...) {
  stop(errorCondition(paste0(...), class = c("unseen_input_error", "unseen_error")))
}

# A temporary folder that lasts until the calling function returns.
local_folder <- function(frame = parent.frame()) {
  folder <- tempfile("unseen")
  dir.create(folder, recursive = TRUE)
  do.call(on.exit, list(call("unlink", folder, recursive = TRUE), add = TRUE), envir = frame)
  # Spelt as Java will print it.
  normalizePath(folder, winslash = "\\")
}

inside <- function(folder, name) paste(folder, name, sep = if (on_windows()) "\\" else "/")

is_path <- function(x) is.character(x) && length(x) == 1 && is.null(dim(x)) && !is.na(x)

as_path <- function(x, argument) {
  if (!is_path(x) || !nzchar(x)) refuse("`", argument, "` must be one path.")
  path <- utf8(path.expand(x))
  if (startsWith(path, "-")) paste0("./", path) else path
}

# Named R values as options: max_species = 200 gives --max-species=200, and TRUE gives a flag.
as_options <- function(values) {
  values <- Filter(function(value) !is.null(value) && !isFALSE(value), values)
  if (!all_named(values)) refuse("Each option needs a name, as in chains = 2.")
  words <- Map(function(name, value) {
    option <- paste0("--", chartr("_.", "--", name))
    if (!is.atomic(value) || length(value) == 0 || anyNA(value)) {
      refuse("`", name, "` must be a number, a string, TRUE or FALSE.")
    }
    if (isTRUE(value)) option else paste0(option, "=", paste(as_cells(value), collapse = ","))
  }, names(values), values)
  as.character(unlist(words))
}

all_named <- function(x) length(x) == 0 || (!is.null(names(x)) && all(nzchar(names(x))))

# Runs a command and returns its JSON. Messages about the folder's files, and about recoded
# factors, are put in the caller's terms.
run <- function(words, folder, coding = list()) {
  if (any(grepl("[\r\n]", words))) refuse("An option or a path cannot hold a line break.")
  # In a file, the words pass through no shell and no code page.
  arguments <- inside(folder, "arguments")
  write_lines(c(words, "--json"), arguments)
  line <- c(unseen_command(), "--arguments", arguments)
  if (on_windows()) line <- c(Sys.getenv("COMSPEC", "cmd.exe"), "/d", "/c", "call", line)

  progress <- isTRUE(getOption("unseen.progress", interactive()))
  flags <- paste(Sys.getenv("UNSEEN_JAVA_OPTS"), if (progress) "-Dunseen.terminal=true")
  output <- inside(folder, "output")
  ended <- processx::run(
    line[1], line[-1],
    env = c(current_variables(), UNSEEN_JAVA_OPTS = flags),
    stdout = output, stderr_callback = if (progress) show_progress, encoding = "UTF-8",
    error_on_status = FALSE, cleanup_tree = on_windows(), windows_hide_window = TRUE
  )

  explain <- function(text) decode_names(name_tables(text, folder), coding)
  if (!identical(ended$status, 0L)) {
    stop(errorCondition(
      explain(failure_text(ended)),
      class = c(if (identical(ended$status, 2L)) "unseen_input_error", "unseen_error")
    ))
  }
  result <- read_json(output)
  result$warnings <- explain(as.character(result$warnings))
  if (!is.null(result$data$notes)) result$data$notes <- explain(as.character(result$data$notes))
  for (text in result$warnings) warning(warningCondition(text, class = "unseen_warning"))
  result
}

current_variables <- function() {
  variables <- unclass(Sys.getenv())
  variables[names(variables) != "UNSEEN_JAVA_OPTS"]
}

show_progress <- function(chunk, process) {
  bars <- gregexpr("\r[^\r\n]* left *|\r +\r", chunk)
  cat(regmatches(chunk, bars)[[1]], sep = "", file = stderr())
}

failure_text <- function(ended) {
  lines <- sub(".*\r", "", strsplit(utf8(ended$stderr), "\r?\n")[[1]])
  first <- match(TRUE, startsWith(lines, "error: "))
  if (is.na(first)) {
    return(paste(c(paste0("unseen stopped with status ", ended$status, "."), lines), collapse = "\n"))
  }
  sub("^error: ", "", paste(lines[first:length(lines)], collapse = "\n"))
}

# "FOLDER/data.csv, row 5" becomes "`data`, row 4", since a data frame's header is not a row.
name_tables <- function(text, folder) {
  file <- paste0("\\Q", inside(utf8(folder), ""), "\\E(\\w+)[.](csv|toml)")
  ours <- grepl(file, text, perl = TRUE)
  rows <- gregexpr("'[^' ][^']*'(*SKIP)(*FAIL)|\\brows? \\d+((, | and )\\d+)*", text[ours], perl = TRUE)
  regmatches(text[ours], rows) <- lapply(regmatches(text[ours], rows), function(phrases) {
    numbers <- gregexpr("[0-9]+", phrases)
    regmatches(phrases, numbers) <- lapply(regmatches(phrases, numbers), function(n) {
      sprintf("%d", as.integer(n) - 1L)
    })
    phrases
  })
  text <- gsub(file, "`\\1`", text, perl = TRUE)
  gsub(inside(utf8(folder), ""), "", text, fixed = TRUE)
}
