#' Read groups from a file
#'
#' Reads delimited text such as CSV (compressed or not), Excel workbooks, ARFF,
#' SPMF, KONECT, MatrixMarket, JSON and the Hypergraph Interchange Format.
#' It says what it took, and shows one group. An argument that you leave out is
#' guessed. If the file can be read in two ways, an error lists the calls that
#' it has tried, with what each gives. Their arguments are the error's
#' `readings`, and giving them settles the doubt. Where none is clearly right,
#' it shows the columns instead, and a call to fill in.
#' Give a column by its heading or its position. For a logger's detections, use
#' [stream_groups()].
#'
#' @param file String: the path.
#' @param layout String. See Layouts.
#' @param nodes String: whether the nodes of a matrix are its `"columns"` or its
#'   `"rows"`. For baskets, `"rows"` means one group a column.
#' @param group,node The columns that hold the group and the member. Several
#'   `group` columns form one key, such as card and day; several `node` columns
#'   all hold members. With `node` alone, each row is a group, unless a file has
#'   an evident group column.
#' @param ... Must be empty.
#' @param sep One character, or `" "` for any run of spaces and tabs.
#' @param header Logical: whether the first row holds headings.
#' @param id The column that names the rows, or `FALSE` for none.
#' @param skip Whole number of title lines.
#' @param info,drop,keep Columns that describe the group, such as a date or a
#'   site, go in `info` to become [group_info()], or in `drop` to be left out.
#'   Those in `keep` hold nodes, though they seem not to. `drop = character()`
#'   vouches for all members, even years or a node that is in every group.
#' @param present The column that says which rows are memberships. Zeros, and
#'   negative quantities such as returns, are not.
#' @param counts String: in a matrix, a positive number other than 1 is an
#'   `"error"` or means `"presence"`.
#' @param blanks String: a blank member, or a blank in a matrix that also has
#'   zeros, is an `"error"` or means `"absent"`.
#' @param na Character vector of cells to take as blank. Padding at the ends of
#'   rows is found without it. `character()` says that words such as `NULL` or
#'   `unbanded` are names.
#' @param empty_rows Logical: whether a blank row between groups is a group.
#' @param quote Logical: whether double quotes enclose cells.
#' @param encoding String for [iconv()], if the file is not UTF-8. Excel's plain
#'   CSV is `"Windows-1252"` in western languages, and its Unicode text is
#'   `"UTF-16"`.
#' @param sheet Name or position of a workbook's sheet.
#' @param quiet Logical: whether to leave out the message.
#' @param split Strings that separate members within a cell (`" "` is any run of
#'   spaces), or `FALSE`. At a comma, initials stay with their surname.
#' @param dates String: `"dmy"`, `"mdy"` or `"ymd"`, for dates such as 05/06/22.
#'   See [hub_times] for the forms that are read.
#'
#' @section Layouts:
#' * `"matrix"`: a row for each group and a column for each node, or the other
#'   way round. Cells are 1 and 0, TRUE and FALSE, yes and no, P and A, or ticks
#'   and blanks. A row of zeros is an empty group. Totals are left out.
#' * `"basket"`: one group a line, as a list of members.
#' * `"long"`: one membership a line. Other columns that have one value in each
#'   group, and the columns of a key, become [group_info()].
#'
#' ARFF is a matrix, in which `?` is absent for an attribute with one value.
#' SPMF is baskets, without their utilities. Cells that show an error, such as
#' `#N/A`, are blanks in xls workbooks. In xlsx ones they are found, so a sheet
#' with blank cells needs the tidyxl package beside readxl.
#'
#' Ids stay text, so `007` is not `7`. Outer spaces are removed, and accents and
#' no-break spaces get one spelling. A member counts once in a group. Nodes keep
#' a matrix's order, and are otherwise sorted by name.
#' @return A [hub_groups].
#' @examples
#' file <- tempfile(fileext = ".csv")
#' writeLines(c("flock;ann;bob;cy", "A;x;x;", "B;;x;x", "C;x;;"), file)
#' read_groups(file)
#'
#' writeLines(c("date,birds", "2024-03-01,ann bob", "2024-03-02,bob"), file)
#' group_info(read_groups(file, node = "birds", split = " ", info = "date"))
#' unlink(file)
#' @export
read_groups <- function(file, layout = c("auto", "matrix", "basket", "long"),
                        nodes = c("columns", "rows"), group = NULL, node = NULL,
                        ..., info = NULL, drop = NULL, keep = NULL, id = NULL,
                        split = NULL, present = NULL,
                        counts = c("error", "presence"),
                        blanks = c("error", "absent"), na = NULL,
                        empty_rows = NULL, dates = NULL, header = NULL,
                        skip = NULL, sep = NULL, quote = TRUE, encoding = NULL,
                        sheet = NULL, quiet = FALSE) {
  check_no_dots(...)
  told <- told_arguments()
  check_flag(quiet)
  # The file is opened once for each way of splitting it into cells.
  opened <- list()
  key <- function(args) deparse1(unname(args[source_arguments]))
  read <- function(args, sample) {
    how <- reading_options(args)
    whole <- opened[[key(args)]] %||% file_cells(file, how)
    opened[[key(args)]] <<- whole
    if (is.null(whole$foreign)) {
      return(read_cells(file_rows(whole, how, sample), how))
    }
    if (is.data.frame(whole$foreign)) {
      return(read_frame(whole$foreign, how))
    }
    x <- suppressMessages(do.call(as_groups, c(list(whole$foreign), args)))
    if (inherits(whole$foreign, "hub_groups")) warn_twins(x$nodes, TRUE)
    list(x = x, took = "by its own format")
  }
  sample <- function() file_rows(opened[[key(told)]], told, TRUE)
  call <- paste0("read_groups(", deparse(file))
  announce(with_readings(read, told, sample, call), quiet)
}

