# Tables and numbers for the pages in this folder. tools/knit.R loads them,
# which lintr cannot see, so .lintr lets those pages use unknown names.

source("inst/studies/helpers.R")

result <- function(name) {
  utils::read.csv(file.path("bench/results", paste0(name, ".csv")))
}

# The range of `x`, or its one value if both ends look the same.
span <- function(x, digits) {
  if (anyNA(x)) {
    return("")
  }
  paste(unique(fixed(range(x), digits)), collapse = " to ")
}

percent <- function(x) paste0(span(100 * x, 0), "%")

# A column of a study, with its Monte Carlo standard error in brackets.
with_error <- function(study, column, digits) {
  error <- sub("^0", "", fixed(study[[paste0(column, "_se")]], digits))
  paste0(fixed(study[[column]], digits), " (", error, ")")
}

# The first `text` columns are set left, and the others right.
show_table <- function(..., text = 0) {
  columns <- data.frame(..., check.names = FALSE)
  align <- ifelse(seq_along(columns) <= text, "l", "r")
  knitr::kable(columns, "pipe", row.names = FALSE, align = align)
}

# Shows the data frame that a demo's chunk returns as a table.
as_table <- function(x, ...) knitr::knit_print(show_table(x, text = 3))
