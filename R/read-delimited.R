# Delimited text as cells.

delimited_cells <- function(text, how) {
  sep <- how$sep
  # Excel's way to declare the separator.
  if (has_bytes(text, "\\Asep=.\n")) {
    sep <- sep %||% rawToChar(charToRaw(text)[5])
    text <- replace_bytes(text, "\\Asep=.", "")
  }
  if (is.null(sep)) text <- without_rule(text)
  sep <- sep %||% guess_separator(text, how$split)
  source <- paste0(separator_name(sep), "-separated")
  if (sep %in% c(" ", "")) {
    kept <- paste0("(?<!\\S)", quoted_cell, "(?!\\S)(*SKIP)(*FAIL)|")
    text <- replace_bytes(text, "(?m)^[ \t]+|[ \t]+$", "")
    text <- replace_bytes(text, paste0(if (how$quote) kept, "[ \t]+"), "\t")
    sep <- "\t"
  }
  quote <- if (how$quote && has_bytes(text, "\"")) "\"" else ""
  if (nzchar(quote)) text <- hide_inch_marks(text, sep)
  bytes <- charToRaw(if (endsWith(text, "\n")) text else paste0(text, "\n"))
  rows <- count_cells(bytes, sep, quote)
  found <- core_distinct(scan(
    withr::local_connection(rawConnection(bytes)), "",
    n = sum(rows$widths), sep = sep, quote = quote, na.strings = character(),
    blank.lines.skip = FALSE, quiet = TRUE
  ))
  words <- `Encoding<-`(replace_bytes(found$words, "\x01", "\""), "UTF-8")
  cells <- new_cells(words, found$code, rows$widths, rows$line, "line")
  c(cells, source = source)
}

# Each row's `widths`, and the `line` on which it ends. count.fields() takes
# three times as long.
count_cells <- function(bytes, sep, quote) {
  places <- function(mark) grepRaw(mark, bytes, fixed = TRUE, all = TRUE)
  seps <- places(sep)
  ends <- places("\n")
  n <- length(seps) + length(ends)
  check_limit("cells", n, "cells in the file")
  check_memory(bytes_for[["word"]] * n, "Read the file in parts.")
  line <- seq_along(ends)
  if (nzchar(quote)) {
    quotes <- places(quote)
    seps <- seps[findInterval(seps, quotes) %% 2 == 0]
    line <- which(findInterval(ends, quotes) %% 2 == 0)
  }
  list(widths = diff(c(0L, findInterval(ends[line], seps))) + 1L, line = line)
}

quoted_cell <- "\"[^\"]*+(?:\"\"[^\"]*+)*+\""

# A double quote that begins a cell encloses it. Any other is a character, as in
# 12" pie, and is hidden from scan() as the byte 1.
hide_inch_marks <- function(text, sep) {
  code <- sprintf("\\x%02x", utf8ToInt(sep))
  pad <- if (sep == "\t") " *+" else "[ \t]*+"
  start <- paste0("(?<![^\n", code, "])", pad)
  whole <- paste0(start, quoted_cell, pad, "(?![^\n", code, "])(*SKIP)(*FAIL)|")
  if (!has_bytes(text, paste0(whole, "\""))) {
    return(text)
  }
  opening <- paste0(whole, start, "\"")
  open <- regexpr(opening, text, perl = TRUE, useBytes = TRUE)
  if (open > 0) {
    abort(
      "quote", "A cell on line ", line_at(text, open),
      " begins with a `quote` but does not end with one.",
      cures = cures(quote = FALSE)
    )
  }
  replace_bytes(text, paste0(whole, "\""), "\x01")
}

# Columns that are lined up with spaces begin where the pieces of the rule under
# their headings do, or else after two spaces. They get tabs between them.
without_rule <- function(text) {
  rule <- "^ *([^\\w\\s,;|\"]|_)\\1+( +\\1{2,})* *$"
  top <- head(top_lines(text), most_title_rows)
  # Markdown and databases draw their rules across bars.
  drawn <- "(?m)^[-:|+ ]*--[ :]*[|+][-:|+ ]*(\n|\\z)"
  if (any(has_bytes(top, drawn))) {
    return(replace_bytes(text, drawn, ""))
  }
  under <- grepl("\\S +\\S", top) | grepl("\\S  +\\S", c("", head(top, -1)))
  at <- setdiff(which(grepl(rule, top, perl = TRUE) & under), 1)[1]
  if (is.na(at) || any(has_bytes(top, "\t"))) {
    return(text)
  }
  lines <- text_lines(text)
  starts <- gregexpr("\\S+", lines[at])[[1]]
  if (length(starts) == 1) {
    starts <- gregexpr("\\S+( \\S+)*", lines[at - 1])[[1]]
  }
  table <- (at - 1):length(lines)
  lines[table] <- do.call(paste, c(sep = "\t", Map(
    function(from, to) trimws(substr(lines[table], from, to - 1)),
    c(1, starts[-1]), c(starts[-1], 1e6)
  )))
  paste(lines[-at], collapse = "\n")
}
