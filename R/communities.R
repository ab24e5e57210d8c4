#' Divide the nodes into communities
#'
#' A *community* is a set of nodes that meet one another more than the null
#' model expects. Unlike the crowds of [hub_select()], which can overlap and
#' leave nodes out, communities hold every node exactly once. This finds them,
#' tests whether there are any, and says how firm they are. It needs the igraph
#' package.
#'
#' @inheritParams hub_ties
#' @param times Whole number of shuffled copies for the test. As many resamples,
#'   up to 30, measure stability.
#' @details Each pair's *excess* is its number of shared groups, less what the
#'   null model expects. igraph's Leiden method divides the network
#'   of the excesses that are above 0, each over its standard deviation. Nodes
#'   then move to the community that they meet most beyond chance, parts
#'   that are closely linked are joined, and those that clearly hold several
#'   communities are split. Results follow [set.seed()], and the copies run
#'   under any `future::plan()`.
#'
#'   A community never joins nodes that could not have met, directly or through
#'   its other members.
#'
#'   Nodes that share a taste for rich patches, or for large groups, meet often
#'   with no liking for one another. So `p.value` gives no credit to a division
#'   along the sizes of the nodes' groups. The price is that it can miss two
#'   true communities whose groups differ in size. If you know that nodes have
#'   no such taste, `gregarious = FALSE` is the stronger test.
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
#' @references Traag, V. A., Waltman, L. and van Eck, N. J. (2019). From Louvain
#'   to Leiden: guaranteeing well-connected communities. *Scientific Reports* 9,
#'   5233.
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
  input <- list(
    x = x, null = null_meetings(x, control), control = control, times = times
  )
  found <- divide(pair_counts(x, control), input$null)
  runs <- run_replicates(
    draw_seeds(times + min(times, most_resamples)), call_each,
    list(fun = divide_again, with = list(input)), RNGkind(), report
  )
  null <- unlist(runs[seq_len(times)])
  again <- Filter(length, runs[-seq_len(times)])
  kept <- vapply(again, stays, logical(ncol(x)), community = found$community)
  structure(
    list(
      format = current_format, node = x$nodes, community = found$community,
      stability = rowMeans(kept), modularity = found$modularity, null = null,
      p.value = max(
        upper_share(null, found$modularity), recurrence(x, control)
      ),
      ties = ties
    ),
    class = "hub_communities"
  )
}

# The first replicates give the modularity of a shuffled copy, which has the
# same expected counts. The others give the communities of a resample, in which
# each node's expected counts follow its meetings.
divide_again <- function(i, input) {
  x <- input$x
  if (i <= input$times) {
    copy <- shuffle(x, is_gregarious(x), input$control)
    return(divide(pair_counts(copy, input$control), input$null)$modularity)
  }
  units <- split(seq_len(nrow(x)), resampled_together(x))
  drawn <- units[sample.int(length(units), replace = TRUE)]
  together <- pair_counts(x[unlist(drawn, use.names = FALSE), ], input$control)
  met <- rowSums(together) - diag(together)
  share <- met / pmax(rowSums(input$null$expected), 1e-9)
  expected <- input$null$expected * tcrossprod(share)
  scale <- sum(met) / max(sum(expected), 1e-9)
  divide(together, as_null(scale * expected))$community
}

# So many give a stability to within about 0.1.
most_resamples <- 30

# The `expected` meetings of all pairs under the null model, and the `weight` of
# their residuals, as tables of nodes by nodes with 0 on the diagonal.
null_meetings <- function(x, control) {
  pairs <- all_pairs(ncol(x))
  expected <- matrix(0, ncol(x), ncol(x))
  expected[upper.tri(expected)] <- count_pairs(
    x, pairs$from, pairs$to, is_gregarious(x), control,
    newman = FALSE
  )$expected
  as_null(expected + t(expected))
}

# The residuals are Pearson's. The 1 keeps one meeting of a rare pair from
# outweighing the rest.
as_null <- function(expected) {
  weight <- 1 / sqrt(expected + 1)
  diag(weight) <- 0
  # Some pairs could not have met if there are zeros off the diagonal.
  apart <- sum(expected == 0) > nrow(expected)
  list(expected = expected, weight = weight, apart = apart)
}

