#' Read groups from a file
#'
#' Reads CSV, TSV or other delimited text, compressed or not, Excel workbooks
#' (with the readxl package), ARFF, SPMF, MatrixMarket (Matrix), and JSON Lines
#' and the Hypergraph Interchange Format (jsonlite). It says what it took, and
#' shows one group. Where it is unsure, a warning or an error lists up to three
#' calls that it has tried, with what each gives. Their arguments are also the
#' condition's `readings`. [as_groups()] reads a data frame by the same rules.
#'
#' Every argument whose default is `NULL` is guessed or unused until you give
#' it. A column is given by its heading or its position in the file.
#'
#' @param file String: the path.
#' @param layout String. See Layouts.
#' @param nodes String: whether the nodes of a matrix are its `"columns"` or its
#'   `"rows"`. Left out, they are the columns, unless headings such as `bird` or
#'   `flock1` say otherwise; there is a warning if nothing says and the columns
#'   outnumber the rows. For baskets, `"rows"` means one group a column.
#' @param group,node The columns that hold the group and the member. Several
#'   `group` columns form one key, such as card and day. Several `node` columns
#'   all hold members. With `node` alone each row is a group, unless a file has
#'   one membership a line and an evident group column.
#' @param ... Must be empty.
#' @param sep One character, or `" "` for any run of spaces and tabs. Guesses
#'   are tab, semicolon, bar, comma and space.
#' @param header Logical: whether the first row holds headings.
#' @param id The column that names the rows of a matrix or the baskets, or
#'   `FALSE` for none.
#' @param skip Whole number of title lines above the header or the data.
#' @param drop Columns to leave out. `character()` says that all hold nodes,
#'   even years or dates.
#' @param present The column of a long file that says which rows are
#'   memberships. Zeros, and negative quantities such as returns, are not.
#' @param counts String: in a matrix, any other positive number than 1 is an
#'   `"error"` or means `"presence"`.
#' @param blanks String: a blank cell in a matrix that also has zeros, or a
#'   blank member in a long file, is an `"error"` or means `"absent"`.
#' @param na Character vector of cells to take as blank. Left out, padding at
#'   the ends of rows is found, and `NA` is otherwise a name like any other.
#' @param empty_rows Logical: whether a blank row between baskets, or between
#'   rows of ticks, is an empty group. Blank rows at either end never are.
#' @param quote Logical: whether double quotes enclose cells.
#' @param encoding String for [iconv()]. Guesses are UTF-8, UTF-16, UTF-32 and,
#'   failing those, Windows-1252.
#' @param sheet Name or position of a workbook's sheet.
#' @param quiet Logical: whether to leave out the message.
#' @param info Columns that describe the group, such as a date or a site. They
#'   are kept as [group_info()]. Dates become `Date`, date-times `POSIXct` (in
#'   UTC) and times of day `difftime`. One error names all columns that seem to
#'   be such and are in none of `info`, `drop` and `keep`.
#' @param split String that separates several members in one cell; `" "` is any
#'   run of spaces. At a comma, initials stay with their surname. `FALSE` says
#'   that each cell is one name.
#' @param keep Columns that hold nodes, though they seem to describe the group.
#' @param dates String: `"dmy"` or `"mdy"`, where day and month could be
#'   swapped. Without it such a column stays text, with a warning.
#'
#' @section Layouts:
#' * `"matrix"`: a row for each group and a column for each node, or the other
#'   way round. Cells are 1 and 0 (also `1.0` or `1,0`), TRUE and FALSE, yes and
#'   no, P and A, or a tick or x and blanks. A row of zeros is an empty group.
#' * `"basket"`: one group a line, as a list of members, padded or not.
#' * `"long"`: one membership a line. Other columns are ignored.
#'
#' An ARFF file, dense or sparse, is a matrix in which `?` is absent for an
#' attribute with one value. An SPMF file is baskets, with its `@ITEM` names and
#' without its utilities. A row or column of totals is left out.
#'
#' In an xlsx workbook, the tidyxl package finds cells that show an error such
#' as `#N/A`. In an old xls workbook they are read as blanks.
#'
#' Ids stay text, so `007` is not `7`. Spaces around a cell are removed, and a
#' member that is repeated in a group counts once. Composed and decomposed
#' accents are one spelling, and so are plain and no-break spaces. Nodes keep a
#' matrix's order, and are otherwise sorted by name.
#' @return A [hub_groups].
#' @examples
#' file <- tempfile(fileext = ".csv")
#' writeLines(c("flock;ann;bob;cy", "A;x;x;", "B;;x;x", "C;x;;"), file)
#' read_groups(file)
#'
#' writeLines(c("tea,cake", "cake", "tea,milk,cake"), file)
#' read_groups(file)
#'
#' writeLines(c("date,birds", "2024-03-01,ann bob", "2024-03-02,bob"), file)
#' group_info(read_groups(file, node = "birds", split = " ", info = "date"))
#' unlink(file)
#' @export
read_groups <- function(file, layout = c("auto", "matrix", "basket", "long"),
                        nodes = c("columns", "rows"), group = NULL, node = NULL,
                        ..., sep = NULL, header = NULL, id = NULL, skip = NULL,
                        drop = NULL, present = NULL,
                        counts = c("error", "presence"),
                        blanks = c("error", "absent"), na = NULL,
                        empty_rows = NULL, quote = TRUE, encoding = NULL,
                        sheet = NULL, quiet = FALSE, info = NULL, split = NULL,
                        keep = NULL, dates = NULL) {
  check_no_dots(...)
  quiet <- check_flag(quiet)
  args <- mget(setdiff(names(formals()), c("file", "quiet", "...")))
  given <- args[intersect(names(match.call()), names(args))]
  do.call(reading_options, args)
  report <- progress_reporter("Reading", interactive() && !quiet)
  source <- c("sep", "quote", "encoding", "sheet")
  open <- function(args) {
    do.call(file_cells, c(list(file, split, report), args[source]))
  }
  whole <- open(args)
  if (!is.null(whole$foreign)) {
    x <- suppressMessages(do.call(as_groups, c(list(whole$foreign), given)))
    if (!quiet) announce(x, "by its own format")
    return(x)
  }
  defaults <- lapply(formals()[names(args)], eval)
  cells_for <- function(now, sample) {
    cells <- if (identical(now[source], args[source])) whole else open(now)
    n <- min(sample_size[["rows"]], length(cells$filled))
    if (sample) cells <- compact(keep_rows(cells, seq_len(n)))
    skipped <- if (is.null(now$skip)) 0 else sum(cells$line <= now$skip)
    rows_after(blank_words(cells, now[["na"]]), skipped, is.null(cells$known))
  }
  result <- with_readings(
    function(changes, sample) {
      args <- replace(defaults, names(changes), changes)
      how <- do.call(reading_options, args)
      result <- read_cells(cells_for(args, sample), how)
      if (sample) result$x else result
    },
    given, paste0("read_groups(", deparse(file)),
    function() cells_for(args, TRUE)
  )
  if (!quiet) announce(result$x, c(result$took, whole$source), result$left_out)
  result$x
}