source_arguments <- c("sep", "quote", "encoding", "sheet")

# The caller's arguments on how to read that are not at their defaults.
told_arguments <- function() {
  defaults <- formals(sys.function(sys.parent()))
  names <- setdiff(names(defaults), c("x", "file", "quiet", "..."))
  args <- mget(names, parent.frame())
  args[!mapply(identical, args, lapply(defaults[names], eval))]
}

# What the user has said, checked. An entry is NULL where it is to be guessed.
reading_options <- function(args) {
  how <- list(
    layout = "auto", counts = "error", blanks = "error", quote = TRUE,
    node = NULL
  )
  how[names(args)] <- args
  check <- function(name, by, ...) {
    if (!is.null(how[[name]])) how[[name]] <<- by(how[[name]], ..., name = name)
  }
  for (name in c("layout", "nodes", "counts", "blanks")) {
    check(name, check_choice, eval(formals(read_groups)[[name]]))
  }
  for (name in c("header", "empty_rows", "quote")) check(name, check_flag)
  for (name in c("sep", "encoding")) check(name, check_string)
  check("dates", check_choice, c("dmy", "mdy", "ymd"))
  check("skip", check_count, 0)
  how$settled <- !is.null(how$split)
  if (isFALSE(how$split)) how$split <- NULL
  marks <- how$split %||% " "
  if (!is.character(marks) || !isTRUE(min(nchar(marks), Inf) %in% 1:99)) {
    bad_argument("split", "one or more strings of at least one character")
  }
  if (!is.character(how$na %||% "")) bad_argument("na", "a character vector")
  if (!all(grepl("^[\t !#-~]?$", how$sep, perl = TRUE))) {
    bad_argument("sep", "one character, such as \",\" or \"\\t\"")
  }
  how$layout <- implied_layout(how$layout, how)
  how
}

# Some arguments belong to one layout, and so choose it. NULL if none does.
implied_layout <- function(layout, how) {
  rows <- identical(how$nodes, "rows")
  long <- !is.null(how$group %||% how$node %||% how$present) || layout == "long"
  if (long && (rows || !layout %in% c("auto", "long"))) {
    abort(
      "argument", "The long layout, with its `group`, `node` and `present`, ",
      "does not go with `nodes = \"rows\"` or with another `layout`."
    )
  }
  switch(if (long) "long" else layout,
    long = "long",
    matrix = "matrix",
    basket = if (rows) "columns" else "basket",
    auto = if (rows || how$counts != "error") "matrix"
  )
}

file_cells <- function(file, how) {
  check_string(file)
  if (!utils::file_test("-f", file) || file.access(file, 4) != 0) {
    abort("file", quoted(file), " cannot be read as a file. Check the path.")
  }
  file <- normalizePath(file)
  magic <- paste(readBin(file, "raw", 4), collapse = "")
  workbook <- names(which(c(xlsx = "504b0304", xls = "d0cf11e0") == magic))
  if (length(workbook) > 0) {
    return(excel_cells(file, workbook, how$sheet))
  }
  if (!is.null(how$sheet)) abort("argument", "`sheet` needs a workbook.")
  bytes <- read_bytes(file)
  check_format_read(bytes, file)
  text <- read_text(bytes, how$encoding)
  foreign <- foreign_data(text, file)
  if (!is.null(foreign)) {
    return(list(foreign = foreign))
  }
  format_cells(text) %||% delimited_cells(text, how)
}

# The rows below `skip`, or a `sample` of them.
file_rows <- function(cells, how, sample) {
  n <- min(sample_size[["rows"]], length(cells$filled))
  if (sample) cells <- compact(keep_rows(cells, seq_len(n)))
  skipped <- sum(head(cells$line, how$skip %||% 0) <= how$skip)
  rows_after(blank_words(cells, how[["na"]]), skipped, is.null(cells$known))
}

# The one road from cells to groups, for files and data frames. Where the source
# itself settles an option, it is in `cells$known`.
read_cells <- function(cells, how) {
  how <- c(how, cells$known[setdiff(names(cells$known), names(how))])
  if (isTRUE(cells$blank_is_absent)) how$blanks <- "absent"
  table <- find_table(cells, how)
  if (is.null(how$layout)) {
    how$layout <- guess_layout(table, how)
    # Baskets can also have comments, and padding that is less plain.
    if (how$layout == "basket") table <- find_table(cells, how)
  }
  layout <- how$layout
  if (layout == "matrix" && !is.null(how$split)) {
    warn_unused("split", "a matrix")
  }
  if (is.null(table$header)) doubt_top(table, how)
  result <- switch(layout,
    matrix = read_matrix(table, how),
    basket = read_baskets(table, how),
    columns = read_upright(table, how),
    long = read_long(table, how)
  )
  result$x["info"] <- list(result$info)
  result$x <- with_dates_from_names(result$x, how$dates)
  result[c("took", "layout")] <- list(c(result$took, table$body$source), layout)
  doubt_names(result$x, how$na)
  check_members(result$x, cells, how, layout)
  if (layout != "matrix" && !how$settled) doubt_unsplit(result$x, lone = TRUE)
  warn_twins(result$x$nodes, layout != "matrix" || is.null(cells$frame))
  result
}

announce <- function(result, quiet = FALSE) {
  took <- c(result$took, result$chose)
  if (!quiet && length(took) > 0) {
    inform("read", "Read ", describe_groups(result$x, took))
  }
  result$x
}
