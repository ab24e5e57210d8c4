# A workbook's sheet as cells.

is_workbook <- function(file) {
  bytes <- readBin(file, "raw", 4)
  starts_with_bytes(bytes, 0x50, 0x4b, 3, 4) ||
    starts_with_bytes(bytes, 0xd0, 0xcf, 0x11, 0xe0)
}

excel_cells <- function(file, sheet) {
  need_package("readxl", "Reading a workbook")
  # readxl goes by the ending of the name, which may be wrong.
  zipped <- starts_with_bytes(readBin(file, "raw", 2), 0x50, 0x4b)
  path <- tempfile(fileext = if (zipped) ".xlsx" else ".xls")
  on.exit(unlink(path))
  file.copy(file, path)
  unreadable <- function(error) {
    abort(
      "file", quoted(file), " is not a readable Excel workbook (",
      conditionMessage(error), "). If it is a zip archive, unpack it first."
    )
  }
  read <- function(sheet, ...) {
    tryCatch(
      readxl::read_excel(
        path, sheet, ...,
        col_names = FALSE, col_types = "list", progress = FALSE,
        .name_repair = "minimal"
      ),
      error = unreadable
    )
  }
  check_limit("bytes", unzipped_size(file))
  sheets <- tryCatch(readxl::excel_sheets(path), error = unreadable)
  sheet <- choose_sheet(
    sheet, sheets, function(name) length(read(name, n_max = 1)) > 0
  )
  # Anchored at A1, so that messages have the sheet's own row numbers.
  table <- read(sheet, range = readxl::cell_limits(c(1, 1), c(NA, NA)))
  tokens <- do.call(rbind, lapply(table, excel_text))
  errors <- if (zipped) {
    xlsx_errors(path, match(sheet, sheets))
  } else {
    xls_errors(path)
  }
  tokens <- with_errors(tokens %||% matrix("", 0, 0), errors, grow = zipped)
  cells <- new_cells(
    as.character(tokens), seq_along(tokens), rep(nrow(tokens), ncol(tokens)),
    seq_len(ncol(tokens)), "row"
  )
  cells$source <- paste("sheet", quoted(sheet))
  cells
}

unzipped_size <- function(file) {
  tryCatch(
    sum(utils::unzip(file, list = TRUE)$Length),
    error = function(e) file.size(file)
  )
}

choose_sheet <- function(sheet, sheets, has_cells) {
  if (!is.null(sheet)) {
    return(sheets[find_column(sheet, sheets, "sheet", "sheet")])
  }
  used <- if (length(sheets) > 1) Filter(has_cells, sheets)
  if (length(used) > 1) {
    warn_ambiguous(
      "The workbook has data in the sheets ", listed(quoted(used)),
      ", and only ",
      "the first was read. Give `sheet` to choose."
    )
  }
  c(used, sheets)[1]
}

# Each cell of a column has a type of its own.
excel_text <- function(column) {
  type <- vapply(column, function(cell) class(cell)[1], "")
  text <- character(length(column))
  for (one in unique(type)) {
    text[type == one] <- as_ids(do.call(c, column[type == one]))
  }
  replace(text, is.na(text), "")
}

# readxl reads a cell that shows an error as a blank, which would mean absent.
# So the errors are found in the file, and put back. `tokens` is columns by
# rows.
with_errors <- function(tokens, errors, grow) {
  at <- cbind(errors$column, errors$row)
  if (grow && length(at) > 0) {
    wider <- matrix("", max(nrow(tokens), at[, 1]), max(ncol(tokens), at[, 2]))
    wider[seq_len(nrow(tokens)), seq_len(ncol(tokens))] <- tokens
    tokens <- wider
  }
  inside <- which(errors$column <= nrow(tokens) & errors$row <= ncol(tokens))
  blank <- inside[!nzchar(tokens[at[inside, , drop = FALSE]])]
  tokens[at[blank, , drop = FALSE]] <- errors$word[blank]
  tokens
}

all_matches <- function(text, pattern) {
  regmatches(text, gregexpr(pattern, text, perl = TRUE, useBytes = TRUE))[[1]]
}

xlsx_errors <- function(path, sheet) {
  parts <- utils::unzip(path, list = TRUE)
  part <- function(ending) {
    at <- which(endsWith(parts$Name, ending))[1]
    connection <- unz(path, parts$Name[at], "rb")
    on.exit(close(connection))
    rawToChar(readBin(connection, "raw", parts$Length[at]))
  }
  attribute <- function(tags, name) {
    sub(
      paste0("(?s).*?[ :]", name, "=[\"']([^\"']*).*"), "\\1", tags,
      perl = TRUE
    )
  }
  id <- attribute(
    all_matches(part("workbook.xml"), "<(\\w+:)?sheet [^>]*>")[sheet], "id"
  )
  links <- all_matches(
    part("workbook.xml.rels"), "<(\\w+:)?Relationship [^>]*>"
  )
  target <- attribute(links[attribute(links, "Id") == id], "Target")
  cells <- all_matches(
    part(paste0("/", basename(target))),
    "(?s)<(\\w+:)?c [^>]*t=[\"']e[\"'][^>]*(?<!/)>.*?</(\\w+:)?c>"
  )
  place <- attribute(cells, "r")
  letters <- strsplit(sub("[0-9]+$", "", place), "")
  list(
    row = as.integer(sub("^[A-Z]+", "", place)),
    column = vapply(
      letters, function(x) sum(match(rev(x), LETTERS) * 26^(seq_along(x) - 1)),
      0
    ),
    word = sub("(?s).*v>(#[^<]*)<.*|.*", "\\1", cells, perl = TRUE)
  )
}

# The records of a constant error and of a formula that gave one. They do not
# say which sheet they are on, so only those that fall on a blank cell are used.
xls_errors <- function(path) {
  bytes <- readBin(path, "raw", file.size(path))
  byte <- function(at) as.integer(bytes[at])
  constant <- grepRaw(as.raw(c(5, 2, 8, 0)), bytes, fixed = TRUE, all = TRUE)
  formula <- grepRaw(
    as.raw(c(0, 0, 0, 255, 255)), bytes,
    fixed = TRUE, all = TRUE
  ) - 13
  formula <- formula[formula > 0]
  at <- c(
    constant[byte(constant + 11) == 1],
    formula[
      byte(formula) == 6 & byte(formula + 1) == 0 & byte(formula + 10) == 2
    ]
  )
  list(
    row = byte(at + 4) + 256 * byte(at + 5) + 1,
    column = byte(at + 6) + 256 * byte(at + 7) + 1,
    word = rep("#N/A", length(at))
  )
}
