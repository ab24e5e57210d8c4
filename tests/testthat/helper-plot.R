# Draws into a PDF, checks par(), and returns the text on the page.
drawn <- function(x, ..., size = 7) {
  file <- withr::local_tempfile()
  grDevices::pdf(file, size, size, compress = FALSE, useKerning = FALSE)
  tryCatch(
    {
      before <- graphics::par(no.readonly = TRUE)
      testthat::expect_no_warning(plot(x, ...))
      testthat::expect_equal(graphics::par(no.readonly = TRUE), before)
    },
    finally = grDevices::dev.off()
  )
  lines <- grep(
    "\\) Tj$", readLines(file, warn = FALSE),
    value = TRUE, useBytes = TRUE
  )
  gsub("\\", "", sub("^[^(]*\\((.*)\\) Tj$", "\\1", lines), fixed = TRUE)
}

# The page has labels, which a blank one lacks.
expect_drawn <- function(x, ...) {
  testthat::expect_gt(length(unique(drawn(x, ...))), 3)
  withr::local_pdf(NULL)
  testthat::expect_identical(plot(x, ...), x)
}
