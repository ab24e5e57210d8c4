#' Read groups from a file
#'
#' Reads CSV, TSV or other delimited text, gzipped or not, and Excel workbooks
#' (with the readxl package). It works out how the file is laid out, and says in
#' one line what it took. Where the file can be read in two ways, a warning or
#' an error names the argument that settles it.
#'
#' Every argument whose default is `NULL` is guessed or unused until you give
#' it. A column is given by its heading or its position in the file.
#'
#' @param file String: the path.
#' @param layout String. See Layouts.
#' @param nodes String: whether the nodes of a matrix are its `"columns"` or its
#'   `"rows"`. Left out, they are the columns, unless headings such as `bird` or
#'   `flock1` say otherwise.
#' @param group,node The columns of a long file that hold the group and the
#'   member.
#' @param ... Must be empty.
#' @param sep One character, or `" "` for any run of spaces and tabs. Guesses
#'   are tab, semicolon, bar, comma and space.
#' @param header Logical: whether the first row holds headings.
#' @param id The column that names the rows of a matrix or the baskets, or
#'   `FALSE` for none.
#' @param skip Whole number of title lines above the header or the data.
#' @param drop Columns to leave out, such as a date or a site. Without
#'   `drop`, a matrix's column with such a heading is an error if it is unlike
#'   those of the nodes. Any `drop`, even `character()`, turns that check off,
#'   so name every such column.
#' @param present The column of a long file whose zeros mark rows that are not
#'   memberships.
#' @param counts String: in a matrix, a count above 1 is an `"error"` or means
#'   `"presence"`.
#' @param blanks String: in a matrix that also has zeros, a blank cell is an
#'   `"error"` or means `"absent"`.
#' @param na Character vector of cells to take as blank. `NA` is otherwise a
#'   name like any other.
#' @param empty_rows Logical: whether a blank row between baskets, or between
#'   rows of ticks, is an empty group. Blank rows at either end never are.
#' @param quote Logical: whether double quotes enclose cells.
#' @param encoding String for [iconv()]. Guesses are UTF-8, UTF-16, UTF-32 and,
#'   failing those, Windows-1252.
#' @param sheet Name or position of a workbook's sheet.
#' @param quiet Logical: whether to leave out the message.
#'
#' @section Layouts:
#' * `"matrix"`: a row for each group and a column for each node, or the other
#'   way round. Cells are 1 and 0 (also `1.0` or `1,0`), TRUE and FALSE, yes and
#'   no, or a tick or x and blanks. A row of zeros is an empty group.
#' * `"basket"`: one group a line, as a list of members, padded or not.
#' * `"long"`: one membership a line. Other columns are ignored.
#'
#' Ids stay text, so `007` is not `7`. Spaces around a cell are removed, and a
#' member that is repeated in a group counts once. Nodes keep a matrix's order,
#' and are otherwise sorted by name.
#' @return A [hub_groups].
#' @examples
#' file <- tempfile(fileext = ".csv")
#' writeLines(c("flock;ann;bob;cy", "A;x;x;", "B;;x;x", "C;x;;"), file)
#' read_groups(file)
#'
#' writeLines(c("tea,cake", "cake", "tea,milk,cake"), file)
#' read_groups(file)
#' unlink(file)
#' @export
read_groups <- function(file, layout = c("auto", "matrix", "basket", "long"),
                        nodes = c("columns", "rows"), group = NULL, node = NULL,
                        ..., sep = NULL, header = NULL, id = NULL, skip = NULL,
                        drop = NULL, present = NULL,
                        counts = c("error", "presence"),
                        blanks = c("error", "absent"), na = NULL,
                        empty_rows = NULL, quote = TRUE, encoding = NULL,
                        sheet = NULL, quiet = FALSE) {
  check_no_dots(...)
  quiet <- check_flag(quiet)
  if (!is.null(na) && !is.character(na)) {
    bad_argument("na", "a character vector")
  }
  how <- list(
    nodes = if (!missing(nodes)) check_choice(nodes), group = group,
    node = node,
    header = if (!is.null(header)) check_flag(header), id = id,
    skip = if (!is.null(skip)) check_count(skip, 0), drop = drop,
    present = present, counts = check_choice(counts),
    blanks = check_choice(blanks), na = na,
    empty_rows = if (!is.null(empty_rows)) check_flag(empty_rows)
  )
  layout <- implied_layout(check_choice(layout), how)
  report <- progress_reporter("Reading", interactive() && !quiet)
  cells <- file_cells(file, sep, check_flag(quote), encoding, sheet, report)
  report(0.6)
  skipped <- if (is.null(how$skip)) 0 else sum(cells$line <= how$skip)
  cells <- rows_after(blank_words(cells, na), skipped)
  if (layout == "auto") layout <- guess_layout(cells)
  report(0.7)
  result <- switch(layout,
    matrix = read_matrix(cells, how),
    basket = read_baskets(cells, how),
    long = read_long(cells, how)
  )
  check_names_read(result$x)
  if (!quiet) announce(result$x, c(result$took, cells$source))
  result$x
}

