# A lasting group is looked for among so many rows, since others are recorded
# between two of its sightings.
nearby_rows <- 10

# Without `time`, groups that last from row to row would pass for preferences.
note_likeness <- function(x, found = "hubs or crowds") {
  if (nrow(x) < 2 * nearby_rows || isTRUE(x$survey$repeats)) {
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
      (step < size / 2) * shared_company(x, row[at], after(skipped + step))
    }))
  }
  near <- closest(0)
  far <- closest(size %/% 2 - 1)
  error <- sqrt((stats::var(near) + stats::var(far)) / length(at))
  if (mean(near) - mean(far) > max(mean(far) / 2, 0.1, 4 * error)) {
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

# Jaccard's index without one shared member, which all neighbouring rows have if
# they come from a table that was sorted by animal.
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
