library(testthat)
library(unseen)

test_check("unseen")