# Some arguments belong to one layout, and so choose it.
implied_layout <- function(layout, how) {
  implied <- c(
    `nodes = "rows"` = if (identical(how$nodes, "rows")) "matrix",
    counts = if (how$counts != "error" && layout == "auto") "matrix",
    group = if (!is.null(how$group)) "long",
    node = if (!is.null(how$node)) "long",
    present = if (!is.null(how$present)) "long"
  )
  if (layout == "auto" && length(implied) > 0) {
    layout <- implied[[length(implied)]]
  }
  misplaced <- implied[implied != layout & names(implied) != "counts"]
  if (length(misplaced) > 0) {
    abort(
      "argument", "`", names(misplaced)[1], "` belongs to the ", misplaced[1],
      " layout, not the ", layout, " one."
    )
  }
  layout
}

file_cells <- function(file, sep, quote, encoding, sheet, report) {
  check_string(file)
  if (!utils::file_test("-f", file) || file.access(file, 4) != 0) {
    abort(
      "file", quoted(file), " is not a file that can be read. Check the path."
    )
  }
  if (!is.null(sep) && !grepl("^[\t !#-~]?$", check_string(sep), perl = TRUE)) {
    bad_argument("sep", "one character, such as \",\" or \"\\t\"")
  }
  if (!is.null(encoding)) check_string(encoding)
  file <- normalizePath(file)
  if (is_workbook(file)) {
    return(excel_cells(file, sheet))
  }
  if (!is.null(sheet)) abort("argument", "`sheet` applies only to a workbook.")
  delimited_cells(file, sep, quote, encoding, report)
}

check_names_read <- function(x) {
  nodes <- x$nodes
  failed <- intersect(
    c("#N/A", "#REF!", "#VALUE!", "#DIV/0!", "#NAME?"), c(nodes, x$groups)
  )
  if (length(failed) > 0) {
    warn_ambiguous(
      quoted(failed[1]),
      " was taken as a name, but is how a spreadsheet shows ",
      "an error. Correct it, or give it in `na`."
    )
  }
  # Two stray quotes on different lines look like one long cell.
  broken <- nodes[grepl("\n", nodes, fixed = TRUE)]
  if (length(broken) > 0) {
    warn_ambiguous(
      "The node ", quoted(clip(broken[1], 40)), " runs over a line break. If ",
      "quotes are part of the names, use `quote = FALSE`."
    )
  }
}

announce <- function(x, took) {
  empty <- sum(group_sizes(x) == 0)
  inform(
    "read", "Read ", counted(nrow(x), "group"),
    if (empty > 0) paste0(" (", number(empty), " empty)"), " of ",
    counted(ncol(x), "node"), ": ", paste(took, collapse = ", "), "."
  )
}
