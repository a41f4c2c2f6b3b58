library(testthat)
library(quintum)

test_check("quintum")
