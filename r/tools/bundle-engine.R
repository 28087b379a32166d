# Puts the engine in the package that is being installed. The engine is taken from the archive
# around this folder, or built from the checkout around it, or from the repository that remotes names.

give_up <- function(...) {
  message("\n", ..., "\n")
  quit(status = 1)
}

is_checkout <- function(folder) file.exists(file.path(folder, "engine-cli", "pom.xml"))

# remotes installs a copy of this folder alone, and notes where that came from.
fetch_checkout <- function(into) {
  remote <- as.list(read.dcf("DESCRIPTION")[1, ])
  url <- remote$RemoteUrl
  if (identical(remote$RemoteType, "local")) {
    return(if (is_checkout(dirname(url))) copy_checkout(dirname(url), into))
  }
  if (identical(remote$RemoteType, "github")) url <- paste0("https://github.com/", remote$RemoteUsername, "/", remote$RemoteRepo)
  if (is.null(url) || is.null(remote$RemoteSha)) {
    return(NULL)
  }
  git <- function(...) system2("git", shQuote(c(...))) == 0
  if (!git("clone", "--quiet", "--no-checkout", "--", url, into) || !git("-C", into, "checkout", "--quiet", remote$RemoteSha)) {
    give_up("The engine's source could not be fetched from ", url, ".")
  }
  into
}

# The build leaves the checkout as it was, and takes nothing stale from it.
copy_checkout <- function(root, into) {
  for (entry in setdiff(list.files(root, all.files = TRUE, no.. = TRUE), c(".git", "target"))) {
    from <- file.path(root, entry)
    is_module <- file.exists(file.path(from, "pom.xml"))
    to <- if (is_module) file.path(into, entry) else into
    dir.create(to, recursive = TRUE, showWarnings = FALSE)
    if (is_module) from <- setdiff(list.files(from, full.names = TRUE), file.path(from, "target"))
    file.copy(from, to, recursive = TRUE, copy.mode = FALSE)
  }
  into
}

build <- function(root) {
  message("Building the engine with Maven, which takes a minute...")
  log <- tempfile()
  words <- c("-B", "-q", "-f", shQuote(file.path(root, "pom.xml")), "-Dmaven.test.skip", "-Dunseen.quick", "-pl", "engine-cli", "-am", "package")
  if (system2(maven, words, stdout = log, stderr = log) != 0) {
    give_up(paste(utils::tail(readLines(log), 20), collapse = "\n"), "\n\nThe engine could not be built. ", needs)
  }
  file.path(root, "engine-cli", "target", "unseen")
}

bundle <- function(program) {
  into <- file.path(Sys.getenv("R_PACKAGE_DIR"), "engine")
  dir.create(into, recursive = TRUE, showWarnings = FALSE)
  parts <- setdiff(list.files(program), c("r", "docs", "cache", "completion", "README.md"))
  if (!all(file.copy(file.path(program, parts), into, recursive = TRUE))) give_up("The engine could not be copied to ", into, ".")
}

maven <- Sys.which(if (.Platform$OS.type == "windows") "mvn.cmd" else "mvn")
needs <- paste(
  "Installing from source needs Maven (https://maven.apache.org) and a JDK, 17 or later (https://adoptium.net).",
  "The package file unseen_VERSION.tar.gz has the engine inside, and needs only Java."
)
has_command <- nzchar(Sys.getenv("UNSEEN_COMMAND")) || nzchar(Sys.which("unseen"))
scratch <- tempfile("checkout")

if (file.exists(file.path("..", "lib", "unseen.jar"))) {
  bundle("..")
} else if (nzchar(maven) && !is.null(root <- if (is_checkout("..")) copy_checkout("..", scratch) else fetch_checkout(scratch))) {
  # R may have set JAVA_HOME to a Java that is old or cannot compile.
  source(file.path("R", "java.R"))
  fail <- give_up
  Sys.setenv(JAVA_HOME = dirname(dirname(find_java("javac"))))
  bundle(build(root))
} else if (nzchar(maven) || has_command) {
  message("The package is installed without its engine, and will use the unseen command. ", needs)
} else {
  give_up(needs)
}
