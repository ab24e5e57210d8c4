# Advice is tried before it is given. A reading is the list of arguments of one
# call. Those that run on a sample without a doubt go into the condition.

most_readings <- 3
# A cure may raise another doubt, with a cure of its own, so many times.
most_cures <- 4
# One cure for each value of the arguments: cures(header = c(TRUE, FALSE)).
cures <- function(...) .mapply(list, list(...), NULL)

# The cure that takes these words, and blanks, as absent.
as_absent <- function(words) {
  list(c(if (length(words) > 0) list(na = words), list(blanks = "absent")))
}

# `read(args, sample)` returns a list with the groups `x`. `cells()` gives a
# sample of a table, and `call` is how a call to paste begins.
with_readings <- function(read, told, cells = NULL, call = "as_groups(x") {
  tryCatch(read(told, sample = FALSE), hubmodel_error = function(error) {
    if (error$evident && !any(names(error$cures[[1]]) %in% names(told))) {
      result <- with_readings(read, c(told, error$cures[[1]]), cells, call)
      result$chose <- c(result$chose, show_arguments(error$cures[[1]]))
      return(result)
    }
    if (!inherits(error, "hubmodel_error_argument")) {
      columns <- tryCatch(
        profile_columns(find_table(cells(), cells()$known)),
        error = function(e) NULL
      )
      found <- find_readings(error$cures, read, told, columns)
      error$readings <- error$cures <- lapply(found, `[[`, "args")
      error$cause <- error$cause %||% error$message
      about <- any(grepl("_(ambiguous|type|singletons)$", class(error)))
      error$message <- paste0(error$cause, if (length(found) > 0) {
        show_readings(found, call)
      } else if (about && NROW(columns) > 1 && is.null(told[["node"]])) {
        show_columns(columns, call)
      })
    }
    stop(error)
  })
}

# `drop = character()` vouches for the members, and is the last resort.
vouches <- function(args) !is.null(args$drop) && length(args$drop) == 0

is_full <- function(x) {
  length(x$members) == prod(dim(x)) && nrow(x) >= fewest_for_habit
}

# The `args` and the groups `x` that they give, or NULL.
try_reading <- function(args, read, left = most_cures) {
  result <- tryCatch(
    suppressMessages(suppressWarnings(read(args, TRUE))),
    error = identity
  )
  if (!inherits(result, "error")) {
    # A reading that puts every node in every group is no advice.
    return(if (!is_full(result$x)) c(list(args = args), result))
  }
  cure <- c(result$cures, list(NULL))[[1]]
  if (left > 1 && !vouches(cure) && !all(names(cure) %in% names(args))) {
    try_reading(c(args[!names(args) %in% names(cure)], cure), read, left - 1)
  }
}

# Whether a reading takes columns of unlike things, such as names and sexes, for
# members, or takes a few flags beside a member's name for a matrix.
mixes_columns <- function(one, table) {
  own <- table[table$column %in% one$columns, ]
  switch(c(one$layout, "")[1],
    basket = sum(own$full) > 1 && nrow(own) < nrow(table) &&
      any(own$full & (own$shared == 0 | own$kind %in% c("marks", "counts"))),
    matrix = !all(table$column %in% one$columns) &&
      ("node" %in% table$role[-1] || "lists" %in% table$kind ||
        !is.null(guess_long(table))),
    FALSE
  )
}

# The cures that work and give different groups, and any clear guess.
find_readings <- function(cures, read, told, table) {
  found <- Filter(length, lapply(cures, function(cure) {
    try_reading(utils::modifyList(told, cure), read)
  }))
  if (!is.null(table) && is.null(told[["node"]]) && is.null(told$layout)) {
    found <- Filter(function(one) !mixes_columns(one, table), found)
  }
  open <- !is.null(table) && (length(found) == 0 || is.null(told[["node"]]))
  guess <- if (open) guess_columns(table)
  if (!is.null(guess)) {
    source <- told[names(told) %in% c(source_arguments, "skip")]
    one <- try_reading(c(source, guess), read, 2)
    # Groups of one, and members that never recur, explain nothing.
    found <- c(found, list(one)[length(one$x$members) > max(dim(one$x), 0)])
  }
  again <- duplicated(lapply(found, function(one) unname(members(one$x))))
  head(found[!again], most_readings)
}

# The columns, and a call with blanks to fill.
show_columns <- function(table, call) {
  shown <- head(table, 40)
  rows <- paste0(
    "\n  ", format(shown$column), "  ", format(clip(shown$heading, 20)), "  ",
    format(shown$kind), "  ", format(shown$distinct), " distinct, such as ",
    cited(vapply(shown$words, function(x) x[!is.na(x)][1], ""))
  )
  paste0(
    "\nNo reading is clearly right. The columns of the first rows hold:",
    paste(rows, collapse = ""), if (nrow(table) > 40) "\n  ... and more",
    "\nFill in the columns that together make a group, such as a date and a ",
    "site, and the members':\n  ", call, ", group = c(___), node = ___)\n",
    "Leave out `group` if each row is one. Add `split` for lists in a cell.",
    if (is_stream(table)) paste0("\n", stream_advice)
  )
}

show_arguments <- function(args) {
  args <- vapply(args, deparse1, "", control = NULL)
  toString(paste(names(args), "=", sub("^character[(]0", "character(", args)))
}

show_readings <- function(found, call) {
  shown <- vapply(found, function(one) {
    paste0(
      "\n  ", call, ", ", show_arguments(one$args), ")\n    ",
      describe_groups(one$x)
    )
  }, "")
  top <- "\nThese calls were tried (a long table only on its first rows):"
  paste(c(top, shown), collapse = "")
}

# The counts, what the reading `took`, and one group with its members.
describe_groups <- function(x, took = NULL) {
  at <- which.max(pmin(group_sizes(x), 3))
  name <- if (is.null(x$groups)) at else cited(x$groups[at])
  empty <- sum(group_sizes(x) == 0)
  paste0(
    counted(nrow(x), "group"), if (empty > 0) paste0(" (", empty, " empty)"),
    " of ", counted(ncol(x), "node"), if (length(took) > 0) ": ",
    toString(took), ". Group ", name, " has ",
    listed(cited(members(x[at, ])[[1]]), 4), "."
  )
}

cited <- function(words) quoted(clip(words, 40))

doubt <- function(...) {
  abort("ambiguous", "The data can be read in two ways. ", ...)
}
