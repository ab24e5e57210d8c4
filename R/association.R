#' Association indices
#'
#' The usual pairwise measures, for comparison with other studies. [hub_ties()]
#' ranks real ties better, and tests them.
#'
#' @inheritParams hub_fit
#' @param index String. With `a` and `b` groups that hold each of two nodes, `w`
#'   that hold both and `T` in all:
#'   * `"cooccurrence"`: `w / T`.
#'   * `"half_weight"` or `"HWI"`: `2 * w / (a + b)`.
#'   * `"simple_ratio"` or `"SRI"`: `w / (a + b - w)`.
#'   * `"newman"`: the sum of `1 / (size - 1)` over the `w` groups (Newman
#'     2001). `time` and `windows` do not change it.
#' @param time,windows As in [hub_survey()], but never found: an index is plain
#'   unless you give them, here or there. Each pair's index then counts only
#'   the groups that were seen while both nodes were present. Given `time`, the
#'   simple ratio counts two groups of one moment that part the pair only once.
#' @param period `NULL`, a vector with each group's sampling period, such as its
#'   day, or the name of a column of [group_info()]. `a`, `b`, `w` and `T` then
#'   count periods, as SOCPROG does and asnipe's `data_format = "SP"`. A period
#'   in which both nodes were seen, but apart, counts once in the simple ratio.
#' @return A symmetric matrix of nodes by nodes. The diagonal is 0, as in
#'   asnipe, and so is the index of two nodes that never appear.
#' @details The simple ratio equals that of `asnipe::get_network()` with
#'   `times`, `enter_time` and `exit_time`. So does the half weight without
#'   `times`. With them, asnipe's `"HWI"` no longer halves the groups that hold
#'   one of the two.
#' @examples
#' round(association(bakery_sim, "half_weight")[1:3, 1:3], 2)
#' @export
association <- function(x, index = c(
                          "cooccurrence", "half_weight", "simple_ratio",
                          "newman", "SRI", "HWI"
                        ), time = NULL, windows = NULL, period = NULL) {
  index <- check_choice(index)
  index <- switch(index,
    SRI = "simple_ratio",
    HWI = "half_weight",
    index
  )
  x <- as_groups(x)
  n <- ncol(x)
  if (!is.null(period)) {
    if (!is.null(time) || !is.null(windows) || index == "newman") {
      abort(
        "argument", "`period` does not go with `time`, `windows` or \"newman\"."
      )
    }
    return(period_association(x, index, group_values(period, x, "period")))
  }
  told <- x$watched[setdiff(c("time", "windows"), x$watched$found)]
  x$watched <- utils::modifyList(no_survey, Filter(length, as.list(told)))
  survey <- hub_survey(x, time = time, windows = windows)$survey
  pairs <- pair_counts(x, newman = index == "newman")
  exposure <- pair_exposure(x, survey)
  parted <- if (index == "simple_ratio" && isTRUE(survey$has_times)) {
    parted_at_once(x, survey)
  }
  for (j in seq_len(n)) {
    shared <- exposure(j)
    out_of <- switch(index,
      cooccurrence = shared$groups,
      newman = 1,
      half_weight = shared$sightings / 2,
      simple_ratio = shared$sightings - pairs[, j] - (parted[, j] %||% 0)
    )
    pairs[, j] <- pairs[, j] / pmax(out_of, 0.5)
    pairs[j, j] <- 0
  }
  dimnames(pairs) <- list(x$nodes, x$nodes)
  pairs
}

period_association <- function(x, index, period) {
  check_square(ncol(x), 6, "Pick nodes with x[, j].")
  check_memory(
    bytes_for[["pair"]] * sum(as.double(group_sizes(x))^2) / 2,
    "Leave out the largest groups."
  )
  period <- match(period, unique(period))
  group <- member_groups(x)
  both <- pair_counts(
    groups_from_pairs(period[group], x$members, max(period), x$nodes)
  )
  # Each two members of a group, once for each period in which they met.
  later <- x$offsets[group + 1] - seq_along(group)
  first <- rep.int(seq_along(group), later)
  cell <- x$members[first] + ncol(x) * (x$members[first + sequence(later)] - 1)
  cell <- cell[!duplicated(cell + ncol(x)^2 * period[group[first]])]
  together <- matrix(tabulate(cell, ncol(x)^2), ncol(x))
  together <- structure(together + t(together), dimnames = dimnames(x)[c(2, 2)])
  sightings <- outer(diag(both), diag(both), "+")
  together / pmax(switch(index,
    cooccurrence = max(period),
    half_weight = sightings / 2,
    simple_ratio = sightings - both
  ), 0.5)
}

# A function of node j. For each other node it gives the `groups` that were seen
# while both were present, and the two nodes' `sightings` in those.
pair_exposure <- function(x, survey) {
  seen <- unname(node_counts(x))
  windows <- survey$windows
  if (is.null(windows)) {
    return(function(j) list(groups = nrow(x), sightings = seen + seen[j]))
  }
  time <- survey$time[member_groups(x)]
  function(j) {
    from <- pmax(windows$from, windows$from[j])
    to <- pmin(windows$to, windows$to[j])
    list(
      groups = count_between(survey$time, from, to),
      sightings = count_between(time[x$members == j], from, to) +
        tabulate(x$members[in_window(windows, j, time)], ncol(x))
    )
  }
}

# For each pair, the moments at which just two groups held one node but not
# both.
parted_at_once <- function(x, survey) {
  parted <- matrix(0, ncol(x), ncol(x))
  moments <- split(seq_len(nrow(x)), match(survey$time, survey$time))
  windows <- survey$windows %||% open_windows(ncol(x))
  for (rows in moments[lengths(moments) > 1]) {
    here <- which(in_window(windows, seq_len(ncol(x)), survey$time[rows[1]]))
    G <- as.matrix(x[rows, ])[, here, drop = FALSE]
    alone <- outer(colSums(G), colSums(G), "+") - 2 * crossprod(G)
    parted[here, here] <- parted[here, here] + (alone == 2)
  }
  parted
}
