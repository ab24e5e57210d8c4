# Every guess is made on a *sheet*: some rows as a matrix of text, with NA for a
# blank. So guesses cost the same for any size of file.

sample_size <- c(rows = 2000, columns = 500, bytes = 1e6)

# Baskets seldom repeat a member or leave a gap. Past this share of rows, that
# is no slip.
most_slips <- 0.2

# In fewer rows than this, a column may keep to its own words by chance.
fewest_for_habit <- 8

# Few items are bought, or animals counted, more often than this at once.
largest_usual_count <- 20

# The sheet of the rows that are not blank, from row `from` on.
sample_sheet <- function(cells, from = 1) {
  n <- min(sample_size[["rows"]], length(cells$filled) - from + 1)
  cells <- keep_rows(cells, seq(from, length.out = n))
  reach <- min(cells$column, Inf) + sample_size[["columns"]]
  cells <- filled_rows(keep_cells(cells, cells$column < reach))
  sheet <- matrix(NA_character_, length(cells$filled), max(0, cells$column))
  replace(sheet, cbind(cell_rows(cells), cells$column), cells$words[cells$code])
}

row_widths <- function(sheet) rowSums(!is.na(sheet))

# For each column, the share of its words that pass the `test`.
column_shares <- function(sheet, test) {
  passes <- !is.na(sheet)
  passes[passes] <- test(sheet[passes])
  colSums(passes) / pmax(1, colSums(!is.na(sheet)))
}

# The words that stand in more than one column, as members of baskets do.
moving_words <- function(sheet) {
  column <- col(sheet)[!is.na(sheet)]
  words <- sheet[!is.na(sheet)]
  unique(words[column != column[match(words, words)]])
}

share_moving <- function(sheet) {
  column_shares(sheet, function(words) words %in% moving_words(sheet))
}

share_repeating <- function(sheet) {
  again <- apply(sheet, 1, anyDuplicated, incomparables = NA)
  sum(again > 0) / max(1, sum(row_widths(sheet) > 1))
}

share_gapped <- function(sheet) {
  filled <- !is.na(sheet[, colSums(!is.na(sheet)) > 0, drop = FALSE])
  mean(max.col(filled, "last") > rowSums(filled))
}

# Whether the cells are marks or counts, and not members called 0, 1 or x.
is_marked <- function(sheet) {
  marks <- read_marks(sheet)
  inner <- !is.na(sheet) & !is_missing_word(sheet)
  # The first column may hold ids.
  first <- inner & col(sheet) == which.max(colSums(inner) > 0)
  if (anyNA(marks$style[first])) inner[first] <- FALSE
  # Single letters are marks only if they are the commonest kind.
  is_mark <- inner & marks$style %in% c(
    "number", "logical", "answer", names(which.max(table(marks$style[inner])))
  )
  share <- function(cells) sum(cells, na.rm = TRUE) / max(1, sum(inner))
  gapped <- share_gapped(sheet)
  repeating <- share_repeating(sheet)
  signs <- c(
    mostly_marks = share(is_mark) > 1 / 2,
    many_zeros = share(is_mark & marks$value == 0) > 0.3,
    among_other_columns = share(is_mark) > most_slips &&
      sum(colSums(is_mark) == pmax(1, colSums(inner))) >= 2,
    counts = (gapped >= most_slips || repeating > 1 / 2) &&
      share(inner & marks$value <= largest_usual_count) > 1 / 2
  )
  ragged <- is_varied(row_widths(sheet))
  any(signs) && !(ragged && gapped == 0 && repeating < most_slips)
}

# For each of a table's `columns` that has cells: its `heading` and the `role`
# that this names; its `words` and their `kind`; how many are `distinct`;
# whether it is `full`; the share that are `shared` with other columns; and
# whether it is `moving`, as a slot for members is.
profile_columns <- function(table, sheet = sample_sheet(table$body)) {
  column <- intersect(table$columns, which(colSums(!is.na(sheet)) > 0))
  heading <- c(table$header, character(ncol(sheet)))[column]
  words <- lapply(column, function(at) sheet[, at])
  profile <- list2DF(list(
    column = column, heading = heading, role = heading_role(heading),
    words = words, kind = vapply(words, column_kind, ""),
    distinct = lengths(lapply(words, unique)), full = !vapply(words, anyNA, NA),
    shared = share_moving(sheet[, column, drop = FALSE])
  ))
  profile$moving <- profile$shared > 1 / 2 & profile$distinct > 1 &
    !profile$kind %in% c("marks", "counts", "numbers")
  profile
}

column_kind <- function(words) {
  words <- words[!is.na(words) & !is_missing_word(words)]
  marks <- read_marks(words)
  # A node with a bad cell is no column to drop.
  spoilt <- anyNA(marks$value) && mean(marks$style %in% "number") > 1 / 2
  if (spoilt || !anyNA(marks$style)) {
    return("marks")
  }
  timed <- is_moment(words) | grepl(packed_pattern, words)
  timed <- mean(timed) > 1 - most_slips
  kinds <- c(
    counts = !anyNA(marks$value) && any(marks$value == 0),
    times = timed && any(grepl("[0-9]:[0-9]{2}\\b|[0-9]{12}", words)) ||
      all(grepl("^1[0-9]{9}([.][0-9]+)?$", words)),
    dates = timed || all(grepl(describing_words[["years"]], words)),
    numbers = !anyNA(as_amounts(words)),
    lists = !is.null(list_mark(unique(words))),
    names = mean(duplicated(words)) > 1 / 2, text = TRUE
  )
  names(which(kinds))[1]
}

# Whether another column has mostly the words of column `at`. Counts and small
# ids would meet by chance.
has_twin_column <- function(sheet, at) {
  own <- setdiff(sheet[, at], NA)
  own <- own[is.na(read_marks(own)$value) | nchar(own) > 2]
  any(column_shares(sheet, function(words) words %in% own)[-at] > 1 / 2)
}
