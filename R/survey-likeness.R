# Without `time`, records of one flock in successive rows would pass for hubs.
note_likeness <- function(x, found = "hubs or crowds") {
  if (nrow(x) < 20) {
    return(invisible())
  }
  # In this order, each stratum's rows lie together.
  strata <- as.integer(x$survey$strata %||% rep(1L, nrow(x)))
  row <- order(strata)
  at <- unique(round(seq(1, nrow(x) - 1, length.out = 500)))
  size <- tabulate(strata)[strata[row[at]]]
  before <- c(0, cumsum(tabulate(strata)))[strata[row[at]]]
  after <- function(steps) row[before + (at - before - 1 + steps) %% size + 1]
  near <- likeness(x, row[at], after(1))
  far <- likeness(x, row[at], after(size %/% 2))
  error <- sqrt((stats::var(near) + stats::var(far)) / length(at))
  if (mean(near) - mean(far) > max(mean(far), 0.1, 4 * error)) {
    inform(
      "time", "Neighbouring rows share ", decimals(100 * mean(near), 0),
      "% of their members, and distant rows ", decimals(100 * mean(far), 0),
      "%. Groups that were seen twice, or at one site, pass for ", found,
      ". If the rows are in order of time",
      if (is.null(x$survey$strata)) " or site", ", give `time`",
      if (is.null(x$survey$strata)) " or `strata`", "."
    )
  }
}

# Jaccard's index of each pair of rows.
likeness <- function(x, first, second) {
  core_likeness(core_groups(x), first, second)
}
