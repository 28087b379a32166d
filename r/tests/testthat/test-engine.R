engine_pid <- function() {
  by_likelihood(counts)
  session$engines[[1]]$process$get_pid()
}

usual <- coef(by_likelihood(counts))

test_that("one engine serves the session, through errors, and a dead one is replaced", {
  pid <- engine_pid()
  expect_error(by_likelihood(counts, ~absent), "absent")
  expect_identical(engine_pid(), pid)
  session$engines[[1]]$process$kill()
  set.seed(1)
  state <- .Random.seed
  expect_identical(coef(by_likelihood(counts)), usual)
  expect_identical(.Random.seed, state)
  expect_false(engine_pid() == pid)
  expect_length(session$engines, 1)
})

test_that("work that R abandons is dropped, and the engine goes on", {
  pid <- engine_pid()
  setTimeLimit(elapsed = 0.5, transient = TRUE)
  expect_error(unseen_nmixture(counts, warmup = 1e9, method = "gibbs"), "time limit")
  setTimeLimit()
  expect_identical(coef(by_likelihood(counts)), usual)
  expect_identical(engine_pid(), pid)
})

test_that("paths follow setwd(), and a fit outlives its file", {
  folder <- tempfile()
  dir.create(folder)
  file.copy(example("counts.csv"), file.path(folder, "my counts.csv"))
  old <- setwd(folder)
  fit <- tryCatch(by_likelihood("my counts.csv"), finally = setwd(old))
  unlink(folder, recursive = TRUE)
  expect_identical(coef(fit), usual)
  expect_match(paste(readLines(unseen_report(fit, browse = FALSE)), collapse = ""), "<p>my counts.csv: 150 sites")
})

test_that("forks and workers have engines of their own", {
  skip_on_os("windows")
  pid <- engine_pid()
  fit <- parallel::mccollect(parallel::mcparallel(by_likelihood(counts)))[[1]]
  expect_identical(coef(fit), usual)
  expect_identical(engine_pid(), pid)
  expect_identical(nrow(fitted(fit)), 150L)
  skip_if_not_installed("future")
  old <- future::plan(future::cluster, workers = 1)
  on.exit(future::plan(old))
  expect_identical(future::value(future::future(coef(unseen::unseen_nmixture(counts, method = "mle")))), usual)
})

test_that("the engine ends with an R that is killed", {
  skip_if_not(dir.exists("/proc"))
  code <- "unseen_petersen(9, 9, 3); cat('pid', unseen:::session$engines[[1]]$process$get_pid(), '\\n')
    flush(stdout()); tools::pskill(Sys.getpid(), tools::SIGKILL)"
  pid <- sub("(?s).*pid ([0-9]+).*", "\\1", in_new_session(code, error_on_status = FALSE), perl = TRUE)
  expect_match(pid, "^[0-9]+$")
  runs <- function() any(grepl("^State:\\s+[^Z[:space:]]", tryCatch(readLines(file.path("/proc", pid, "status")), condition = function(e) "")))
  for (i in 1:100) if (runs()) Sys.sleep(0.1)
  expect_false(runs())
})

test_that("a missing or old Java gets advice", {
  skip_if(length(usual_java_homes()) > 0)
  home <- tempfile()
  dir.create(file.path(home, "bin"), recursive = TRUE)
  old <- Sys.getenv(c("PATH", "JAVA_HOME"))
  on.exit(do.call(Sys.setenv, as.list(old)))
  Sys.setenv(PATH = home, JAVA_HOME = home)
  expect_error(find_java(), "Java 17 or later, and none was found.*adoptium")
  file.create(file.path(home, "bin", c("java", "java.exe")))
  writeLines("JAVA_VERSION=\"1.8.0_292\"", file.path(home, "release"))
  expect_error(find_java(), "is Java 8")
  Sys.setenv(PATH = old[["PATH"]])
  expect_gte(java_version(find_java()), 17)
})

test_that("a list of data sets gives the fits of a loop, and keeps going past a bad one", {
  sets <- list(north = counts[1:70, ], empty = transform(counts, y.1 = -1), south = counts[71:150, ])
  expect_warning(fits <- unseen_each(sets, unseen_nmixture, ~forest, method = "mle"), "1 of 3 fits failed: empty")
  expect_identical(coef(fits)["south", ], coef(by_likelihood(sets$south, ~forest)))
  expect_match(conditionMessage(fits$empty), "`sets[[\"empty\"]]`, row 1", fixed = TRUE)
  expect_identical(unique(summary(fits)$data), c("north", "south"))
  expect_identical(nrow(fitted(fits$north)), 70L)
  expect_error(unseen_nmixture(unname(sets)), "unseen_each")
})
