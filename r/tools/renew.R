# Renews the example data and the knitted vignette, which are kept with the source so that
# installing needs no knitr. Run `Rscript tools/renew.R` in r/, with the package installed.

example <- function(name, ...) utils::read.csv(file.path("..", "examples", name), check.names = FALSE, ...)
sets <- list(
  example_counts = example("counts.csv"),
  example_detections = example("detections.csv"),
  example_community = example("community.csv"),
  example_species = example("species.csv"),
  example_captures = example("captures.csv", colClasses = c("character", "integer")),
  meadow_counts = example("meadow-counts.csv"),
  meadow_sites = example("meadow-sites.csv")
)
for (name in names(sets)) save(list = name, envir = list2env(sets), file = file.path("data", paste0(name, ".rda")), compress = "xz", version = 2)

index <- data.frame(File = "unseen.Rhtml", Title = "From a survey to a power curve", PDF = "unseen.html", R = "unseen.R")
index$Depends <- index$Keywords <- list(character())
saveRDS(index[c("File", "Title", "PDF", "R", "Depends", "Keywords")], file.path("build", "vignette.rds"), version = 2)

invisible(file.copy(file.path("vignettes", "unseen.Rhtml"), file.path("inst", "doc"), overwrite = TRUE))
setwd(file.path("inst", "doc"))
for (tangle in c(TRUE, FALSE)) knitr::knit("unseen.Rhtml", tangle = tangle, quiet = TRUE, envir = new.env())
