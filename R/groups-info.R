#' What is known of each group
#'
#' Dates, sites and the like, with a row for each group. [read_groups()] and
#' [as_groups()] fill them in, and `[`, `rbind()` and `augment()` keep them.
#' Every analysis looks here for how the groups were watched: see
#' [hub_survey()].
#'
#' @param x A [hub_groups].
#' @param value A data frame with a row for each group, or `NULL` for none.
#' @return A data frame, with no columns if nothing is known.
#' @examples
#' flocks <- as_groups(list(c("ann", "bob"), c("bob", "cy")))
#' group_info(flocks) <- data.frame(site = c("north", "south"))
#' group_info(flocks[2, ])
#' @export
group_info <- function(x) {
  x <- as_groups(x)
  x$info %||% list2DF(nrow = nrow(x))
}

#' @rdname group_info
#' @export
`group_info<-` <- function(x, value) {
  x <- as_groups(x)
  fits <- is_plain_table(value) && nrow(value) == nrow(x)
  if (!is.null(value) && !fits) {
    bad_argument(
      "value", "a data frame of vectors, with a row for each of the ",
      counted(nrow(x), "group")
    )
  }
  x$watched <- watched_with_columns(x, names(value))
  x["info"] <- list(if (length(value) > 0) list2DF(as.list(value)))
  x
}

is_plain_table <- function(x) {
  is.data.frame(x) && all(vapply(x, function(column) is.null(dim(column)), NA))
}

# The same number for rows that have the same values.
numbered_rows <- function(columns, n = length(columns[[1]])) {
  Reduce(function(number, column) {
    key <- number + n * as.double(match(column, column))
    match(key, unique(key))
  }, columns, rep(1L, n))
}

info_rows <- function(info, rows) {
  if (!is.null(info)) list2DF(lapply(info, `[`, rows))
}

# Columns are matched by name, and are NA in a table that lacks them.
stack_info <- function(tables, n_rows, what = "group_info()") {
  columns <- unique(unlist(lapply(tables, names)))
  if (length(columns) == 0) {
    return(NULL)
  }
  list2DF(lapply(stats::setNames(nm = columns), function(name) {
    parts <- lapply(tables, `[[`, name)
    known <- !vapply(parts, is.null, TRUE)
    if (!all(vapply(parts[known], is.factor, TRUE))) {
      parts <- lapply(
        parts, function(x) if (is.factor(x)) as.character(x) else x
      )
    }
    kind <- function(x) if (is.numeric(x)) "numeric" else class(x)[1]
    kinds <- unique(vapply(parts[known], kind, ""))
    if (length(kinds) > 1) {
      abort(
        "type", "Column ", quoted(name), " of ", what, " is ", kinds[1],
        " in one table and ", kinds[2], " in another. Make them alike."
      )
    }
    first <- parts[known][[1]]
    parts[!known] <- lapply(
      n_rows[!known], function(n) first[rep(NA_integer_, n)]
    )
    do.call(c, unname(parts))
  }))
}