# What the user has said, checked. An entry is NULL where it is to be guessed.
reading_options <- function(layout, nodes, counts, blanks, na, split, dates,
                            header, skip, empty_rows, ...) {
  if (!is.null(na) && !is.character(na)) {
    bad_argument("na", "a character vector")
  }
  if (!is.null(split) && !isFALSE(split) && !nzchar(check_string(split))) {
    bad_argument("split", "at least one character")
  }
  how <- list(
    nodes = given_nodes(nodes),
    counts = check_choice(counts, c("error", "presence")),
    blanks = check_choice(blanks, c("error", "absent")), na = na,
    split = if (!isFALSE(split)) split, settled = !is.null(split),
    dates = if (!is.null(dates)) check_choice(dates, c("dmy", "mdy")),
    header = if (!is.null(header)) check_flag(header),
    skip = if (!is.null(skip)) check_count(skip, 0),
    empty_rows = if (!is.null(empty_rows)) check_flag(empty_rows), ...
  )
  layout <- check_choice(layout, c("auto", "matrix", "basket", "long"))
  c(how, list(layout = implied_layout(layout, how)))
}

# NULL while `nodes` is at its default.
given_nodes <- function(nodes) {
  chosen <- check_choice(nodes, c("columns", "rows"))
  if (length(nodes) == 1) chosen
}

