# Paths, as the engine needs them.

is_path <- function(x) is.character(x) && length(x) == 1 && is.null(dim(x)) && !is.na(x)

# The engine does not follow setwd(). normalizePath() would leave a new file's path relative.
whole_path <- function(x, argument) {
  if (!is_path(x) || !nzchar(x)) refuse("`", argument, "` must be one path.")
  path <- utf8(path.expand(native(utf8(x))))
  if (on_windows()) {
    utf8(normalizePath(path, mustWork = FALSE))
  } else if (startsWith(path, "/")) {
    path
  } else {
    paste0(utf8(getwd()), "/", path)
  }
}

# A path in UTF-8, as R's own file functions need it in the C locale.
native <- function(path) if (l10n_info()[["UTF-8"]] || l10n_info()[["Latin-1"]]) path else rawToChar(charToRaw(path))

# A temporary folder that lasts until the calling function returns.
local_folder <- function(frame = parent.frame()) {
  folder <- tempfile("unseen", tempdir(check = TRUE))
  dir.create(folder, recursive = TRUE)
  do.call(on.exit, list(call("unlink", folder, recursive = TRUE), add = TRUE), envir = frame)
  whole_path(folder, "folder")
}

inside <- function(folder, name) paste(folder, name, sep = if (on_windows()) "\\" else "/")