pair_residuals <- function(together, null) {
  (together - null$expected) * null$weight
}

# Each node's `community`, the largest first, and their `modularity`.
divide <- function(together, null, residual = pair_residuals(together, null)) {
  community <- reassign_nodes(residual, leiden(residual))
  community <- split_communities(
    residual, join_communities(residual, community)
  )
  if (null$apart) community <- part_strangers(null$expected, community)
  own <- sum(diag(together))
  excess <- sum(within_communities(together, community)) - own -
    sum(within_communities(null$expected, community))
  list(
    community = match(community, order(-tabulate(community))),
    modularity = excess / max(sum(together) - own, 1)
  )
}

# Splits each community into the parts whose nodes could have met.
part_strangers <- function(expected, community) {
  for (own in split(seq_along(community), community)) {
    could <- igraph::graph_from_adjacency_matrix(
      expected[own, own, drop = FALSE] > 0
    )
    community[own] <- max(community) + igraph::components(could)$membership
  }
  match(community, unique(community))
}

# The Leiden method on the network of the positive residuals.
leiden <- function(residual) {
  at <- which(residual > 1e-9)
  ends <- arrayInd(at, dim(residual))
  upper <- ends[, 1] < ends[, 2]
  if (!any(upper)) {
    return(seq_len(nrow(residual)))
  }
  graph <- igraph::make_graph(
    c(t(ends[upper, , drop = FALSE])),
    n = nrow(residual), directed = FALSE
  )
  weights <- residual[at[upper]]
  # One iteration is enough, since reassign_nodes() refines the result.
  found <- igraph::cluster_leiden(
    graph, "modularity",
    weights = weights, n_iterations = 1
  )
  as.integer(igraph::membership(found))
}

within_communities <- function(table, community) {
  members <- split(seq_along(community), community)
  unlist(lapply(members, function(own) table[own, own]), use.names = FALSE)
}

# Leiden's method sees only the positive residuals. So each node then moves to
# the community with which all its residuals have the highest sum, a few times
# over.
reassign_nodes <- function(residual, community, rounds = 5) {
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
recurrence <- function(x, control, times = 199) {
  progress <- group_turns(x) / nrow(x)
  halves <- list(progress <= half_of_study, progress > 1 - half_of_study)
  if (!all(vapply(halves, any, NA))) {
    return(1)
  }
  taste <- if (is_gregarious(x)) taste_for_size(x)
  halves <- lapply(halves, function(rows) {
    together <- pair_counts(x[rows, ], control)
    null <- null_meetings(x[rows, ], control)
    residual <- without_taste(pair_residuals(together, null), null, taste)
    list(residual = residual, found = divide(together, null, residual))
  })
  mean(vapply(1:2, function(i) {
    # Nodes that could not meet add nothing, so the sum is standardised.
    score <- function(community) {
      within <- within_communities(halves[[3 - i]]$residual, community)
      sum(within) / sqrt(sum(within^2) + 1e-9)
    }
    community <- halves[[i]]$found$community
    upper_share(replicate(times, score(sample(community))), score(community))
  }, 0))
}

# Each node's mean log size of group, against what is usual in its strata.
taste_for_size <- function(x) {
  group <- member_groups(x)
  size <- log(group_sizes(x))[group]
  size <- size - stats::ave(size, chance_strata(x$survey)[group] %||% 1)
  sum_by(size, x$members, ncol(x)) / pmax(node_counts(x), 1)
}

# A group's size is only a sign of its patch's richness. So even given sizes, a
# pair's rate of meeting rises with the product of the two nodes' tastes. This
# takes that product out of the residuals, by least squares.
without_taste <- function(residual, null, taste) {
  if (is.null(taste)) {
    return(residual)
  }
  product <- tcrossprod(taste) * null$expected * null$weight
  residual - product * sum(product * residual) / max(sum(product^2), 1e-300)
}
