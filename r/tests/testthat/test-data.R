test_that("every double survives the trip through text, whatever OutDec says", {
  old <- options(OutDec = ",", scipen = -5, digits = 3)
  on.exit(options(old))
  set.seed(1)
  x <- c(rnorm(1e4) * 10^sample(-300:300, 1e4, TRUE), 0.1, 1e5, NA)
  expect_identical(typed(as_cells(x), FALSE), x)
  labels <- unique(c(x[1:1000], rnorm(1000), outer(c(1, -1.5, 123456789012345, 1234567890123456), 10^(-20:20)), 2^(40:60), 0, 5e-324))
  survey <- list(y = matrix(rbinom(2 * length(labels), 1, 0.4), ncol = 2), site = labels)
  sent <- ask(quietly(unseen_occupancy(survey, method = "mle")), "data")
  expect_setequal(unlist(sent$columns[[match("site", sent$header)]]), as_cells(labels))
  odd <- c("a\"b", "c\\d", "e\nf\001")
  expect_identical(unlist(jsonlite::parse_json(json_array(odd))), odd)

  hills <- read_csv(example("hills.csv"))
  centre <- 0.1 + 0.2
  fit <- by_likelihood(hills, ~ elevation + I((forest - centre)^2), ~wind)
  wanted <- direct(
    "fit", "nmixture", example("hills.csv"), "--method=mle", "--detection=~wind",
    "--abundance=~elevation + I((forest - 0.30000000000000004)^2)"
  )
  expect_identical(coef(fit), field(wanted$parameters, "estimate"))
})

test_that("factors keep their levels and their order, in names, priors and predictions", {
  sites <- transform(counts, habitat = factor(rep(c("dry", "wet", "marsh"), 50), c("unused", "wet", "marsh", "dry")))
  sites$month <- factor(rep(c("11", "02"), each = 75), c("11", "02"))
  fit <- quietly(by_likelihood(sites, ~ habitat * forest, ~month, priors = c("abundance_habitat[dry]" = "normal(0,3)")))
  by_hand <- transform(counts, marsh = sites$habitat == "marsh", dry = sites$habitat == "dry", late = sites$month == "02")
  wanted <- by_likelihood(by_hand, ~ marsh + dry + forest + marsh:forest + dry:forest, ~late)
  expect_named(coef(fit), c(
    paste0("abundance_", c("Intercept", "habitat[marsh]", "habitat[dry]", "forest", "habitat[marsh]:forest", "habitat[dry]:forest")),
    "detection_Intercept", "detection_month[02]", "N_total"
  ))
  expect_equal(unname(coef(fit)), unname(coef(wanted)), tolerance = 1e-6)
  expect_equal(unname(vcov(fit)), unname(vcov(wanted)), tolerance = 1e-4)
  expect_identical(fit$priors[["abundance_habitat[dry]"]], "normal(0,3)")

  predicted <- predict(fit, data.frame(habitat = c("wet", "dry"), forest = 0, month = "02"))
  expect_equal(log(predicted$abundance), coef(fit)[[1]] + c(0, coef(fit)[["abundance_habitat[dry]"]]))
  expect_equal(qlogis(predicted$detection[1]), sum(coef(fit)[7:8]))
  expect_error(predict(fit, data.frame(habitat = "bog", forest = 0, month = "02")), "site 1: .*no level 'bog' of habitat")
})

test_that("levels that a file cannot hold are refused", {
  expect_error(by_likelihood(transform(counts, f = factor(c("NA", "EU"), exclude = NULL)), ~f), "'NA' of f")
  expect_error(by_likelihood(transform(counts, f = factor(c("1.1", "1.10"))), ~f), "read as one")
})

test_that("matrix columns, dates, odd names and row names are read as R means them", {
  days <- as.matrix(round(counts[7:9] * 10)) + 1
  sites <- data.frame(`tree cover (%)` = counts$forest, check.names = FALSE, row.names = paste0("S", 150:1))
  sites$y <- as.matrix(counts[2:4])
  sites$date <- as.data.frame(lapply(as.data.frame(days), function(day) as.Date("2023-12-31") + day))
  sites$height <- scale(counts$elevation)
  sites$notes <- I(as.list(1:150))
  sites$remark <- "one, \"two\"\nthree"
  fit <- quietly(by_likelihood(sites, ~ `tree cover (%)` + height, ~date))
  wanted <- by_likelihood(list(y = sites$y, a = counts$forest, b = c(sites$height), day = days), ~ a + b, ~day)
  expect_equal(unname(coef(fit)), unname(coef(wanted)), tolerance = 1e-6)
  expect_identical(names(coef(fit))[2], "abundance_tree cover (%)")
  expect_identical(predict(fit)$site, rownames(sites))
  expect_equal(predict(fit)$abundance, predict(wanted)$abundance, tolerance = 1e-6)
})

test_that("a matrix holds visits, unless it names its responses", {
  expect_named(as_columns(cbind(may = 1:2, june = 3:4), "survey"), c("y.1", "y.2"))
  expect_named(as_columns(cbind(y1 = 1:2, y2 = 3:4, trees = 5:6), "survey"), c("y1", "y2", "trees"))
})

test_that("a long formula arrives whole", {
  names <- paste0(strrep("a_long_name_", 3), 1:90)
  text <- translate_formulas(list(abundance = reformulate(names)), NULL)$text$abundance
  expect_identical(text, paste("~", paste(names, collapse = " + ")))
  built <- eval(bquote(~ I(.(quote(a + b)) * .(-2)^2L)))
  expect_identical(translate_formulas(list(f = built), NULL)$text$f, "~ I((a + b) * (-2)^2)")
})

test_that("species keep their names, in any locale", {
  community <- read.csv(example("community.csv"))
  y <- tapply(community$y, community[c("site", "visit", "species")], sum)[, , 1:3]
  names <- c("M\u00e9sange bleue", "=1+1", "\u30b9\u30ba\u30e1")
  dimnames(y)[[3]] <- names
  old <- Sys.getlocale("LC_CTYPE")
  on.exit(Sys.setlocale("LC_CTYPE", old))
  for (locale in c(old, "C")) {
    Sys.setlocale("LC_CTYPE", locale)
    fit <- quietly(unseen_occupancy(y, species = names[-2], interactions = TRUE, method = "mle", check = FALSE))
    expect_true(paste0("detection_Intercept[", names[3], "]") %in% rownames(summary(fit)))
  }
  fit <- quietly(unseen_occupancy(y, chains = 1, warmup = 30, draws = 30, check = FALSE))
  table <- fitted(fit, "species")
  expect_equal(table$sites_detected[match(names, table$species)], colSums(apply(y, c(1, 3), sum, na.rm = TRUE) > 0), ignore_attr = TRUE)
})

test_that("logical columns, lists and numbered levels mean what they do in R", {
  data <- transform(counts, high = elevation > median(elevation), zone = factor(seq_along(forest) %% 3, c(2, 0, 1)))
  chosen <- c("0", "1")
  for (formula in list(~ high:forest, ~ high + zone, ~ I(!zone %in% chosen) + I(high == T):forest)) {
    columns <- model.matrix(formula, data)[, -1]
    colnames(columns) <- paste0("column", letters[seq_len(ncol(columns))])
    wanted <- quietly(by_likelihood(cbind(data, columns), abundance = reformulate(colnames(columns))))
    fit <- quietly(by_likelihood(data, abundance = formula))
    expect_equal(sort(unname(coef(fit))), sort(unname(coef(wanted))), tolerance = 1e-4)
  }
})
