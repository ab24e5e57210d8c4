#' Divide the nodes into communities
#'
#' A *community* is a set of nodes that meet one another more than chance
#' expects. Unlike the crowds of [hub_select()], which can overlap and leave
#' nodes out, communities hold every node exactly once. This finds them, tests
#' whether there are any, and says how firm they are. It needs the igraph
#' package.
#'
#' @inheritParams hub_ties
#' @param times Whole number of shuffled copies for the test. As many resamples,
#'   up to 30, measure stability.
#' @details Each pair's *excess* is its number of shared groups, less what the
#'   chance of [hub_ties()] expects. igraph's Leiden method divides the network
#'   of the excesses that are above 0, each over its standard deviation. Nodes
#'   then move to the community that they meet most beyond chance, parts
#'   that are closely linked are joined, and those that clearly hold several
#'   communities are split. Results follow [set.seed()].
#'
#'   Chance allows that some nodes like large groups, which also hides a little
#'   of a community whose groups are large. If you know that nodes do not differ
#'   in that way, `gregarious = FALSE` divides them better. A taste for rich
#'   patches shows only partly in the sizes, and can pass for communities.
#'   `print()` warns of this where they differ mainly in their groups' sizes.
#'
#'   `modularity` is the excess within communities, as a share of all meetings.
#'   Some division always has an excess, so `expected` gives its mean in copies
#'   from [hub_shuffle()], each divided afresh. `p.value` is the larger of two.
#'   One is the share of copies that reach that modularity. The other tests
#'   whether the division of half of the groups holds in the other half. With
#'   `time` these are the early and the late groups, so that herds which last a
#'   while do not pass for communities.
#'
#'   A node's `stability` is the share of resamples of the groups in which it
#'   stays with most of its community. `robustness` is the mean over the nodes.
#'   Trust a division only if its p-value is small. Up to 4,000 nodes are taken.
#' @return A list of class `hub_communities`.
#'   * `tidy()`: a row for each `node` that was seen, with its `community` (the
#'     largest is 1), its `stability`, and the columns of [node_info()].
#'   * `glance()`: the number of `communities`, `modularity`, `expected`,
#'     `p.value` and `robustness`.
#'   * `plot()` draws the ties with the nodes coloured by community, and
#'     `igraph::as.igraph()` gives that graph.
#' @examples
#' if (requireNamespace("igraph", quietly = TRUE)) {
#'   set.seed(1)
#'   found <- hub_communities(bakery_sim, times = 19)
#'   print(found)
#'   plot(found)
#' }
#' @export
hub_communities <- function(x, ..., times = 99, control = hub_control()) {
  need_package("igraph", "hub_communities()")
  control <- check_control(control)
  times <- check_count(times)
  x <- hub_survey(x, ...)
  gregarious <- is_gregarious(x)
  if (!any(group_sizes(x) > 1)) {
    abort("empty", "No two nodes were ever together, so there is no network.")
  }
  x <- keep_nodes(x, which(node_counts(x) > 0))
  check_dense(ncol(x), "A division into communities")
  note_likeness(x, "communities")
  report <- progress_reporter("Dividing", control$progress)
  control$progress <- FALSE
  ties <- weigh_ties(x, gregarious, FALSE, control)
  x <- in_company(x, gregarious)
  expected <- expected_meetings(x, gregarious, control)
  found <- divide(meetings(x, control), expected)
  resamples <- min(times, most_resamples)
  step <- function(i) report(i / (times + resamples))
  # A shuffle keeps all that chance knows, and so has the same expected counts.
  null <- vapply(seq_len(times), function(i) {
    step(i)
    copy <- meetings(shuffle(x, gregarious, control), control)
    divide(copy, expected)$modularity
  }, 0)
  kept <- vapply(seq_len(resamples), function(i) {
    step(times + i)
    stays(found$community, divide_resample(x, expected, control))
  }, logical(ncol(x)))
  structure(
    list(
      format = current_format, node = x$nodes, community = found$community,
      stability = rowMeans(kept), modularity = found$modularity, null = null,
      p.value = max(
        (1 + sum(null >= found$modularity - 1e-12)) / (times + 1),
        recurrence(x, gregarious, control)
      ),
      ties = ties
    ),
    class = "hub_communities"
  )
}

# So many give a stability to within about 0.1.
most_resamples <- 30

# Tables of nodes by nodes, with 0 on the diagonal.
meetings <- function(x, control) {
  host <- core_host(control, "Counting pairs")
  together <- core_pairs(core_groups(x), FALSE, host)
  diag(together) <- 0
  together
}

expected_meetings <- function(x, gregarious, control) {
  pairs <- all_pairs(ncol(x))
  expected <- matrix(0, ncol(x), ncol(x))
  expected[upper.tri(expected)] <- count_pairs(
    x, pairs$from, pairs$to, gregarious, control,
    newman = FALSE
  )$expected
  expected + t(expected)
}

# Pearson's residuals. The 1 keeps one meeting of a rare pair from outweighing
# the rest.
pair_residuals <- function(together, expected) {
  (together - expected) / sqrt(expected + 1)
}

