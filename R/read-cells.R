# The cells of a file that are not blank, row by row. Row r has filled[r] of
# them, each with a `column` and a `code`, which is a position in `words`.

# The file's cells, blank or not, are tokens[code].
new_cells <- function(tokens, code, widths, line, unit) {
  cells <- list(
    code = code, column = sequence(widths), filled = widths, line = line,
    unit = unit
  )
  odd <- grep("^[ =]| $|[^ -~]", tokens, perl = TRUE, useBytes = TRUE)
  trimmed <- trimws(tokens[odd], whitespace = "[\\h\\v\u200b]")
  # ="007" keeps Excel from dropping the zeros.
  tokens[odd] <- same_spelling(sub("^=\"(.*)\"$", "\\1", trimmed))
  blank_words(reword(cells, tokens), "")
}

# Gives each word a new spelling. Those that are then alike become one.
reword <- function(cells, words) {
  cells$words <- unique(words)
  if (length(cells$words) < length(words)) {
    cells$code <- match(words, cells$words)[cells$code]
  }
  cells
}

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
  kept <- if (trim) used_rows(cells) else seq_along(cells$filled)
  first <- sum(head(kept, n) <= n) + 1
  if (trim && first > length(kept)) abort("empty", "The file holds no groups.")
  keep_rows(cells, if (first <= length(kept)) kept[first]:kept[length(kept)])
}

used_rows <- function(cells) {
  filled <- cells$filled
  if (min(1L, filled) > 0) seq_along(filled) else which(filled > 0)
}

filled_rows <- function(cells) keep_rows(cells, used_rows(cells))

used_columns <- function(cells) which(tabulate(cells$column) > 0)

# The words of row r by column, with "" for a blank.
row_words <- function(cells, r) {
  at <- sum(cells$filled[seq_len(r - 1)]) + seq_len(cells$filled[r])
  columns <- cells$column[at]
  replace(character(max(0L, columns)), columns, cells$words[cells$code[at]])
}

column_words <- function(cells, column) cells$words[column_codes(cells, column)]

compact <- function(cells) {
  numbered <- core_renumber(cells$code)
  cells$words <- cells$words[cells$code[numbered$first]]
  cells$code <- numbered$code
  cells
}

# 'line 3, column 2 ("date")'
cell_place <- function(cells, row, column, header) {
  paste0(cells$unit, " ", cells$line[row], ", ", name_columns(column, header))
}

name_columns <- function(columns, header) {
  heading <- c(header, character(max(columns)))[columns]
  shown <- ifelse(nzchar(heading), sprintf(" (%s)", cited(heading)), "")
  listed(paste0("column ", columns, shown), 12)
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
