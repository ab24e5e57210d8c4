# Line coverage of R and C++ by the tests. Fails below 90% for either.
Sys.setenv(NOT_CRAN = "true")
coverage <- covr::package_coverage(
  pre_clean = TRUE,
  line_exclusions = c("R/RcppExports.R", "src/RcppExports.cpp")
)
unlink(Sys.glob(file.path("src/core", c("*.o", "*.gcda", "*.gcno", "*.gcov"))))
print(coverage)
lines <- covr::tally_coverage(coverage)
share <- tapply(lines$value > 0, sub("/.*", "", lines$filename), mean)
print(round(100 * share, 1))
quit(status = !isTRUE(all(share[c("R", "src")] >= 0.9)))
