# The engine's process, which lasts for the session. A request is a line to its standard input, and
# a reply is a line of its standard output. It ends when that input closes, however R ended.

session <- new.env(parent = emptyenv())

.onLoad <- function(libname, pkgname) {
  # Otherwise processx keeps the news of a finished child from parallel, which then waits for it.
  if (!nzchar(Sys.getenv("PROCESSX_NOTIFY_OLD_SIGCHLD"))) Sys.setenv(PROCESSX_NOTIFY_OLD_SIGCHLD = "true")
}

.onUnload <- function(libpath) unseen_stop()

unseen_stop <- function() {
  for (engine in own_engines()) stop_engine(engine)
  invisible()
}

# A fork inherits its parent's engines. It must not use them, nor let the collector close them.
own_engines <- function() {
  if (!identical(session$pid, Sys.getpid())) {
    session$inherited <- c(session$inherited, session$engines)
    session$engines <- list()
    session$pid <- Sys.getpid()
  }
  session$engines
}

# A second engine starts only if a generator calls the package while the first runs its study.
idle_engine <- function() {
  settings <- c(named_command(), Sys.getenv(c("UNSEEN_JAVA_OPTS", "JAVA_HOME")))
  for (engine in own_engines()) {
    if (!engine$in_use) {
      if (!engine$owes_reply && identical(engine$settings, settings) && engine$process$is_alive()) {
        return(engine)
      }
      stop_engine(engine)
    }
  }
  engine <- start_engine(engine_line())
  if (!identical(engine$version, package_version_text())) {
    stop_engine(engine)
    mismatch <- paste0("The command ", engine$program, " is not of unseen ", package_version_text(), ", as this package is.")
    if (!nzchar(own_jar())) fail(mismatch, " Install the same release of both.")
    caution(mismatch, " The package's own engine is used instead.")
    engine <- start_engine(engine_line(named = ""))
  }
  engine$settings <- settings
  engine
}

start_engine <- function(line) {
  # processx draws a name for each process, which would shift the user's simulation.
  local_stream()
  engine <- list2env(list(program = line[1], in_use = FALSE, sending = FALSE, owes_reply = TRUE, lines = character(), noise = ""))
  if (grepl("[.]cmd$", line[1], ignore.case = TRUE)) line <- c(Sys.getenv("COMSPEC", "cmd.exe"), "/d", "/c", "call", line)
  variables <- unclass(Sys.getenv())
  # In the C locale, Java cannot read an accented path.
  locale <- c(Filter(nzchar, Sys.getenv(c("LC_ALL", "LC_CTYPE", "LANG"))), "C")[1]
  if (!on_windows() && locale %in% c("C", "POSIX")) variables["LC_ALL"] <- "C.UTF-8"
  # Every path is sent whole, and Windows cannot remove a folder that a process works in.
  engine$process <- processx::process$new(
    line[1], c(line[-1], "--serve"),
    stdin = "|", stdout = "|", stderr = "|", poll_connection = FALSE,
    env = variables, wd = R.home(), encoding = "UTF-8", windows_hide_window = TRUE
  )
  engine$input <- engine$process$get_input_connection()
  engine$streams <- list(engine$process$get_output_connection(), engine$process$get_error_connection())
  session$engines <- c(session$engines, engine)
  engine$version <- tryCatch(receive(engine)$version, unseen_error = function(e) {
    if (!grepl("'--serve'", conditionMessage(e), fixed = TRUE)) stop(e)
  })
  engine$owes_reply <- FALSE
  engine
}

stop_engine <- function(engine) {
  session$engines <- Filter(function(other) !identical(other, engine), session$engines)
  if (isTRUE(engine$stopped)) {
    return()
  }
  engine$stopped <- TRUE
  close(engine$input)
  engine$process$wait(2000)
  engine$process$kill()
}

# Sends a request, given as JSON, and returns its reply. `respond` answers what the engine asks meanwhile.
exchange <- function(request, respond = NULL) {
  force(request)
  engine <- idle_engine()
  on.exit(release(engine))
  engine$in_use <- engine$owes_reply <- TRUE
  engine$noise <- ""
  send(engine, request)
  while (is.null((reply <- receive(engine))$status)) send(engine, respond(reply))
  engine$owes_reply <- FALSE
  reply
}

# After an interrupt, the engine is asked to drop its work. If it is slow to, the next call starts another.
release <- function(engine) {
  engine$in_use <- FALSE
  if (!engine$owes_reply || isTRUE(engine$stopped)) {
    return()
  }
  on.exit(if (engine$owes_reply) stop_engine(engine))
  if (!engine$sending) {
    deadline <- Sys.time() + 2
    try(silent = TRUE, {
      send(engine, "cancel")
      while (engine$owes_reply) engine$owes_reply <- is.null(receive(engine, deadline)$status)
    })
  }
}

send <- function(engine, line) {
  bytes <- c(charToRaw(utf8(line)), as.raw(10))
  engine$sending <- TRUE
  for (from in seq.int(1, length(bytes), by = 65536)) {
    rest <- if (length(bytes) <= 65536) bytes else bytes[from:min(length(bytes), from + 65535)]
    repeat {
      rest <- tryCatch(processx::conn_write(engine$input, rest), error = function(e) report_death(engine))
      if (length(rest) == 0) break
      Sys.sleep(0.001)
    }
  }
  engine$sending <- FALSE
}

receive <- function(engine, deadline = NULL) {
  while (length(engine$lines) == 0) {
    if (!is.null(deadline) && Sys.time() > deadline) fail("The engine did not answer.")
    ready <- processx::poll(engine$streams, 200L)
    if (ready[[2]] == "ready") read_noise(engine)
    if (ready[[1]] == "ready") read_output(engine)
  }
  line <- engine$lines[1]
  engine$lines <- engine$lines[-1]
  jsonlite::parse_json(substring(line, nchar(reply_mark) + 1, nchar(line)))
}

reply_mark <- "unseen:"

read_output <- function(engine) {
  chunk <- processx::conn_read_chars(engine$streams[[1]])
  if (!nzchar(chunk) && !processx::conn_is_incomplete(engine$streams[[1]])) report_death(engine)
  engine$chunks <- c(engine$chunks, chunk)
  if (grepl("\n", chunk, fixed = TRUE)) {
    lines <- strsplit(paste(engine$chunks, collapse = ""), "\n", fixed = TRUE)[[1]]
    unfinished <- seq_along(lines) == length(lines) & !endsWith(chunk, "\n")
    engine$chunks <- lines[unfinished]
    ours <- startsWith(lines, reply_mark)
    engine$lines <- lines[ours & !unfinished]
    engine$noise <- paste(c(engine$noise, lines[!ours & !unfinished]), collapse = "\n")
  }
}

# Standard error has progress bars, and the last words of a Java that fails.
read_noise <- function(engine) {
  chunk <- processx::conn_read_chars(engine$streams[[2]])
  if (startsWith(chunk, "\r")) cat(chunk, file = stderr()) else engine$noise <- paste0(engine$noise, chunk)
}

report_death <- function(engine) {
  engine$process$wait(1000)
  read_noise(engine)
  status <- engine$process$get_exit_status()
  stop_engine(engine)
  if (grepl("needs Java", engine$noise, fixed = TRUE)) find_java()
  fail(trimws(paste0("The engine stopped with status ", status %||% NA, ". The next call starts another.\n", trimws(engine$noise))))
}
