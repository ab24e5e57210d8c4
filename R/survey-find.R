# Finding the parts of a survey among the columns of group_info().

# The columns of each part that the groups do not carry.
find_columns <- function(x) {
  info <- x$info
  open <- setdiff(group_arguments, names(x$watched))
  if (is.null(info) || length(open) == 0) {
    return(NULL)
  }
  found <- list(
    time = find_time(info), focal = find_focal(x), place = find_place(info)
  )
  # Windows that were given in plain numbers are not on a calendar.
  ends <- if (is.data.frame(x$watched$windows)) x$watched$windows[-1]
  if (any(vapply(ends, is.numeric, NA)) &&
    !all(vapply(info[found$time], is.numeric, NA))) {
    found$time <- NULL
  }
  if ("strata" %in% open) {
    taken <- c(found, Filter(is.character, x$watched[group_arguments]))
    found$strata <- find_strata(x, setdiff(names(info), unlist(taken)))
  }
  found[intersect(open, names(found))]
}

# Those of the columns that have these names, in any letter case.
called <- function(info, names) {
  found <- names(info)[match(names, lower_case(names(info)))]
  found[!is.na(found)]
}

is_varied <- function(column) length(unique(column[!is.na(column)])) > 1

# "dates", "date-times", "clock" for times of day, "numbers", or "" for a column
# that holds none of these or is mostly blank.
time_kind <- function(column) {
  at <- round(seq(1, length(column), length.out = sample_size[["rows"]]))
  some <- column[unique(at)]
  if (is.factor(some)) some <- as.character(some)
  if (is.character(some)) some[is_missing_word(some) | !nzchar(some)] <- NA
  if (mean(is.na(some)) > 1 / 2) {
    return("")
  }
  some <- some[!is.na(some) & !duplicated(some)]
  if (is.character(some) && mean(is_moment(some)) > 1 / 2) {
    some <- read_times(some)$time
  } else if (!is.logical(some)) {
    some <- tryCatch(as_time(some, ""), hubmodel_error = function(error) NULL)
  }
  kinds <- c(
    dates = inherits(some, "Date"), clock = inherits(some, "difftime"),
    `date-times` = inherits(some, "POSIXct"), numbers = is.numeric(some)
  )
  c(names(which(kinds)), "")[1]
}

# The first column of dates or date-times, or else the year, month and day.
find_date <- function(info, kind = vapply(info, time_kind, "")) {
  parts <- called(info, c("year", "month", "day"))
  dated <- names(info)[kind %in% c("dates", "date-times")]
  if (length(dated) > 0) dated[1] else if (length(parts) == 3) parts
}

find_time <- function(info) {
  kind <- vapply(info, time_kind, "")
  found <- find_date(info, kind)
  named <- called(info[kind == "numbers"], c("time", "date", "day"))
  if (is.null(found)) {
    # A time that starts again each day does not put the groups in order.
    days <- lapply(rev(info[named]), as_time, "")
    restarts <- length(named) > 1 &&
      is.unsorted(rev(days)[[1]][do.call(order, unname(days))], na.rm = TRUE)
    found <- if (length(named) > 0) named[1 + restarts]
  } else if (kind[[found[1]]] != "date-times") {
    typed <- Filter(function(name) {
      inherits(time_of_day(info[[name]]), "difftime")
    }, called(info, "time"))
    found <- c(found, head(c(names(info)[kind == "clock"], typed), 1))
  }
  if (any(vapply(info[found], is_varied, NA))) found
}

find_focal <- function(x) {
  Find(
    function(name) any(as_nodes(unique(x$info[[name]]), x$nodes) %in% x$nodes),
    called(x$info, "focal")
  )
}

coordinate_names <- list(
  c("longitude", "latitude"), c("lon", "lat"), c("long", "lat"),
  c("easting", "northing"), c("x", "y")
)

find_place <- function(info) {
  numbers <- Filter(function(column) {
    is.numeric(column) && mean(is.na(column)) <= 1 / 2
  }, info)
  Find(function(two) {
    length(two) == 2 && any(vapply(info[two], is_varied, NA))
  }, lapply(coordinate_names, called, info = numbers))
}

# A column must raise the log marginal likelihood of the sightings by this much.
# Columns that mean nothing gain a few units at most.
least_strata_gain <- 10

# In a small stratum each node's sightings say too much about whom it was with,
# and real ties are lost. At most this share of the groups may be in such.
small_strata <- c(groups = 15, share = 0.2)

# Forward selection among those columns: the one that best predicts who is seen,
# then the best within its categories, and so on.
find_strata <- function(x, columns) {
  codes <- lapply(
    Filter(function(column) is_category(column, x), x$info[columns]),
    function(column) numbered_rows(list(column))
  )
  strata <- rep(1L, nrow(x))
  chosen <- NULL
  repeat {
    finer <- lapply(codes, function(code) numbered_rows(list(strata, code)))
    finer <- Filter(function(code) {
      small <- tabulate(code)[code] < small_strata[["groups"]]
      max(code) > max(strata) && mean(small) <= small_strata[["share"]]
    }, finer)
    gain <- vapply(finer, strata_gain, 0, strata, x)
    if (max(gain, 0) < least_strata_gain) {
      return(chosen)
    }
    chosen <- c(chosen, names(which.max(gain)))
    strata <- finer[[which.max(gain)]]
  }
}

is_category <- function(column, x) {
  ids <- unique(column)
  if (length(ids) > nrow(x) / 2 || is.list(ids) ||
    inherits(ids, c("Date", "POSIXt", "difftime"))) {
    return(FALSE)
  }
  node <- match(as_nodes(ids, x$nodes), x$nodes)[match(column, ids)]
  named <- which(!is.na(node))
  # Sites and nodes may share short codes by chance. Such a column names nodes
  # only if those are in their own groups.
  coded <- all(grepl("^([0-9]+|.)$", x$nodes[node[named]]))
  length(named) <= sum(!column %in% c(NA, "", no_hub)) / 2 ||
    (coded && mean(holds_node(x, node)[named]) <= 1 / 2)
}

# How much better each node's sightings are explained if it has shares of its
# own among the `finer` strata of each stratum. The shares are Dirichlet about
# those of all nodes, with the concentration that fits best.
strata_gain <- function(finer, strata, x) {
  group <- member_groups(x)
  cell <- numbered_rows(list(x$members, finer[group]))
  first <- match(seq_len(max(0, cell)), cell)
  count <- tabulate(cell, length(first))
  row <- group[first]
  share <- tabulate(finer[group])[finer[row]] /
    tabulate(strata[group])[strata[row]]
  total <- rowsum(count, numbered_rows(list(x$members[first], strata[row])))
  marginal <- function(log_size) {
    size <- exp(log_size)
    sum(lgamma(size * share + count) - lgamma(size * share)) -
      sum(lgamma(size + total) - lgamma(size))
  }
  best <- stats::optimize(marginal, c(-7, 14), maximum = TRUE, tol = 0.05)
  best$objective - sum(count * log(share))
}
