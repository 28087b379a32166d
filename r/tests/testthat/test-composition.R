meadow <- read.csv(example("meadow-counts.csv"), row.names = 1, check.names = FALSE)
plots <- read.csv(example("meadow-sites.csv"))

test_that("a column of numbered plots is names, and a column of counts is not", {
  expect_named(as_columns(data.frame(plot = 3:1, wren = 1:3), "species"), c("plot", "wren"))
  expect_named(as_columns(data.frame(tit = 3:1, wren = 1:3), "species"), c("", "tit", "wren"))
})

test_that("composition matches the command, with sites paired by name or by position", {
  wanted <- direct(
    "composition", example("meadow-counts.csv"), "--site-data", example("meadow-sites.csv"),
    "--formula=~block+grazing", "--resamples=19"
  )
  named <- unseen_composition(meadow, plots[16:1, ], ~ block + grazing, resamples = 19)
  expect_equal(summary(named)$statistic, unname(field(wanted$terms, "statistic")))
  expect_identical(summary(named)$p, unname(field(wanted$terms, "p")))
  species <- subset(summary(named, "species"), term == "grazing")
  expect_identical(setNames(species$p, species$species), field(wanted$terms$grazing$species, "p"))
  expect_identical(nrow(fitted(named)), 16L * 12L)
  expect_output(print(named), "sites 16, species 12.*grazing")

  plots$grazing <- factor(plots$grazing, c("grazed", "fenced"))
  placed <- unseen_composition(t(meadow), plots[-1], ~ block + grazing, rows = "species", resamples = 19)
  expect_identical(summary(placed)$term, c("block", "grazing"))
  expect_equal(coef(placed)["clover", "grazing[fenced]"], -wanted$coefficients$clover[["grazing[grazed]"]], tolerance = 1e-5)
  expect_error(unseen_composition(meadow, data.frame(x = 1:3), ~x), "16 sites but `data.frame\\(x = 1:3\\)` has 3 rows")
})
