# What groups carry of how they were watched, as `x$watched`. Each of the
# `group_arguments` is absent, FALSE, the names of columns of group_info(x), or
# a data frame of values that were given. `windows` is absent, FALSE, "seen" or
# a table. `rhythm` and `gregarious` are flags. `found` names the parts that no
# user gave.

no_survey <- list(
  strata = FALSE, time = FALSE, windows = FALSE, focal = FALSE, place = FALSE,
  rhythm = FALSE
)

# The groups, carrying those arguments of hub_survey() that are not NULL.
carry <- function(x, arguments) {
  for (part in names(Filter(Negate(is.null), arguments))) {
    x$watched[[part]] <- as_carried(arguments[[part]], part, x)
    x$watched$found <- setdiff(x$watched$found, part)
  }
  x
}

carry_found <- function(x, columns) {
  for (part in names(Filter(length, columns))) {
    x$watched[[part]] <- columns[[part]]
    x$watched$found <- c(x$watched$found, part)
  }
  x
}

as_carried <- function(value, part, x) {
  if (isFALSE(value) || part %in% c("rhythm", "gregarious")) {
    return(check_flag(value, part))
  }
  if (part == "windows") {
    return(check_windows(value, x$nodes))
  }
  columns <- names(named_columns(value, x, part))
  if (part == "focal") value <- check_focal(value, x)
  if (!is.null(columns)) {
    return(columns)
  }
  if (part == "place") {
    place <- check_place(value, x)
    return(data.frame(x = Re(place), y = Im(place)))
  }
  list2DF(list(value = group_values(value, x, part, part != "focal")))
}

# A data frame with that part's values for each group, or NULL.
carried_table <- function(x, part) {
  value <- x$watched[[part]]
  if (is.character(value)) x$info[value] else if (!isFALSE(value)) value
}

# check(table, x) of a part that the groups carry. A user who did not name the
# part is told where it came from.
checked_part <- function(x, part, check) {
  table <- carried_table(x, part)
  withCallingHandlers(
    if (!is.null(table)) check(table, x),
    hubmodel_error = function(error) {
      if (part %in% x$watched$found) {
        error$message <- paste0(
          error$message, " It was found in group_info(x), as ",
          listed(quoted(names(table))), "; `", part, " = FALSE` leaves it out."
        )
        stop(error)
      }
    }
  )
}

# For groups whose group_info() is about to have only those columns. A part that
# the user named keeps its values, and one that was found is forgotten.
watched_with_columns <- function(x, columns) {
  watched <- x$watched
  for (part in group_arguments) {
    own <- watched[[part]]
    if (!is.character(own) || all(own %in% columns)) next
    watched[[part]] <- if (!part %in% watched$found) carried_table(x, part)
    watched$found <- setdiff(watched$found, part)
  }
  watched
}

# For groups whose nodes are about to get those names.
watched_with_names <- function(x, nodes) {
  renamed <- function(ids) nodes[match(as_nodes(ids, x$nodes), x$nodes)]
  if (is.null(x$watched$focal)) x <- carry_found(x, list(focal = find_focal(x)))
  focal <- carried_table(x, "focal")[[1]]
  if (!is.null(focal)) x$watched$focal <- data.frame(value = renamed(focal))
  if (is.data.frame(x$watched$windows)) {
    x$watched$windows$node <- renamed(x$watched$windows$node)
  }
  x$watched
}

# What some `tables` of groups carry, once they are joined into `x`. Where they
# differ in what was merely found, it is left to be found again.
join_watched <- function(tables, x) {
  parts <- unique(unlist(lapply(tables, function(one) names(one$watched))))
  for (part in setdiff(parts, "found")) {
    values <- lapply(tables, function(one) one$watched[[part]])
    named <- lengths(values) > 0 &
      !vapply(tables, function(one) part %in% one$watched$found, NA)
    distinct <- unique(if (any(named)) values[named] else values)
    value <- if (length(distinct) == 1 && !is.data.frame(distinct[[1]])) {
      distinct[[1]]
    } else if (part == "windows" && all(vapply(distinct, is.list, NA))) {
      unique(stack_info(distinct, vapply(distinct, nrow, 0L), "`windows`"))
    } else {
      join_values(tables, part, any(named))
    }
    x$watched[[part]] <- value
    if (!any(named) && !is.null(value)) {
      x$watched$found <- c(x$watched$found, part)
    }
  }
  x$watched
}

join_values <- function(tables, part, needed) {
  values <- if (part %in% group_arguments) lapply(tables, carried_table, part)
  width <- unique(lengths(values))
  if (length(width) == 1 && width > 0) {
    values <- lapply(values, stats::setNames, names(values[[1]]))
    stack_info(values, vapply(values, nrow, 0L), "the survey")
  } else if (needed) {
    abort(
      "survey", "The tables differ in the `", part, "` that they carry. Give ",
      "it to hub_survey() for all of them, or for none."
    )
  }
}
