# Several members in one cell.

# A list with the members in each name. In "Lee, K., Roy, A." the initials stay
# with their surname.
split_names <- function(names, split) {
  if (any(grepl(",", split, fixed = TRUE))) {
    initials <- ",(?= ?(\\p{Lu}[.][ -]?)+(,|$))"
    names <- gsub(initials, "\x01", names, perl = TRUE)
  }
  for (mark in split[order(-nchar(split))][length(split) > 1]) {
    names <- gsub(mark, member_mark, names, fixed = TRUE)
  }
  if (length(split) > 1) split <- member_mark
  spaces <- split == " "
  parts <- strsplit(names, if (spaces) "\\s+" else split, fixed = !spaces)
  flat <- trimws(gsub("\x01", ",", unlist(parts), fixed = TRUE))
  name <- rep.int(seq_along(parts), lengths(parts))[nzchar(flat)]
  flat <- flat[nzchar(flat)]
  # In "Lee K, Roy A." the full stop ends the list, and is no part of a name.
  last <- !duplicated(name, fromLast = TRUE)
  if (identical(endsWith(flat, "."), last)) {
    bare <- sub("[.]$", "", flat)
    if (any(bare[last] %in% flat)) flat <- bare
  }
  list(parts = flat, name = name)
}

split_words <- function(cells, how) {
  if (is.null(how$split)) {
    return(cells)
  }
  cells <- compact(cells)
  pieces <- split_names(cells$words, how$split)
  counts <- tabulate(pieces$name, length(cells$words))
  each <- counts[cells$code]
  check_limit("memberships", sum(as.double(each)))
  at <- sequence(each, cumsum(c(1L, counts))[cells$code])
  rows <- rep.int(cell_rows(cells), each)
  cells$filled <- tabulate(rows, length(cells$filled))
  cells$column <- rep.int(cells$column, each)
  cells$words <- unique(pieces$parts)
  cells$code <- match(pieces$parts, cells$words)[at]
  blank_words(cells, how[["na"]])
}

# The mark at which names seem to be lists, or NULL. Lists differ in length, and
# have few distinct parts, which come in any place as first names and surnames
# do not, or else are ids with digits. If the names hardly recur and so are
# `fresh`, it is enough that no length is usual and many parts change places. If
# `sure`, any mark that occurs will do.
list_mark <- function(names, sure = FALSE, fresh = FALSE) {
  names <- head(names, 2000)
  # The last three are as often within ids, such as those of colour rings.
  marks <- c(";", "|", ",", "\n", "+", "&", "/", " and ", " ", "-", "_", ":")
  if (!fresh) marks <- head(marks, -3)
  marks <- Filter(function(mark) {
    any(grepl(mark, names, fixed = TRUE, useBytes = TRUE))
  }, marks)
  Find(function(mark) {
    pieces <- split_names(names, mark)
    first <- !duplicated(pieces$name)
    moves <- pieces$parts %in%
      intersect(pieces$parts[first], pieces$parts[!first])
    few <- length(unique(pieces$parts)) < 0.75 * length(names)
    ids <- mark == " " && all(grepl("[0-9]", pieces$parts))
    sizes <- tabulate(pieces$name)
    place <- sequence(sizes)
    shifted <- pieces$parts[place != place[match(pieces$parts, pieces$parts)]]
    ragged <- fresh && max(tabulate(sizes)) <= length(names) / 2 &&
      mean(pieces$parts %in% shifted) > most_slips
    is_varied(sizes) && any(ids, ragged, few && mean(moves) > 1 / 2)
  }, marks) %||% if (sure && length(marks) > 0) marks[[1]]
}
