# Fits the model with rstan. From this folder: Rscript run.R
# It writes draws.csv, which `unseen diagnose` reads, and timing.csv.
suppressPackageStartupMessages(library(rstan))

read_dump <- function(file) {
  values <- new.env()
  sys.source(file, values)
  as.list(values)
}

# Compiling takes most of a minute, so a compiled model is kept under the hash of its code.
compiled <- function(file) {
  cache <- tools::R_user_dir("unseen", "cache")
  saved <- file.path(cache, sprintf("%s-%s-%s.rds", tools::md5sum(file), packageVersion("rstan"), getRversion()))
  if (file.exists(saved)) return(readRDS(saved))
  flags <- tempfile()
  writeLines(paste(c("CXX14FLAGS", "CXX17FLAGS"), "= -O3 -w"), flags)
  Sys.setenv(R_MAKEVARS_USER = flags)
  # Debian keeps Boost with the system's headers, not inside the BH package.
  boost <- if (nzchar(system.file("include", "boost", package = "BH"))) NULL else "/usr/include"
  model <- stan_model(file, boost_lib = boost)
  dir.create(cache, recursive = TRUE, showWarnings = FALSE)
  partial <- tempfile(tmpdir = cache)
  try({
    saveRDS(model, partial)
    file.rename(partial, saved)
  })
  model
}

version <- numeric_version(stan_version())
file <- if (version >= "2.32") "model.stan" else if (version >= "2.26") "model-2.26.stan" else "model-2.21.stan"
compiling <- system.time(model <- compiled(file))[["elapsed"]]
inits <- lapply(sprintf("inits-%d.R", seq_len(chains)), read_dump)
fit <- sampling(model, data = read_dump("data.R"), init = inits, pars = monitored, chains = chains, cores = 1,
                warmup = warmup, iter = warmup + draws * thin, thin = thin, seed = seed, refresh = 0,
                save_warmup = FALSE, control = list(metric = metric))
if (fit@mode != 0) stop("Stan drew no samples.")

values <- as.array(fit)
table <- matrix(values, ncol = dim(values)[3], dimnames = list(NULL, dimnames(values)[[3]]))
write.csv(cbind(.chain = rep(seq_len(dim(values)[2]), each = dim(values)[1]), table), "draws.csv", row.names = FALSE)
seconds <- colSums(get_elapsed_time(fit))
write.csv(data.frame(compile = compiling, warmup = seconds[["warmup"]], sampling = seconds[["sample"]],
                     divergences = get_num_divergent(fit), version = paste("rstan", packageVersion("rstan"))),
          "timing.csv", row.names = FALSE)
