# Readings worth trying on any table, from what its columns hold. Best first.

guess_readings <- function(cells) {
  rows <- some_rows(cells, table_top(cells, lower_rows(cells)))
  header <- row_words(rows, 1)
  body <- some_rows(rows, 2)
  columns <- utils::head(used_columns(body), most_described)
  words <- lapply(columns, column_words, cells = body)
  named <- nzchar(header[columns], TRUE) %in% TRUE & !anyDuplicated(header)
  name <- function(at) {
    if (all(named[at]) && unique_rows(rows, 1)) header[
      columns[at]
    ] else columns[at]
  }
  marks <- lapply(words, function(x) read_marks(unique(x[!is.na(x)])))
  binary <- vapply(marks, function(x) !anyNA(x$style), NA)
  counts <- vapply(marks, function(x) !anyNA(x$value) && any(x$value == 0), NA)
  table <- lapply(unique(list(binary, binary | counts)), function(nodes) {
    if (sum(nodes) > 1) {
      c(
        list(layout = "matrix", nodes = "columns", drop = columns[!nodes]),
        if (any(nodes & !binary)) list(counts = "presence")
      )
    }
  })
  lists <- lapply(which(!binary), function(at) {
    names <- unique(stats::na.omit(words[[at]]))
    role <- heading_role(header[columns[at]]) %in% "node"
    mark <- list_mark(names, role)
    if (!is.null(mark) && !any(is_moment(names))) {
      structure(list(node = name(at), split = mark), rank = !role)
    }
  })
  unkeyed <- replace(binary, which(!binary)[lengths(lists) > 0], TRUE)
  lists <- Filter(length, lists)
  long <- lapply(key_pairs(words, header[columns], unkeyed), function(pair) {
    list(group = name(pair[-1]), node = name(pair[1]))
  })
  Filter(length, c(
    if (sum(binary | counts) > 2) table,
    lists[order(vapply(lists, attr, NA, "rank"))], long, table,
    list(list(layout = "basket")),
    if (all(columns %% 2 == 1) && !any(nzchar(header[columns[-1] - 1]))) {
      list(list(layout = "basket", nodes = "rows", header = TRUE))
    }
  ))
}

# The member's column and then the group's, for one membership a row. The right
# ones tell the rows apart, and a group's rows tend to stand together.
key_pairs <- function(words, headings, unkeyed) {
  codes <- lapply(words, function(x) match(x, x))
  n <- length(codes[[1]])
  distinct <- function(code) sum(!duplicated(code))
  joint <- function(at) {
    Reduce(function(a, b) match(a, a) * (n + 1) + b, codes[at])
  }
  usable <- utils::head(which(
    !unkeyed & !vapply(words, anyNA, NA) & vapply(codes, distinct, 0) < n
  ), most_title_rows)
  role <- heading_role(headings)
  context <- says_context(headings) |
    vapply(words, function(x) all(is_moment(utils::head(x))), NA)
  keys <- as.list(usable)
  for (at in usable[context[usable]]) {
    keys <- c(keys, lapply(usable[!context[usable]], function(key) c(at, key)))
  }
  pairs <- unlist(lapply(usable[!context[usable]], function(node) {
    lapply(
      Filter(function(key) !node %in% key, keys), function(key) c(node, key)
    )
  }), recursive = FALSE)
  score <- vapply(pairs, function(pair) {
    key <- joint(pair[-1])
    4 * distinct(joint(pair)) / n + distinct(key) / length(
      rle(key)$lengths
    ) / 4 -
      length(pair) / 3 - (distinct(key) > 0.8 * n) +
      (role[pair[1]] %in% c("node", "id") + "group" %in% role[pair[-1]]) / 2
  }, 0)
  utils::head(pairs[order(-score)], 2 * most_readings)
}