# Some arguments belong to one layout, and so choose it. NULL if none does.
implied_layout <- function(layout, how) {
  rows <- identical(how$nodes, "rows")
  long <- names(Filter(Negate(is.null), how[c("group", "node", "present")]))
  if (length(long) > 0) {
    if (rows || !layout %in% c("auto", "long")) {
      abort(
        "argument", "`", long[1], "` belongs to the long layout, and does not ",
        "go with ",
        if (rows) "`nodes = \"rows\"`" else paste("the", layout, "one"), "."
      )
    }
    return("long")
  }
  if (rows && layout == "long") {
    abort("argument", "`nodes = \"rows\"` does not go with the long layout.")
  }
  switch(layout,
    auto = if (rows || how$counts != "error") "matrix",
    basket = if (rows) "columns" else "basket",
    layout
  )
}

# The one road from cells to groups, for files and data frames. Where the source
# itself settles an option, it is in `cells$known`.
read_cells <- function(cells, how) {
  for (name in names(cells$known)) {
    how[name] <- list(how[[name]] %||% cells$known[[name]])
  }
  if (isTRUE(cells$blank_is_absent)) how$blanks <- "absent"
  if (length(cells$filled) == 1 && is.null(how$header)) check_not_header(cells)
  cells <- without_total_row(cells)
  if (is.null(how$na) && (is.null(how$layout) || length(how$node) > 1)) {
    cells <- without_padding(cells)
  }
  layout <- how$layout %||% choose_layout(cells, how)
  if (layout == "matrix" && !is.null(how$split)) {
    warn_unused("split", "a matrix")
  }
  result <- switch(layout,
    matrix = read_matrix(cells, how),
    basket = read_baskets(cells, how),
    columns = read_columns(cells, how),
    long = read_long(cells, how)
  )
  result$x["info"] <- list(result$info)
  result$left_out <- c(cells$left_out, result$left_out)
  doubt_names(result$x, how$na)
  check_members(result$x, how, layout)
  with_doubts(
    result$x, layout != "matrix" || is.null(cells$frame),
    layout == "matrix" || how$settled
  )
  result
}

check_not_header <- function(cells) {
  first <- cells$words[cells$code[1]]
  known <- !is.na(heading_role(word_stems(first))) || says_context(first)
  if (cells$column[1] > 1 || known) refuse_header_alone()
}

file_cells <- function(file, split, report, sep, quote, encoding, sheet) {
  check_string(file)
  quote <- check_flag(quote)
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
  bytes <- read_bytes(file)
  foreign <- foreign_data(bytes, file)
  if (!is.null(foreign)) {
    return(list(foreign = foreign))
  }
  decoded <- read_text(bytes, encoding)
  rm(bytes)
  cells <- format_cells(decoded$bytes) %||%
    delimited_cells(decoded$bytes, sep, quote, split, report)
  cells$source <- c(cells$source, setdiff(decoded$encoding, "UTF-8"))
  cells
}

announce <- function(x, took, left_out = NULL) {
  took <- c(took, sprintf("%s left out", left_out))
  empty <- sum(group_sizes(x) == 0)
  inform(
    "read", "Read ", counted(nrow(x), "group"),
    if (empty > 0) paste0(" (", number(empty), " empty)"), " of ",
    counted(ncol(x), "node"), ": ", toString(took), ". ", example_group(x)
  )
}
