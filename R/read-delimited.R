# Delimited text as cells.

delimited_cells <- function(bytes, how, report) {
  sep <- how$sep
  # Excel's way to declare the separator.
  if (length(grepRaw("^sep=.\n", head(bytes, 6))) > 0) {
    sep <- sep %||% rawToChar(bytes[5])
    bytes[1:5] <- charToRaw(" ")
  }
  if (!identical(tail(bytes, 1), as.raw(10))) bytes <- c(bytes, as.raw(10))
  aligned <- if (is.null(sep)) aligned_to_tabs(bytes)
  if (!is.null(aligned)) {
    bytes <- aligned
    sep <- "\t"
  }
  sep <- sep %||% guess_separator(bytes, how$split)
  if (sep == " ") sep <- ""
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

# Columns that are lined up with spaces begin where the dashes of the rule under
# their headings do. Returns the text with tabs between them, or NULL.
aligned_to_tabs <- function(bytes) {
  top <- head(bytes, 4000)
  rule <- "^ *-{2,}( +-{2,})+ *$"
  lines <- function(bytes) {
    strsplit(
      rawToChar(bytes), "\n", TRUE,
      useBytes = TRUE
    )[[1]]
  }
  at <- grep(rule, head(lines(top), most_title_rows), useBytes = TRUE)[1]
  if (is.na(at) || at == 1 || as.raw(9) %in% top) {
    return(NULL)
  }
  text <- `Encoding<-`(lines(bytes), "UTF-8")
  starts <- c(1, gregexpr("-+", text[at])[[1]][-1], 1e6)
  table <- (at - 1):length(text)
  text[table] <- do.call(paste, c(sep = "\t", Map(
    function(from, to) trimws(substr(text[table], from, to - 1)),
    head(starts, -1), starts[-1]
  )))
  charToRaw(paste0(text[-at], "\n", collapse = ""))
}
