# A lasting group is looked for among so many rows, since others are recorded
# between two of its sightings.
nearby_rows <- 10

# Without `time`, groups that last from row to row would pass for preferences.
# `units` is `x` with the nodes that move as one merged.
note_likeness <- function(x, found = "hubs or crowds", units = x) {
  if (nrow(x) < 2 * nearby_rows || isTRUE(x$survey$has_times)) {
    return(invisible())
  }
  # In this order, each stratum's rows lie together.
  strata <- as.integer(x$survey$strata %||% rep(1L, nrow(x)))
  row <- order(strata)
  at <- unique(round(seq(1, nrow(x) - 1, length.out = 500)))
  size <- tabulate(strata)[strata[row[at]]]
  before <- c(0, cumsum(tabulate(strata)))[strata[row[at]]]
  after <- function(steps) row[before + (at - before - 1 + steps) %% size + 1]
  closest <- function(skipped) {
    Reduce(pmax, lapply(seq_len(nearby_rows), function(step) {
      other <- after(skipped + step)
      (step < size / 2) * shared_company(units, row[at], other)
    }))
  }
  near <- closest(0)
  far <- closest(size %/% 2 - 1)
  error <- sqrt((stats::var(near) + stats::var(far)) / length(at))
  alike <- mean(near) - mean(far) > max(mean(far) / 2, 0.1, 4 * error)
  if (alike && !sorted_by_node(x, strata)) {
    inform(
      "time", "Neighbouring rows are alike: a group shares ",
      decimals(100 * mean(near), 0), "% of its members with one of the next ",
      "few, and ", decimals(100 * mean(far), 0),
      "% with one of as many distant ",
      "rows. Groups that last, were seen twice or share a site pass for ",
      found, ". If the rows are in order of time",
      if (is.null(x$survey$strata)) " or site", ", give `time`",
      if (is.null(x$survey$strata)) " or `strata`", "."
    )
  }
}

# The sign of scans with no `time` is that neighbouring rows share a member half
# as often as distant ones, or less.
check_not_scans <- function(x) {
  row <- order(as.integer(x$survey$strata %||% rep(1L, nrow(x))))
  at <- seq_len(max(0, nrow(x) - 2 * nearby_rows))
  share <- function(step) sum(likeness(x, row[at], row[at + step]) > 0)
  near <- share(1)
  far <- share(2 * nearby_rows)
  if (far - near > max(far / 2, 4 * sqrt(far + near))) {
    abort(
      "time", "Neighbouring rows hardly ever share a member, as when all the ",
      "groups are recorded at once, in scans. Give each group's scan as `time`."
    )
  }
}

# A table that was sorted by animal gives all the groups of its first animal,
# then the other groups of its second, and so on. Neighbouring rows are then
# alike for that reason alone. The sign of it is that every row has a member
# that stays, with no break, until it is seen for the last time in the stratum.
# A node that is in every row of its stratum fits any order, so most rows must
# show the sign in another member.
sorted_by_node <- function(x, strata) {
  group <- member_groups(x)
  node <- x$members + ncol(x) * (strata[group] - 1)
  row <- order(order(strata))[group]
  backwards <- order(node, -row)
  row <- row[backwards]
  last <- match(node[backwards], node[backwards])
  unbroken <- row[last] - row == seq_along(row) - last
  always <- tabulate(last)[last] == tabulate(strata)[sort(strata)[row]]
  shown <- row %in% row[unbroken & !always]
  all(row %in% row[unbroken]) && sum(shown) > sum(!shown)
}

# Jaccard's index without one shared member. Among few nodes most groups share
# one by chance, which would hide those that last.
shared_company <- function(x, first, second) {
  both <- group_sizes(x)[first] + group_sizes(x)[second]
  index <- likeness(x, first, second)
  shared <- both * index / (1 + index)
  pmax(shared - 1, 0) / pmax(both - shared - 1, 1)
}

# Jaccard's index of each pair of rows.
likeness <- function(x, first, second) {
  core_likeness(core_groups(x), first, second)
}
