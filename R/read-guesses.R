# Readings worth trying on any table, from what its columns hold. Best first.

guess_readings <- function(cells) {
  rows <- some_rows(cells, table_top(cells, lower_rows(cells)))
  body <- some_rows(rows, 2)
  columns <- head(used_columns(body), most_described)
  header <- row_words(rows, 1)
  headings <- header[columns]
  named <- nzchar(headings, TRUE) %in% TRUE & !anyDuplicated(header) &
    unique_rows(rows, 1)
  name <- function(at) if (all(named[at])) headings[at] else columns[at]
  words <- lapply(columns, column_words, cells = body)
  kind <- vapply(words, column_kind, "")
  marked <- kind %in% c("marks", "counts")
  table <- lapply(unique(list(kind == "marks", marked)), function(nodes) {
    args <- list(layout = "matrix", nodes = "columns", drop = columns[!nodes])
    if (any(kind[nodes] == "counts")) args$counts <- "presence"
    if (sum(nodes) > 1) args
  })
  # A heading such as "authors" speaks for a list that its cells do not prove.
  said <- heading_role(headings) %in% "node"
  ranked <- setdiff(order(!said), which(kind %in% c("marks", "moments")))
  lists <- lapply(ranked, function(at) {
    mark <- list_mark(setdiff(words[[at]], NA), said[at] && kind[at] == "")
    if (!is.null(mark)) list(node = name(at), split = mark)
  })
  kind[ranked[lengths(lists) > 0]] <- "lists"
  long <- lapply(key_pairs(words, headings, kind), function(pair) {
    list(group = name(pair[-1]), node = name(pair[1]))
  })
  baskets <- length(moving_codes(rows)) > 0 && mean(marked) < 1 / 2
  spaced <- all(columns %% 2 == 1) && !any(nzchar(header[columns[-1] - 1]))
  Filter(length, c(
    table[sum(marked) > 2], lists, long, table,
    list(list(layout = "basket"))[baskets],
    list(list(layout = "basket", nodes = "rows", header = TRUE))[spaced]
  ))
}

# "marks", "counts", "moments", "lists", "names" that recur, or "".
column_kind <- function(words) {
  words <- words[!is.na(words)]
  marks <- read_marks(words)
  # A node with a bad cell is no column to drop.
  spoilt <- anyNA(marks$value) && mean(marks$style %in% "number") > 1 / 2
  years <- grepl(describing_words[["years"]], words)
  kinds <- c(
    marks = spoilt || !anyNA(marks$style),
    counts = !anyNA(marks$value) && any(marks$value == 0),
    moments = all(is_moment(words) | years),
    lists = !is.null(list_mark(unique(words))),
    names = mean(duplicated(words)) > 1 / 2
  )
  c(names(which(kinds)), "")[1]
}

# The member's column and then the group's, for one membership a row. The right
# ones tell the rows apart, and a group's rows tend to stand together.
key_pairs <- function(words, headings, kind) {
  codes <- lapply(words, function(x) match(x, x))
  n <- length(codes[[1]])
  distinct <- function(code) sum(!duplicated(code))
  joint <- function(at) {
    Reduce(function(a, b) match(a, a) * (n + 1) + b, codes[at])
  }
  usable <- !vapply(words, anyNA, NA) & vapply(codes, distinct, 0) < n
  usable <- which(usable & !kind %in% c("marks", "lists"))
  usable <- head(usable, most_title_rows)
  role <- heading_role(headings)
  context <- says_context(headings) | kind == "moments"
  keys <- as.list(usable)
  for (at in usable[context[usable]]) {
    keys <- c(keys, lapply(usable[!context[usable]], function(key) c(at, key)))
  }
  pairs <- unlist(lapply(usable[!context[usable]], function(node) {
    lapply(Filter(function(key) !node %in% key, keys), append, node, 0)
  }), recursive = FALSE)
  apart <- vapply(pairs, function(pair) distinct(joint(pair)) / n, 0)
  score <- 4 * apart + vapply(pairs, function(pair) {
    key <- joint(pair[-1])
    together <- distinct(key) / length(rle(key)$lengths)
    together / 4 - length(pair) / 3 - (distinct(key) > 0.8 * n) +
      (role[pair[1]] %in% c("node", "id") + "group" %in% role[pair[-1]]) / 2
  }, 0)
  # Beside a column of lists, rows are likely groups, unless no pair recurs.
  likely <- apart == 1 | !"lists" %in% kind
  head(pairs[likely][order(-score[likely])], 2 * most_readings)
}
