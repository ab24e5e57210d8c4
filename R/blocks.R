# How far pairs differ, free of sampling noise. The groups are cut into blocks,
# and chance is fitted within each. Two blocks' residuals then share no noise,
# so the mean of their product holds only what is real.

# With more blocks, each node's sightings in one would say too much of its ties.
most_blocks <- 10
# So would fewer groups in a stratum's part of a block.
fewest_in_block <- 20
# A jackknife of products needs so many.
fewest_blocks <- 3
# All pairs of these are counted, and the rarer nodes would add little.
most_in_blocks <- 300

commonest_nodes <- function(x) {
  sort(head(still_columns(x), most_in_blocks))
}

# Each group's `part` of its stratum, and each part's `block`. A small stratum
# stays whole. Both follow the order of time, or else of the rows.
cut_blocks <- function(x) {
  strata <- as.integer(chance_strata(x$survey) %||% rep(1L, nrow(x)))
  turn <- order(order(x$survey$time %||% seq_len(nrow(x))))
  size <- tabulate(strata)[strata]
  parts <- pmax(1, pmin(most_blocks, size %/% fewest_in_block))
  place <- stats::ave(turn, strata, FUN = rank)
  part <- strata * most_blocks + ((place - 1) * parts) %/% size
  part <- match(part, unique(part))
  groups <- tabulate(part)
  first <- order(sum_by(turn, part, length(groups)) / groups)
  middle <- cumsum(groups[first]) - groups[first] / 2
  blocks <- max(1, min(most_blocks, nrow(x) %/% fewest_in_block))
  block <- ceiling(blocks * middle / nrow(x))[order(first)]
  list(part = part, block = match(block, sort(unique(block))))
}

# The `residual` and `expected` count of all pairs of those nodes in each block,
# or NULL if there are too few groups.
block_counts <- function(x, nodes, gregarious, control, cut = cut_blocks,
                         fewest = fewest_blocks) {
  x <- keep_nodes(x, nodes)
  x <- x[group_sizes(x) > gregarious, ]
  blocks <- if (nrow(x) > 0 && length(nodes) > 2) cut(x)
  if (max(0, blocks$block) < fewest) {
    return(NULL)
  }
  x$survey$cell <- factor(blocks$part)
  x$survey$repeats <- FALSE
  pairs <- all_pairs(length(nodes))
  counts <- count_pairs(
    x, pairs$from, pairs$to, gregarious, control, blocks$block
  )
  list(residual = counts$observed - counts$expected, expected = counts$expected)
}

# The weighted mean product of two blocks' residuals, over that of what they
# expect: from all blocks first, and then with each left out. Products within
# one block are left out too, unless there is an `other` set of blocks, of which
# none is.
mean_products <- function(counts, weight, other = NULL) {
  sums <- lapply(c("residual", "expected"), function(part) {
    table <- crossprod(counts[[part]] * weight, (other %||% counts)[[part]])
    if (is.null(other)) diag(table) <- 0
    sum(table) - c(0, (1 + is.null(other)) * rowSums(table))
  })
  sums[[1]] / sums[[2]]
}

jackknife_variance <- function(left_out) {
  n <- length(left_out)
  (n - 1) * mean((left_out - mean(left_out))^2)
}

# The variance of the pairs' true rates about chance, with its standard error. A
# pair counts by how often it is expected.
rate_variance <- function(counts) {
  expected <- rowSums(counts$expected)
  products <- mean_products(counts, (expected > 0) / pmax(expected, 1e-9))
  c(products[1], sqrt(jackknife_variance(products[-1])))
}

differentiation <- function(x, gregarious, control) {
  counts <- block_counts(x, commonest_nodes(x), gregarious, control)
  ends <- rep(NA_real_, 3)
  if (!is.null(counts)) {
    variance <- rate_variance(counts)
    reach <- stats::qt(0.975, ncol(counts$expected) - 1) * variance[2]
    ends <- sqrt(pmax(0, variance[1] + c(0, -reach, reach)))
  }
  stats::setNames(
    replace(ends, !is.finite(ends), NA),
    c("differentiation", "conf.low", "conf.high")
  )
}
