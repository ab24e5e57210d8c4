source(testthat::test_path("cases", "societies.R"), local = TRUE)
