library(testthat)
library(dsom)

test_check("dsom")
