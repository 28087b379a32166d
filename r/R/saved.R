# A fit's draws, tables, checks and report are made when first used, and then kept in it. It holds
# its data too, so all this still works after saveRDS() or on another machine.

fit_files <- "^(fit[.]json|report[.]html|(draws-[0-9]+|pointwise|animals|(species-)?(sites|seasons|samples|visits)|species)[.]csv)$"

# A fit that took longer keeps its draws at once, since another session would have to fit it again.
slow_seconds <- 2

keep_early <- function(fit) {
  out <- fit$inputs$options[["out"]]
  if (!is.null(out)) {
    store_files(fit, whole_path(out, "out"), checked = TRUE)
  } else if (isTRUE(fit$timing$total_seconds > slow_seconds)) {
    files_of(fit)
  }
}

`$.unseen_fit` <- function(x, name) if (name == "checks") checks_of(x) else NextMethod()

`[[.unseen_fit` <- function(x, i, ...) if (identical(i, "checks")) checks_of(x) else NextMethod()

checks_made <- function(fit) .subset2(fit, "checks") %||% .subset2(fit, "kept")$checks

checks_of <- function(fit) {
  if (is.null(checks_made(fit))) files_of(fit, checked = TRUE)
  checks_made(fit)
}

# The compressed files of a result's folder. Only fits of this release make theirs late.
files_of <- function(x, checked = FALSE, report = FALSE) {
  kept <- .subset2(x, "kept")
  if (is.null(kept)) {
    return(x$files)
  }
  options <- x$inputs$options
  checked <- (checked || report) && is.null(options[["no_check"]])
  if (is.null(kept$files) || (checked && !kept$checked) || (report && is.null(kept$files[["report.html"]]))) {
    out <- inside(local_folder(), "fit")
    checking <- if (checked) options[names(options) %in% check_arguments] else list(no_check = TRUE)
    result <- revisit(x, c(checking, out = out), no_report = if (!report) "true")
    store_files(x, out, checked)
    if (checked && is.null(checks_made(x))) {
      kept$checks <- result$checks
      kept$warnings <- setdiff(result$warnings, x$warnings)
      for (text in kept$warnings) caution(text)
    }
  }
  kept$files
}

store_files <- function(fit, folder, checked) {
  kept <- fit$kept
  kept$files <- keep_files(folder, fit_files)
  kept$checked <- checked
}

# Runs a fit's command again. The engine remembers the last few fits, and repeats others bit for bit.
revisit <- function(fit, options = list(), ...) {
  request <- fit$request
  if (is.null(request)) refuse("This fit was saved by unseen ", fit$version, ", without its data. Fit it again.")
  request <- add_options(restore_copies(request, local_folder()), options)
  result <- quietly(run(request, ...))
  if (!identical(result$version, fit$version)) {
    caution("The fit was made by unseen ", fit$version, " and has been repeated by ", result$version, ", whose draws may differ.")
  }
  result
}

ask <- function(fit, subject, ...) revisit(fit, ask = json_object(`for` = json_text(subject), ...))$answer

# The files that a request reads, which may be changed or gone by the time it is repeated.
copy_files <- function(request) {
  sapply(names(request$names), simplify = FALSE, function(path) {
    file <- if (file.exists(native(path))) path else sub("#[^#]*$", "", path)
    list(name = basename(file), sheet = substring(path, nchar(file) + 1), bytes = read_bytes(native(file)))
  })
}

restore_copies <- function(request, folder) {
  for (i in seq_along(request$copies)) {
    copy <- request$copies[[i]]
    old <- names(request$copies)[i]
    file <- inside(folder, paste0(i, ".", tools::file_ext(copy$name)))
    writeBin(copy$bytes, native(file))
    uses <- request$words == old | endsWith(request$words, paste0("=", old))
    request$words[uses] <- paste0(substr(request$words[uses], 1, nchar(request$words[uses]) - nchar(old)), file, copy$sheet)
    request$names[[file]] <- substr(request$names[[old]], 1, nchar(request$names[[old]]) - nchar(copy$sheet))
  }
  request
}

keep_files <- function(folder, pattern) {
  folder <- native(folder)
  names <- list.files(folder, pattern)
  sapply(names, function(name) memCompress(read_bytes(file.path(folder, name)), "gzip"), simplify = FALSE)
}

kept_bytes <- function(x, name) memDecompress(files_of(x)[[name]], "gzip")

kept_table <- function(x, name, ...) parse_csv(as_text(kept_bytes(x, name)), ...)

kept_json <- function(x, name) jsonlite::parse_json(as_text(kept_bytes(x, name)))

restore_fit <- function(fit, folder, checked = FALSE) {
  dir.create(native(folder))
  for (name in grep("^(fit[.]json|draws-|pointwise)", names(files_of(fit, checked)), value = TRUE)) {
    writeBin(kept_bytes(fit, name), file.path(native(folder), name))
  }
  folder
}

# Where the engine saves: the user's folder, or one that goes when the call returns.
out_folder <- function(out, folder) if (is.null(out)) inside(folder, "result") else whole_path(out, "out")

unseen_report <- function(x, file = tempfile(fileext = ".html"), browse = interactive()) {
  if (!inherits(x, c("unseen_fit", "unseen_composition", "unseen_study"))) {
    refuse("`x` must be a fit, a composition test or a study.")
  }
  if (!is_path(file) || !dir.exists(dirname(file))) refuse("`file` must be a path in a folder that exists.")
  page <- as_text(memDecompress(files_of(x, report = TRUE)[["report.html"]], "gzip"))
  partial <- tempfile("report", dirname(file))
  on.exit(unlink(partial))
  writeBin(charToRaw(decode_page(page, x[["coding"]])), partial)
  if (!file.rename(partial, file)) refuse(file, " could not be written.")
  if (browse) utils::browseURL(normalizePath(file))
  invisible(file)
}

decode_page <- function(page, coding) {
  escape <- function(text) {
    marks <- c("&" = "&amp;", "<" = "&lt;", ">" = "&gt;", "\"" = "&quot;")
    for (mark in names(marks)) text <- gsub(mark, marks[[mark]], text, fixed = TRUE)
    text
  }
  decode_names(page, lapply(coding, lapply, escape))
}