# Each node's `community`, the largest first, and their `modularity`.
divide <- function(together, expected) {
  residual <- pair_residuals(together, expected)
  community <- move_nodes_home(residual, leiden(residual))
  community <- split_communities(
    residual, join_communities(residual, community)
  )
  excess <- within_communities(together, community) -
    within_communities(expected, community)
  list(
    community = match(community, order(-tabulate(community))),
    modularity = sum(excess) / max(sum(together), 1)
  )
}

# Leiden's method on the network of the positive residuals.
leiden <- function(residual) {
  ends <- which(residual > 1e-9, arr.ind = TRUE)
  ends <- ends[ends[, 1] < ends[, 2], , drop = FALSE]
  if (nrow(ends) == 0) {
    return(seq_len(nrow(residual)))
  }
  graph <- igraph::make_graph(c(t(ends)), n = nrow(residual), directed = FALSE)
  found <- igraph::cluster_leiden(graph, "modularity", weights = residual[ends])
  as.integer(igraph::membership(found))
}

within_communities <- function(table, community) {
  members <- split(seq_along(community), community)
  unlist(lapply(members, function(own) table[own, own]), use.names = FALSE)
}

# Leiden's method sees only the positive residuals. So each node then moves to
# the community with which all its residuals have the highest sum, a few times
# over.
move_nodes_home <- function(residual, community, rounds = 5) {
  for (round in seq_len(rounds)) {
    pull <- t(rowsum(residual, community))
    best <- max.col(pull, "first")
    rows <- seq_along(best)
    moves <- pull[cbind(rows, best)] > pull[cbind(rows, community)] + 1e-9
    if (!any(moves)) break
    community[moves] <- best[moves]
    community <- match(community, sort(unique(community)))
  }
  community
}

# Leiden's method favours parts of equal size, and can split a large community.
# Two parts are one if the mean residual between them reaches this share of that
# within the looser.
joined_share <- 1 / 3

join_communities <- function(residual, community) {
  sums <- rowsum(t(rowsum(residual, community)), community)
  repeat {
    sizes <- tabulate(community)
    means <- sums / pmax(outer(sizes, sizes) - diag(sizes, length(sizes)), 1)
    spare <- means - joined_share * outer(diag(means), diag(means), pmin)
    diag(spare) <- 0
    if (max(spare) < 1e-9) {
      return(community)
    }
    two <- arrayInd(which.max(spare), dim(spare))
    joined <- replace(seq_along(sizes), two[2], two[1])
    joined <- match(joined, unique(joined))
    sums <- rowsum(t(rowsum(sums, joined)), joined)
    community <- joined[community]
  }
}

# Modularity also merges small communities, which is its resolution limit. So
# each is divided again. The parts stay apart if the mean residual between them
# is this many standard errors below what would join them. It is more than the
# usual two, since the parts were chosen to look apart.
split_errors <- 3

split_communities <- function(residual, community) {
  for (own in split(seq_along(community), community)) {
    inner <- residual[own, own, drop = FALSE]
    part <- leiden(inner)
    same <- outer(part, part, "==")
    within <- inner[same & upper.tri(inner)]
    between <- inner[!same & upper.tri(inner)]
    highest <- mean(between) + split_errors / sqrt(length(between))
    if (isTRUE(highest < joined_share * mean(within))) {
      community[own] <- max(community) + part
    }
  }
  match(community, unique(community))
}

# Each node's expected counts follow its meetings in the resample.
divide_resample <- function(x, expected, control) {
  units <- split(seq_len(nrow(x)), resampled_together(x))
  drawn <- units[sample.int(length(units), replace = TRUE)]
  together <- meetings(x[unlist(drawn, use.names = FALSE), ], control)
  share <- rowSums(together) / pmax(rowSums(expected), 1e-9)
  expected <- expected * tcrossprod(share)
  divide(
    together, expected * sum(together) / max(sum(expected), 1e-9)
  )$community
}

# Whether each node is still with most others of its community. One that was
# alone must be alone again.
stays <- function(community, again) {
  both <- numbered_rows(list(community, again))
  others <- tabulate(community)[community] - 1
  ifelse(
    others == 0, tabulate(again)[again] == 1,
    tabulate(both)[both] - 1 > others / 2
  )
}

# With `time`, a tenth of the groups lies between the halves, so that none lasts
# from one into the other.
half_of_study <- 0.45

# The p-value for the communities of each half having an excess in the other
# half, by permuting the nodes; the mean of the two.
recurrence <- function(x, gregarious, control, times = 199) {
  progress <- group_turns(x) / nrow(x)
  halves <- list(progress <= half_of_study, progress > 1 - half_of_study)
  if (!all(vapply(halves, any, NA))) {
    return(1)
  }
  counts <- lapply(halves, function(rows) {
    list(
      meetings(x[rows, ], control),
      expected_meetings(x[rows, ], gregarious, control)
    )
  })
  mean(vapply(1:2, function(i) {
    community <- do.call(divide, counts[[i]])$community
    residual <- do.call(pair_residuals, counts[[3 - i]])
    # Nodes that could not meet add nothing, so the sum is standardised.
    score <- function(community) {
      within <- within_communities(residual, community)
      sum(within) / sqrt(sum(within^2) + 1e-9)
    }
    null <- replicate(times, score(sample(community)))
    (1 + sum(null >= score(community) - 1e-12)) / (times + 1)
  }, 0))
}
