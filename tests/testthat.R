library(testthat)
library(hubmodel)

test_check("hubmodel")
