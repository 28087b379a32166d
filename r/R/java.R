# Finding the engine: a command that the user names, or the package's own and a Java to run it.

unseen_command <- function() {
  if (nzchar(named_command()) || !nzchar(own_jar())) {
    return(find_launcher(named_command()))
  }
  find_java()
  find_launcher(file.path(dirname(dirname(own_jar())), "bin", "unseen"))
}

on_windows <- function() .Platform$OS.type == "windows"

named_command <- function() getOption("unseen.command", Sys.getenv("UNSEEN_COMMAND"))

own_jar <- function() system.file("engine", "lib", "unseen.jar", package = "unseen")

# The program and its arguments. The package's own engine needs no launcher, and so no shell.
engine_line <- function(named = named_command(), jar = own_jar()) {
  if (nzchar(named) || !nzchar(jar)) {
    return(find_launcher(named))
  }
  options <- strsplit(trimws(Sys.getenv("UNSEEN_JAVA_OPTS")), "[[:space:]]+")[[1]]
  java <- find_java()
  on_arm <- identical(unname(Sys.info()[c("sysname", "machine")]), c("Linux", "aarch64"))
  jar <- normalizePath(jar)
  commands <- paste0("-XX:CompileCommandFile=", file.path(dirname(jar), "compiler-commands.txt"))
  c(java, java_flags, serving_flags(), commands, if (on_arm && java_version(java) == 17) "-XX:UseSVE=0", options, "-jar", jar)
}

# Those of the launcher, bin/unseen, which explains them.
java_flags <- c(
  "-XX:+UseSerialGC", "-XX:MaxRAMPercentage=75", "-XX:-UsePerfData", "-Xlog:disable", "-XX:PerMethodTrapLimit=10000",
  "-XX:Tier3InvocationThreshold=60", "-XX:Tier3MinInvocationThreshold=16", "-XX:Tier3CompileThreshold=500",
  "-XX:Tier3BackEdgeThreshold=2000", "-XX:MaxTenuringThreshold=2",
  "-XX:Tier4InvocationThreshold=20000", "-XX:Tier4CompileThreshold=40000", "-XX:Tier4BackEdgeThreshold=5000000"
)

serving_flags <- function(pages = "/sys/kernel/mm/transparent_hugepage/enabled") {
  on_request <- file.access(pages, 4) == 0 && any(grepl("[madvise]", readLines(pages), fixed = TRUE))
  c("-XX:Tier0InvokeNotifyFreqLog=5", if (on_request) "-XX:+UseTransparentHugePages")
}

find_launcher <- function(named) {
  wanted <- if (nzchar(named)) path.expand(named) else "unseen"
  if (on_windows() && !grepl("[.]cmd$", wanted, ignore.case = TRUE)) wanted <- paste0(wanted, ".cmd")
  found <- if (basename(wanted) != wanted) wanted else unname(Sys.which(wanted))
  if (!file.exists(found) || dir.exists(found)) {
    refuse(
      "The unseen command was not found ", if (nzchar(named)) paste("at", wanted) else "on the PATH",
      ". Install the package from unseen_", package_version_text(), ".tar.gz, which has the engine inside,",
      " or set options(unseen.command = \"FOLDER/bin/unseen\")."
    )
  }
  normalizePath(found)
}

package_version_text <- function() unname(getNamespaceVersion("unseen"))

# R sets JAVA_HOME for itself, at times to an old Java or to none, so the PATH is tried too.
find_java <- function(tool = "java") {
  program <- paste0(tool, if (on_windows()) ".exe")
  homes <- c(gsub("\"", "", Sys.getenv("JAVA_HOME"), fixed = TRUE), usual_java_homes())
  folders <- c(file.path(homes[1], "bin")[nzchar(homes[1])], strsplit(Sys.getenv("PATH"), .Platform$path.sep)[[1]])
  candidates <- file.path(c(folders, file.path(homes[-1], "bin")), program)
  older <- character()
  for (java in unique(normalizePath(candidates[file.exists(candidates)]))) {
    version <- java_version(java)
    if (isTRUE(version >= 17)) {
      return(java)
    }
    if (!is.na(version)) older <- c(older, paste0(java, " is Java ", version))
  }
  fail(
    "unseen needs ", if (tool == "javac") "a JDK of ", "Java 17 or later, ", if (length(older) > 0) paste("but", older[1]) else "and none was found", ".\n",
    "Install it from https://adoptium.net, or with `", java_installer(), "`, and restart R.\n",
    "If you have it already, name its folder with Sys.setenv(JAVA_HOME = \"FOLDER\")."
  )
}

# An R that was started from a desktop may not have the terminal's PATH.
usual_java_homes <- function() {
  if (on_windows()) {
    Sys.glob(file.path(Sys.getenv("ProgramFiles"), c("Eclipse Adoptium", "Java", "Microsoft"), "j*"))
  } else {
    Sys.glob(c("/Library/Java/JavaVirtualMachines/*/Contents/Home", "/opt/homebrew/opt/openjdk*"))
  }
}

java_installer <- function() {
  switch(Sys.info()[["sysname"]],
    Windows = "winget install EclipseAdoptium.Temurin.21.JDK",
    Darwin = "brew install --cask temurin",
    "sudo apt install default-jdk-headless"
  )
}

# Most installations say their version in a file, which saves starting them.
java_version <- function(java) {
  release <- file.path(dirname(dirname(java)), "release")
  said <- if (file.exists(release)) grep("^JAVA_VERSION=", readLines(release, warn = FALSE), value = TRUE)
  if (length(said) == 0) {
    said <- tryCatch(
      paste(processx::run(java, "-version", error_on_status = FALSE, windows_hide_window = TRUE)[c("stdout", "stderr")], collapse = ""),
      error = function(e) ""
    )
  }
  number <- regmatches(said[1], regexec("(VERSION=\"|version \"|javac )(1[.])?([0-9]+)", said[1]))[[1]][4]
  as.integer(number)
}
