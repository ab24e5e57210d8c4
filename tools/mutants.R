# Makes each fault of mutants.txt in a copy of the package, and fails unless the
# named tests pass without it and fail with it. Arguments name the tests whose
# faults are wanted.
source("tools/scratch.R")

lines <- grep("^#", readLines("tools/mutants.txt"), value = TRUE, invert = TRUE)
mutants <- as.data.frame(read.dcf(textConnection(lines)))
wanted <- commandArgs(trailingOnly = TRUE)
if (length(wanted) > 0) mutants <- mutants[mutants$Tests %in% wanted, ]
package <- scratch_package("mutants")

passes <- function(tests) {
  install_scratch(package, "-O1")
  callr::r(function(tests) {
    results <- as.data.frame(testthat::test_dir(
      "tests/testthat", paste0("^(", paste(tests, collapse = "|"), ")$"),
      package = "hubmodel", load_package = "installed", reporter = "silent",
      stop_on_failure = FALSE
    ))
    !any(results$failed > 0 | results$error)
  }, list(tests), c(package$library, .libPaths()), env = c(NOT_CRAN = "true"))
}

stopifnot("The tests must pass to begin with" = passes(unique(mutants$Tests)))
caught <- vapply(rev(seq_len(nrow(mutants))), function(i) {
  mutant <- mutants[i, ]
  path <- file.path(package$source, mutant$File)
  text <- readLines(path)
  if (sum(grepl(mutant$From, text, fixed = TRUE)) != 1) {
    stop(mutant$File, " must have one line with: ", mutant$From)
  }
  writeLines(sub(mutant$From, mutant$To, text, fixed = TRUE), path)
  on.exit(writeLines(text, path))
  caught <- !passes(mutant$Tests)
  message(
    if (caught) "caught   " else "SURVIVED ", mutant$File, ": ", mutant$To
  )
  caught
}, TRUE)
message(sum(caught), " of ", length(caught), " caught")
quit(status = !all(caught))
