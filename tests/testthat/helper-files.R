write_file <- function(lines, eol = "\n", encoding = "UTF-8", bom = FALSE,
                       gzip = FALSE) {
  text <- enc2utf8(paste0(if (bom) "\ufeff", paste0(lines, eol, collapse = "")))
  path <- tempfile(fileext = if (gzip) ".csv.gz" else ".csv")
  connection <- if (gzip) gzfile(path, "wb") else file(path, "wb")
  on.exit(close(connection))
  writeBin(iconv(text, "UTF-8", encoding, toRaw = TRUE)[[1]], connection)
  path
}

read_lines <- function(lines, ...) {
  read_groups(write_file(lines), ..., quiet = TRUE)
}

# Each group as "a b c", with its members in a fixed order.
contents <- function(x) {
  unname(vapply(members(x), function(names) {
    paste(sort(names, method = "radix"), collapse = " ")
  }, ""))
}

expect_read <- function(lines, expected, ...) {
  testthat::expect_no_warning(x <- read_lines(lines, ...))
  testthat::expect_identical(contents(x), expected)
  invisible(x)
}

# The error names the `argument`, and one of its readings gives `expected`.
expect_doubt <- function(lines, argument, expected = NULL, ...) {
  file <- write_file(lines)
  error <- testthat::expect_error(
    read_groups(file, ...), paste0("(`|, )", argument),
    class = "hubmodel_error_ambiguous"
  )
  offered <- lapply(error$readings, function(args) {
    contents(do.call(read_groups, c(file, args, quiet = TRUE)))
  })
  if (!is.null(expected)) testthat::expect_true(list(expected) %in% offered)
}

shape <- function(x) c(dim(x), length(x$members))

# The `value` of some code, if it has one, and the package's warnings and error.
outcome <- function(code) {
  said <- list()
  keep <- function(condition) {
    said <<- c(said, list(condition))
    NULL
  }
  value <- withCallingHandlers(
    tryCatch(suppressMessages(code), hubmodel_error = keep),
    hubmodel_warning = function(warning) {
      keep(warning)
      invokeRestart("muffleWarning")
    }
  )
  list(
    value = value, said = vapply(said, conditionMessage, ""),
    readings = do.call(c, lapply(said, `[[`, "readings"))
  )
}

# Whether a call, or one of the readings that it offers, passes `right`.
reaches <- function(call, right, envir = parent.frame()) {
  read <- outcome(eval(call, envir))
  if (length(read$said) == 0) {
    return(right(read$value))
  }
  any(vapply(read$readings, function(args) {
    again <- outcome(eval(as.call(c(as.list(call)[1:2], args)), envir))
    length(again$said) == 0 && right(again$value)
  }, NA))
}
