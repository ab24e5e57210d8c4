# Delimited text as cells, by R's own tokenizer.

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
  quotes <- how$quote && length(grepRaw("\"", bytes, fixed = TRUE)) > 0
  if (quotes) bytes <- hide_stray_quotes(bytes, sep)

  widths <- if (!quotes && sep != "") core_line_widths(bytes, utf8ToInt(sep))
  connection <- rawConnection(bytes)
  on.exit(close(connection))
  rm(bytes)
  quote <- if (quotes) "\"" else ""
  cells <- split_cells(connection, sep, quote, widths, report)
  cells$source <- paste0(separator_name(sep), "-separated")
  cells
}

split_cells <- function(connection, sep, quote, widths, report) {
  tokenize <- function(reader, ...) {
    reader(
      connection, ...,
      sep = sep, quote = quote, blank.lines.skip = FALSE, comment.char = ""
    )
  }
  widths <- widths %||% tokenize(utils::count.fields)
  line <- seq_along(widths)
  # A row with a line break inside quotes is counted on its last line.
  if (anyNA(widths)) {
    line <- which(!is.na(widths))
    widths <- widths[line]
  }
  if (min(widths) == 0) widths <- pmax(widths, 1L)
  check_limit("cells", sum(widths), "cells in the file")
  seek(connection, 0)
  coded <- code_in_batches(widths, report, function(n) {
    tokenize(
      scan,
      what = "", n = n, na.strings = character(), quiet = TRUE,
      strip.white = sep != "", encoding = "UTF-8"
    )
  })
  new_cells(coded$tokens, coded$code, widths, line, "line")
}

# Takes few enough cells from `next_tokens()` at a time to stay in the cache,
# and keeps each batch's distinct tokens once.
code_in_batches <- function(widths, report, next_tokens) {
  sizes <- diff(unique(c(seq(0, sum(widths), 2^18), sum(widths))))
  tokens <- codes <- vector("list", length(sizes))
  known <- 0L
  for (i in seq_along(sizes)) {
    read <- next_tokens(sizes[i])
    tokens[[i]] <- unique(read)
    codes[[i]] <- match(read, tokens[[i]]) + known
    known <- known + length(tokens[[i]])
    report(0.3 + 0.3 * i / length(sizes))
  }
  if (sum(lengths(codes)) != sum(widths) || length(next_tokens(1)) > 0) {
    abort("file", "The file does not split into cells. See `sep` and `quote`.")
  }
  list(tokens = unlist(tokens), code = unlist(codes))
}

hidden_quote <- "\x01"

# scan() would take the inch mark of 12" pizza for the start of a quotation, and
# swallow the lines after it. Only a quote that begins a cell is one.
hide_stray_quotes <- function(bytes, sep) {
  ends <- if (sep == "") " \t\n" else sprintf("\\x%02x\n", utf8ToInt(sep))
  space <- if (sep == "") "" else if (sep == "\t") " *" else "[ \t]*"
  start <- paste0("(?<![^", ends, "])", space, "\"")
  whole <- paste0(
    start, "[^\"]*+(?:\"\"[^\"]*+)*+\"", space, "(?=[", ends, "])"
  )
  outside <- paste0(whole, "(*SKIP)(*FAIL)|")
  text <- rawToChar(bytes)
  open <- regexpr(paste0(outside, start), text, perl = TRUE, useBytes = TRUE)
  if (open > 0) {
    abort(
      "quote", "A cell on line ", sum(bytes[seq_len(open - 1)] == 10) + 1,
      " begins with a `quote` but does not end with one.",
      cures = cures(quote = FALSE)
    )
  }
  text <- replace_bytes(text, paste0(outside, "\""), hidden_quote)
  # Between spaces, scan() does not take a doubled quote as one.
  if (sep == "") {
    inside <- paste0("(?:", start, "|\\G(?!^))[^\"]*+\\K\"\"")
    text <- replace_bytes(text, inside, hidden_quote)
  }
  charToRaw(text)
}
