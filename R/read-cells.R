# The cells of a file that are not blank, row by row. Row r has filled[r] of
# them, each with a `column` and a `code`, which is a position in `words`.

# The file's cells, blank or not, are tokens[code].
new_cells <- function(tokens, code, widths, line, unit) {
  cells <- list(
    words = tokens, code = code, column = sequence(widths), filled = widths,
    line = line, unit = unit
  )
  blank_words(reword(cells, clean_words(tokens)), "")
}

# Gives each word a new spelling. Those that are then alike become one.
reword <- function(cells, words) {
  cells$words <- unique(words)
  if (length(cells$words) < length(words)) {
    cells$code <- match(words, cells$words)[cells$code]
  }
  cells
}

clean_words <- function(words) {
  odd <- grepl("^[ =]| $|[^ -~]", words, perl = TRUE, useBytes = TRUE)
  if (!any(odd)) {
    return(words)
  }
  cleaned <- trimws(words[odd], whitespace = "[\\h\\v\u200b]")
  # ="007" keeps Excel from dropping the zeros.
  words[odd] <- same_spelling(sub("^=\"(.*)\"$", "\\1", cleaned))
  words
}

# No title is longer than this.
most_title_rows <- 12

cell_rows <- function(cells) rep.int(seq_along(cells$filled), cells$filled)

keep_cells <- function(cells, keep) {
  if (all(keep)) {
    return(cells)
  }
  cells[c("code", "column", "filled")] <- core_keep_cells(cells, keep)
  cells
}

blank_words <- function(cells, words) {
  blank <- if (length(words) > 0) cells$words %in% words
  if (any(blank)) keep_cells(cells, !blank[cells$code]) else cells
}

# `rows` must ascend.
keep_rows <- function(cells, rows) {
  n <- length(rows)
  if (n == length(cells$filled)) {
    return(cells)
  }
  cells$line <- cells$line[rows]
  ends <- cumsum(head(cells$filled, max(0, rows[n])))[rows]
  cells$filled <- cells$filled[rows]
  at <- sequence(cells$filled, ends - cells$filled + 1L)
  cells$code <- cells$code[at]
  cells$column <- cells$column[at]
  cells
}

# Without the first `n` rows, and if `trim`, the blank ones at either end.
rows_after <- function(cells, n, trim = TRUE) {
  if (!trim) {
    last <- length(cells$filled)
    return(keep_rows(cells, if (n < last) (n + 1):last else integer()))
  }
  used <- used_rows(cells)
  first <- used[sum(used[seq_len(min(n, length(used)))] <= n) + 1]
  if (is.na(first)) abort("empty", "The file holds no groups.")
  keep_rows(cells, first:used[length(used)])
}

used_rows <- function(cells) {
  filled <- cells$filled
  if (min(1L, filled) > 0) seq_along(filled) else which(filled > 0)
}

filled_rows <- function(cells) keep_rows(cells, used_rows(cells))

used_columns <- function(cells) {
  which(tabulate(cells$column, n_columns(cells)) > 0)
}

# The positions before the first FALSE.
leading <- function(x) which(cumsum(!x) == 0)

# Guesses read no more than this, so they cost the same for any size of file.
sample_size <- c(rows = 2000, columns = 5000, cells = 1e6, lines = 1e4)

# A sample from row `from` on, with only its own words.
some_rows <- function(cells, from = 1) {
  n <- min(sample_size[["rows"]], length(cells$filled) - from + 1)
  rows <- seq(from, length.out = n)
  held <- cumsum(pmin(cells$filled[rows], sample_size[["columns"]]))
  cells <- keep_rows(cells, rows[held <= sample_size[["cells"]]])
  reach <- min(cells$column, Inf) + sample_size[["columns"]]
  compact(filled_rows(keep_cells(cells, cells$column < reach)))
}

n_columns <- function(cells) max(0L, cells$column)

# The words of row r by column, with "" for a blank.
row_words <- function(cells, r) {
  at <- sum(cells$filled[seq_len(r - 1)]) + seq_len(cells$filled[r])
  columns <- cells$column[at]
  replace(character(max(0L, columns)), columns, cells$words[cells$code[at]])
}

column_words <- function(cells, column) cells$words[column_codes(cells, column)]

# A sample from the lower half, where neither title nor header can be.
lower_rows <- function(cells) {
  rows <- used_rows(cells)
  first <- min(length(rows), ceiling(length(rows) / 2) + 1, most_title_rows)
  some_rows(cells, rows[first])
}

compact <- function(cells) {
  numbered <- core_renumber(cells$code)
  cells$words <- cells$words[cells$code[numbered$first]]
  cells$code <- numbered$code
  cells
}

# 'line 3, column 2 ("date")'
cell_place <- function(cells, row, column, header) {
  column <- describe_column(column, header)
  paste0(cells$unit, " ", cells$line[row], ", ", column)
}

describe_column <- function(column, header) {
  named <- isTRUE(nzchar(header[column], TRUE))
  paste("column", placed(column, if (named) clip(header, 30)))
}

# For a source that knows its headings and its rows. The cells, words[code], are
# in order of `row` and `column`. `line` begins with the header's.
headed_cells <- function(headings, row, column, words, code, line, unit) {
  cells <- list(
    code = c(seq_along(headings), code + length(headings)),
    column = c(seq_along(headings), column),
    filled = c(length(headings), tabulate(row, length(line) - 1)), line = line,
    unit = unit, known = list(header = TRUE, skip = 0)
  )
  words <- same_spelling(enc2utf8(c(headings, words)))
  words[is.na(words) | !grepl("\\S", words, useBytes = TRUE)] <- ""
  blank_words(reword(cells, words), "")
}
