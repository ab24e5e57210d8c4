# A workbook's sheet as cells.

# "xlsx", "xls" or NA, by the file's first bytes: its name may be wrong.
workbook_kind <- function(file) {
  marks <- c(xlsx = "504b0304", xls = "d0cf11e0")
  names(marks)[match(paste(readBin(file, "raw", 4), collapse = ""), marks)]
}

excel_cells <- function(file, sheet) {
  need_package("readxl", "Reading a workbook")
  zipped <- workbook_kind(file) == "xlsx"
  path <- withr::local_tempfile(fileext = paste0(".", workbook_kind(file)))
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
  parts <- tryCatch(utils::unzip(file, list = TRUE), error = function(e) NULL)
  check_limit("bytes", max(file.size(file), sum(parts$Length)))
  sheets <- tryCatch(readxl::excel_sheets(path), error = unreadable)
  has_cells <- function(name) length(read(name, n_max = 1)) > 0
  sheet <- choose_sheet(sheet, sheets, has_cells)
  # Anchored at A1, so that messages have the sheet's own row numbers.
  table <- read(sheet, range = readxl::cell_limits(c(1, 1), c(NA, NA)))
  tokens <- do.call(rbind, lapply(table, excel_text)) %||% matrix("", 0, 0)
  if (zipped) tokens <- with_errors(tokens, path, sheet)
  cells <- new_cells(
    as.character(tokens), seq_along(tokens), rep(nrow(tokens), ncol(tokens)),
    seq_len(ncol(tokens)), "row"
  )
  cells$source <- paste("sheet", quoted(sheet))
  cells
}

choose_sheet <- function(sheet, sheets, has_cells) {
  if (!is.null(sheet)) {
    return(sheets[find_column(sheet, sheets, "sheet", "sheet")])
  }
  used <- if (length(sheets) > 1) Filter(has_cells, sheets)
  if (length(used) > 1) {
    doubt(
      "Give one `sheet`, of ", listed(quoted(used)), ". If several hold ",
      "groups, read each, and join them with rbind().",
      cures = cures(sheet = head(used, most_readings))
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

# readxl reads a cell that shows an error, or a formula that was never worked
# out, as a blank, which would mean absent. `tokens` is columns by rows.
with_errors <- function(tokens, path, sheet) {
  cells <- tryCatch(
    {
      need_package("tidyxl", "Finding the error cells of a workbook")
      tidyxl::xlsx_cells(path, sheet, include_blank_cells = TRUE)
    },
    error = identity
  )
  if (inherits(cells, "error")) {
    if (!all(nzchar(tokens))) {
      warn(
        "workbook", "Any cell that shows an error, such as #N/A, was read as ",
        "a blank. ", conditionMessage(cells)
      )
    }
    return(tokens)
  }
  unworked <- cells$address[!is.na(cells$formula) & is.na(cells$content)]
  if (length(unworked) > 0) {
    abort(
      "value", "The formula in cell ", unworked[1], " has no stored value. ",
      "Open the workbook in a spreadsheet, and save it again."
    )
  }
  at <- cbind(cells$col, cells$row)[!is.na(cells$error), , drop = FALSE]
  all <- matrix("", max(nrow(tokens), at[, 1]), max(ncol(tokens), at[, 2]))
  all[seq_len(nrow(tokens)), seq_len(ncol(tokens))] <- tokens
  replace(all, at, stats::na.omit(cells$error))
}
