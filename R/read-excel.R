# A workbook's sheet as cells. `kind` is "xlsx" or "xls".

excel_cells <- function(file, kind, sheet) {
  need_package("readxl", "Reading a workbook")
  parts <- tryCatch(utils::unzip(file, list = TRUE), error = function(e) NULL)
  check_limit("bytes", max(file.size(file), sum(parts$Length)))
  # readxl goes by the file's name, which may be wrong.
  path <- withr::local_tempfile(fileext = paste0(".", kind))
  file.copy(file, path)
  unreadable <- function(error) {
    abort(
      "file", quoted(file), " is not a readable Excel workbook (",
      conditionMessage(error), "). If it is a zip archive, unpack it first."
    )
  }
  read <- function(sheet, ...) {
    tryCatch(readxl::read_excel(
      path, sheet, ...,
      col_names = FALSE, col_types = "list", progress = FALSE,
      .name_repair = "minimal"
    ), error = unreadable)
  }
  sheets <- tryCatch(readxl::excel_sheets(path), error = unreadable)
  used <- if (is.null(sheet) && length(sheets) > 1) {
    Filter(function(name) length(read(name, n_max = 1)) > 0, sheets)
  }
  if (length(used) > 1) {
    doubt(
      "Give one `sheet`, of ", listed(quoted(used)), ". If several hold ",
      "groups, read each, and join them with rbind().",
      cures = cures(sheet = head(used, most_readings))
    )
  }
  sheet <- sheet %||% c(used, sheets)[1]
  sheet <- sheets[find_column(sheet, sheets, "sheet", "sheet")]
  # Anchored at A1, so that messages have the sheet's own row numbers.
  table <- read(sheet, range = readxl::cell_limits(c(1, 1), c(NA, NA)))
  tokens <- do.call(rbind, lapply(table, excel_text)) %||% matrix("", 0, 0)
  if (kind == "xlsx" && !all(nzchar(tokens))) {
    tokens <- with_errors(tokens, path, sheet)
  }
  cells <- new_cells(
    as.character(tokens), seq_along(tokens), rep(nrow(tokens), ncol(tokens)),
    seq_len(ncol(tokens)), "row"
  )
  c(cells, source = paste("sheet", quoted(sheet)))
}

# Each cell of a column has a type of its own.
excel_text <- function(column) {
  type <- vapply(column, function(cell) class(cell)[1], "")
  text <- unsplit(lapply(split(column, type), \(x) as_ids(do.call(c, x))), type)
  replace(text, is.na(text), "")
}

# readxl reads a cell that shows an error, or a formula that was never worked
# out, as a blank, which would mean absent. `tokens` is columns by rows.
with_errors <- function(tokens, path, sheet) {
  need_package("tidyxl", "Telling a workbook's blank cells from its errors")
  cells <- tryCatch(tidyxl::xlsx_cells(path, sheet), error = function(error) {
    abort(
      "file", "This workbook's blank cells cannot be told from errors such as ",
      "#N/A (", conditionMessage(error), "). Save the sheet as CSV."
    )
  })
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
