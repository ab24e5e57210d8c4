# Cells that are neither nodes nor groups: padding and totals.

# How programs write a blank. NA is not among them: it is also a name.
blank_spellings <- c("nan", "NaN", "NULL", "null", "None", "<NA>", "\\N", "N/A")

# Padding makes all rows equally long, and only ends them. Returns the `word`,
# and whether it is `doubled` in some row; NULL if there is none.
find_padding <- function(cells) {
  rows <- lower_rows(cells)
  top <- some_rows(cells)
  signs <- c(if (is.null(cells$frame)) "NA", "0", "-1", "-", ".", "?")
  ends <- top$words[top$code[cumsum(top$filled)]]
  word <- intersect(c(blank_spellings, "#N/A", signs), ends)[1]
  if (is.na(word) || length(unique(rows$filled)) > 1) {
    return(NULL)
  }
  is_word <- cells$code == match(word, cells$words)
  last <- replace(logical(length(is_word)), cumsum(cells$filled), TRUE)
  doubled <- is_word & !last & c(is_word[-1], FALSE)
  rest <- blank_words(rows, word)
  if (any(is_word & !last & !doubled) || min(rest$filled) == 0) {
    return(NULL)
  }
  others <- rest$words[unique(rest$code[rest$column > min(rows$column)])]
  marks <- word == "0" && !anyNA(read_marks(others)$style)
  if (!marks && share_repeating(rest) < most_slips) {
    list(word = word, doubled = any(doubled))
  }
}

# Unless the cells are known to be `baskets`, padding must be doubled to show
# what it is.
without_padding <- function(cells, baskets = FALSE) {
  padding <- find_padding(cells)
  word <- padding$word
  if (is.null(padding) || !(baskets || padding$doubled)) {
    return(cells)
  }
  # A few counts can end in zeros by chance.
  enough <- word == "NA" || length(cells$filled) >= fewest_for_habit
  if (word %in% c(blank_spellings, "#N/A") || (padding$doubled && enough)) {
    cells$source <- c(cells$source, paste(quoted(word), "as padding"))
    return(blank_words(cells, word))
  }
  if (word == "NA") {
    doubt(
      "NA at the ends of lines could be a name, or padding for `na`.",
      cures = cures(na = list(word, character()))
    )
  }
  cells
}

is_total_word <- function(words) {
  total <- "^((grand|row|column) )?(totals?|sums?|summe|gesamt(ergebnis)?):?$"
  grepl(total, words, ignore.case = TRUE)
}

# A last row of numbers after "Total", a word found nowhere else in its column.
without_total_row <- function(cells) {
  last <- length(cells$filled)
  at <- length(cells$code) - cells$filled[last] + 1
  words <- cells$words[tail(cells$code, cells$filled[last])]
  if (last > 2 && is_total_word(words[1]) &&
    all(grepl("^[0-9.,]+$", words[-1])) &&
    sum(cells$code == cells$code[at] & cells$column == cells$column[at]) == 1) {
    cells <- keep_rows(cells, seq_len(last - 1))
    cells <- rows_after(cells, 0, is.null(cells$frame))
    cells$source <- c(cells$source, "a row of totals left out")
  }
  cells
}

# The first or last row of a table, if it is named as a total or is the sum of
# the others. The cells that are not 0 are at `row` and `column`.
total_rows <- function(row, column, value, n_rows, names) {
  Filter(function(r) {
    own <- row == r
    if (!isTRUE(max(value[own], 0) > 1) || anyNA(value[own])) {
      return(FALSE)
    }
    if (any(is_total_word(names[r]))) {
      return(TRUE)
    }
    # Other columns, such as ids, may be there too.
    others <- !own & !is.na(value) & column %in% column[own]
    sums <- sum_by(value[others], column[others], max(column))[column[own]]
    seen <- tabulate(column[others], max(column))[column[own]]
    everywhere <- length(unique(column[!is.na(value)])) <= sum(own) + 1
    n_rows > 3 && sum(own) > 2 && everywhere &&
      max(sum(sums == value[own]), sum(seen == value[own])) >= sum(own) - 1
  }, c(1, n_rows)[n_rows > 2])
}

# The rows and columns that hold totals, and how to say so.
find_totals <- function(row, column, value, dim, dimnames) {
  if (isTRUE(max(value, 0, na.rm = TRUE) > 1)) {
    rows <- total_rows(row, column, value, dim[1], dimnames[[1]])
    columns <- total_rows(column, row, value, dim[2], dimnames[[2]])
    found <- c("a row", "a column")[c(length(rows), length(columns)) > 0]
    took <- sprintf("%s of totals left out", found)
    list(rows = rows, columns = columns, took = took)
  }
}
