# A data frame becomes cells, and takes the same road as a file.

#' @rdname as_groups
#' @export
as_groups.data.frame <- function(x, ..., nodes = c("columns", "rows"),
                                 counts = c("error", "presence"),
                                 group = NULL, node = NULL, id = NULL,
                                 info = NULL, split = NULL, present = NULL,
                                 drop = NULL, keep = NULL,
                                 blanks = c("error", "absent"), na = NULL,
                                 dates = NULL, empty_rows = NULL,
                                 layout = c(
                                   "auto", "matrix", "basket", "long"
                                 )) {
  check_no_dots(...)
  if (!is.null(group) && is.null(node)) {
    bad_argument("node", "given along with `group`")
  }
  how <- reading_options(
    layout = layout, nodes = nodes, counts = counts, blanks = blanks, na = na,
    split = split, dates = dates,
    group = group, node = node, id = id, drop = drop, present = present,
    info = info, keep = keep, header = TRUE, skip = 0,
    empty_rows = if (!is.null(empty_rows)) check_flag(empty_rows)
  )
  if (nrow(x) == 0) abort("empty", "The data hold no groups.")
  if (ncol(x) == 0) abort("empty", "The data hold no nodes.")
  check_shape(if (is.null(group)) nrow(x) else 0, ncol(x))
  wanted <- wanted_columns(x, how)
  how$layout <- how$layout %||% frame_layout(x, wanted, how)
  # A row of zeros, or with a blank in `node`, has no cells but is a group.
  if (how$layout == "matrix" ||
    (how$layout == "long" && is.null(group) && !is.null(node))) {
    how$empty_rows <- how$empty_rows %||% TRUE
  }
  result <- read_cells(blank_words(frame_cells(x, wanted, how), na), how)
  note_table(result$left_out, isTRUE(result$turned))
  result$x
}

# The columns to turn into words. A list of memberships needs few, and only a
# number or a mark could say that a row is absent.
wanted_columns <- function(x, how) {
  named <- function(...) {
    unlist(lapply(c(...), function(argument) {
      if (!is.logical(how[[argument]])) {
        vapply(how[[argument]], find_column, 0L, names(x), argument)
      }
    }))
  }
  plain <- vapply(x, function(x) is.atomic(x) && is.null(dim(x)), TRUE)
  wanted <- setdiff(seq_along(x), named("drop"))
  if (!is.null(how$node)) {
    telling <- vapply(x, function(column) {
      if (is.numeric(column) || is.logical(column)) {
        return(any(column <= 0, na.rm = TRUE) || is.null(how$group))
      }
      is.null(how$group) ||
        !anyNA(read_marks(utils::head(as.character(column)))$value)
    }, TRUE)
    wanted <- intersect(wanted, which(plain & telling))
  }
  wanted <- union(wanted, named("group", "node", "present", "id", "info"))
  odd <- intersect(which(!plain), wanted)
  if (length(odd) > 0) {
    abort(
      "type", "Column ", listed(quoted(names(x)[odd])),
      " must hold one value a ",
      "row. A list of members can be given to as_groups() by itself."
    )
  }
  sort(wanted)
}

is_binary <- function(column) {
  is.logical(column) ||
    (is.numeric(column) && all(column == 0 | column == 1, na.rm = TRUE))
}

frame_layout <- function(x, wanted, how) {
  top <- utils::head(x, 2000)
  info <- vapply(how$info, find_column, 0L, names(x), "info")
  if (all(vapply(top[setdiff(wanted, info)], is_binary, TRUE))) {
    return("matrix")
  }
  cells <- without_total_row(blank_words(frame_cells(top, wanted, how), how$na))
  if (is.null(how$na)) cells <- suppressWarnings(without_padding(cells))
  choose_layout(cells, how)
}

# In a matrix NA is a word, unless blanks mean absent, and the zeros of a column
# of 0 and 1 are left out. Elsewhere NA is a blank.
frame_cells <- function(x, wanted, how) {
  matrix <- identical(how$layout, "matrix")
  sparse <- matrix & vapply(x[wanted], is_binary, TRUE) &
    !wanted %in% id_column(x, how)
  coded <- Map(function(column, sparse) {
    rows <- seq_along(column)
    if (sparse) {
      rows <- which(
        if (anyNA(column)) is.na(column) | column != 0 else column != 0
      )
      column <- as.integer(column[rows])
    }
    distinct <- unique(column)
    words <- as_ids(distinct)
    words[is.na(distinct)] <- if (matrix && how$blanks == "error") "NA" else ""
    list(rows = rows, words = words, code = match(column, distinct))
  }, x[wanted], sparse)
  gather <- function(part) unlist(lapply(coded, `[[`, part), use.names = FALSE)
  sizes <- lengths(lapply(coded, `[[`, "rows"))
  before <- cumsum(c(0L, lengths(lapply(coded, `[[`, "words"))))[
    seq_along(coded)
  ]
  row <- as.integer(gather("rows"))
  order <- order(row, method = "radix")
  cells <- headed_cells(
    names(x), row, rep.int(wanted, sizes)[order], as.character(gather("words")),
    (gather("code") + rep.int(before, sizes))[order], 0:nrow(x), "row"
  )
  cells$frame <- as.list(x)
  cells$row_names <- if (is.character(attr(x, "row.names"))) rownames(x)
  cells$blank_is_absent <- any(sparse)
  cells
}

id_column <- function(x, how) {
  if (!is.null(how$id) && !isFALSE(how$id)) {
    if (isTRUE(how$id)) 1 else find_column(how$id, names(x), "id")
  }
}
