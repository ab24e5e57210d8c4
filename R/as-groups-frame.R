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
                                 layout = c("auto", "matrix", "basket", "long"),
                                 quiet = FALSE) {
  check_no_dots(...)
  if (!is.null(group) && is.null(node)) {
    bad_argument("node", "given along with `group`")
  }
  told <- told_arguments()
  top <- function() head(x, sample_size[["rows"]])
  read <- function(args, sample) {
    read_frame(if (sample) top() else x, reading_options(args))
  }
  cells <- function() frame_cells(top(), which(vapply(x, is.atomic, NA)), NULL)
  # A table of nothing but 0 and 1 leaves nothing to choose.
  quiet <- check_flag(quiet) || all(vapply(top(), is_binary, NA))
  announce(with_readings(read, told, cells), quiet)
}

# Stands between the members of a list column, and in no name.
member_mark <- "\x1f"

read_frame <- function(x, how) {
  check_shape(if (is.null(how$group)) nrow(x) else min(nrow(x), 1), ncol(x))
  valid_text(names(x))
  how[c("header", "skip")] <- list(TRUE, 0)
  lists <- which(vapply(x, function(one) is.list(one) && is.null(dim(one)), NA))
  if (is.null(how$node) && length(lists) == 1) how$node <- unname(lists)
  for (at in intersect(lists, frame_columns("node", x, how))) {
    how[c("layout", "split")] <- list("long", member_mark)
    x[[at]] <- vapply(x[[at]], function(members) {
      paste(stats::na.omit(as_ids(unlist(members))), collapse = member_mark)
    }, "")
  }
  named <- function(...) unlist(lapply(c(...), frame_columns, x, how))
  plain <- vapply(x, is_plain, NA)
  wanted <- setdiff(seq_along(x), named("drop"))
  if (!is.null(how$node)) {
    telling <- is.null(how$group) | says(names(x), "where") |
      vapply(x, may_tell, NA)
    wanted <- intersect(wanted, which(plain & telling))
  }
  wanted <- sort(union(wanted, named("group", "node", "present", "id", "info")))
  if (!all(plain[wanted])) {
    abort(
      "type", "The frame needs one value a row in ",
      name_columns(wanted[!plain[wanted]], names(x)), ", unless that is a ",
      "list of members and is given as `node`."
    )
  }
  top <- head(x, sample_size[["rows"]])
  binary <- vapply(top[setdiff(wanted, named("info"))], is_binary, NA)
  how$layout <- how$layout %||% if (all(binary)) {
    "matrix"
  } else {
    guess_layout(find_table(frame_cells(top, wanted, how), how), how)
  }
  # A row of zeros, or with a blank in `node`, has no cells but is a group.
  if (how$layout == "matrix" || (is.null(how$group) && !is.null(how$node))) {
    how$empty_rows <- how$empty_rows %||% TRUE
  }
  read_cells(frame_cells(x, wanted, how), how)
}

# Whether a column beside a list of memberships could mark absences, or days on
# which the groups are numbered anew. The others need not be turned into words.
may_tell <- function(column) {
  if (is.numeric(column) || is.logical(column)) {
    return(any(column <= 0, na.rm = TRUE))
  }
  top <- as.character(head(column))
  any(!is.na(read_marks(top)$style)) || all(is_moment(top))
}

is_binary <- function(column) {
  is.logical(column) ||
    (is.numeric(column) && all(column == 0 | column == 1, na.rm = TRUE))
}

# In a matrix NA is a word, unless blanks mean absent, and the zeros of a column
# of 0 and 1 are left out. Elsewhere NA is a blank.
frame_cells <- function(x, wanted, how) {
  matrix <- identical(how$layout, "matrix")
  sparse <- matrix & vapply(x[wanted], is_binary, TRUE) &
    !wanted %in% frame_columns("id", x, how)
  coded <- Map(function(column, sparse) {
    rows <- seq_along(column)
    if (sparse) {
      rows <- not_zero(column)
      column <- as.integer(column[rows])
    }
    distinct <- unique(column)
    words <- as_ids(distinct)
    words[is.na(distinct)] <- if (matrix && how$blanks == "error") "NA" else ""
    list(rows = rows, words = words, code = match(column, distinct))
  }, x[wanted], sparse)
  gather <- function(part) unlist(lapply(coded, `[[`, part), use.names = FALSE)
  sizes <- lengths(lapply(coded, `[[`, "rows"))
  before <- head(cumsum(c(0L, lengths(lapply(coded, `[[`, "words")))), -1)
  row <- as.integer(gather("rows"))
  order <- order(row, method = "radix")
  cells <- headed_cells(
    names(x), row, rep.int(wanted, sizes)[order], as.character(gather("words")),
    (gather("code") + rep.int(before, sizes))[order], 0:nrow(x), "row"
  )
  cells$frame <- as.list(x)
  cells$row_names <- if (is.character(attr(x, "row.names"))) rownames(x)
  c(blank_words(cells, how$na), blank_is_absent = any(sparse))
}

# The positions of the columns in that argument. `id = TRUE` is the first.
frame_columns <- function(argument, x, how) {
  columns <- how[[argument]]
  if (is.logical(columns)) columns <- which(columns)
  vapply(columns, find_column, 0L, names(x), argument)
}
