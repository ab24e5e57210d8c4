# Delimited text as cells.

# The most garbage, in bytes, that may pile up to save collections.
most_heap <- 2^28

delimited_cells <- function(bytes, how, report) {
  sep <- how$sep
  # Excel's way to declare the separator.
  if (length(grepRaw("^sep=.\n", head(bytes, 6))) > 0) {
    sep <- sep %||% rawToChar(bytes[5])
    bytes[1:5] <- charToRaw(" ")
  }
  if (!identical(tail(bytes, 1), as.raw(10))) bytes <- c(bytes, as.raw(10))
  sep <- sep %||% guess_separator(bytes, how$split)
  if (sep == " ") sep <- ""
  core_widen_heap(min(bytes_for[["byte"]] * length(bytes), most_heap))
  host <- core_host(hub_control(progress = FALSE), "Reading")
  host$report <- function(done) report(0.3 + 0.3 * done)
  found <- in_core(
    core_split_cells(bytes, c(utf8ToInt(sep), 0L)[1], how$quote, host)
  )
  if (found$open_quote > 0) {
    abort(
      "quote", "A cell on line ", found$open_quote,
      " begins with a `quote` but does not end with one.",
      cures = cures(quote = FALSE)
    )
  }
  check_limit("cells", length(found$code), "cells in the file")
  line <- seq_len(length(found$widths) - length(found$lines))
  if (length(found$lines) > 0) line <- c(line, found$lines)
  cells <- new_cells(found$words, found$code, found$widths, line, "line", TRUE)
  cells$source <- paste0(separator_name(sep), "-separated")
  cells
}
