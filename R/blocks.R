# Blocks of groups, with chance fitted within each. Two blocks' residuals then
# share no noise. So the mean of their product measures how far pairs truly
# differ, and their spread measures the noise, however long the groups last.

# With more blocks, each node's sightings in one would say too much of its ties.
most_blocks <- 10
# So would fewer groups in a stratum's part of a block.
fewest_in_block <- 20
# A jackknife of products needs so many, and more if neighbours are left out.
fewest_blocks <- 3
fewest_apart <- 6
# The noise is pooled over all pairs, so a few long blocks serve, and few groups
# last from one into the next.
noise_blocks <- 4
# All pairs of these are counted, and the rarer nodes would add little.
most_in_blocks <- 300

commonest_nodes <- function(x) {
  sort(head(still_columns(x), most_in_blocks))
}

# Each group's rank in time. Without `time`, the groups are dealt out in a
# haphazard order that depends on their members alone.
group_turns <- function(x) {
  if (is_timed(x)) {
    return(rank(x$survey$time, ties.method = "min"))
  }
  keys <- c(
    core_signatures(core_groups(x))[c("groups", "members")],
    lapply(x$survey[c("strata", "focal")], as.character)
  )
  sorted <- do.call(order, c(unname(Filter(length, keys)), method = "radix"))
  kinds <- c("Mersenne-Twister", "Inversion", "Rejection")
  with_seed(1, sample.int(nrow(x)), kinds)[order(sorted)]
}

# Each group's `part` of its stratum, and each part's `block`. A stratum that is
# smaller than a block takes its blocks from the whole study, since it may be a
# day or a season. A larger one is cut into blocks of its own.
cut_blocks <- function(x, most = most_blocks) {
  blocks <- max(1, min(most, nrow(x) %/% fewest_in_block))
  turn <- group_turns(x)
  whole <- x$survey$strata %||% rep(1L, nrow(x))
  size <- function(by) stats::ave(turn, by, FUN = length)
  rank_in <- function(by) {
    stats::ave(turn, by, FUN = function(own) rank(own, ties.method = "min"))
  }
  progress <- ifelse(
    size(whole) > nrow(x) / blocks,
    (rank_in(whole) - 1) / size(whole), (turn - 1) / nrow(x)
  )
  strata <- as.integer(chance_strata(x$survey) %||% whole)
  parts <- pmax(1, pmin(blocks, size(strata) %/% fewest_in_block))
  part <- strata * blocks + ((rank_in(strata) - 1) * parts) %/% size(strata)
  part <- match(part, unique(part))
  block <- floor(blocks * c(tapply(progress, part, stats::median)))
  list(part = part, block = match(block, sort(unique(block))))
}

# The `residual`, `expected` count and `variance` of all pairs of those nodes in
# each block, or NULL if there are too few groups. `apart` says which two blocks
# share no noise: in time, neighbours can share a lasting group.
block_counts <- function(x, nodes, gregarious, control, cut = cut_blocks,
                         fewest = fewest_blocks, newman = TRUE) {
  x <- in_company(keep_nodes(x, nodes), gregarious)
  blocks <- if (nrow(x) > 0 && length(nodes) > 2) cut(x)
  n <- max(0, blocks$block)
  if (n < fewest) {
    return(NULL)
  }
  gap <- is_timed(x) && n >= fewest_apart
  x$survey$cell <- factor(blocks$part)
  x$survey$has_times <- FALSE
  pairs <- all_pairs(length(nodes))
  counts <- count_pairs(
    x, pairs$from, pairs$to, gregarious, control, blocks$block, newman
  )
  list(
    residual = counts$observed - counts$expected, expected = counts$expected,
    variance = counts$variance, apart = abs(outer(1:n, 1:n, "-")) > gap
  )
}

# How much pairs' counts vary from block to block, about each pair's own rate:
# against `independent` groups, and against `poisson` counts. A steady
# preference adds nothing to that, and groups that last do. Without `time` it is
# unknown.
dispersion <- function(x, gregarious, control) {
  counts <- if (is_timed(x)) {
    block_counts(
      x, commonest_nodes(x), gregarious, control,
      function(x) cut_blocks(x, noise_blocks), 2, FALSE
    )
  }
  if (sum(counts$variance) < 1) {
    return(c(independent = 1, poisson = 0))
  }
  expected <- pmax(rowSums(counts$expected), 1e-9)
  share <- counts$expected / expected
  excess <- rowSums(counts$residual)
  poisson <- (expected + excess) * (1 - rowSums(share^2))
  independent <- poisson * rowSums(counts$variance) / expected
  squares <- sum((counts$residual - excess * share)^2)
  # Between rare nodes one lasting group makes most of a block's sightings, and
  # is so expected. Pairs that met in one block alone still show how long it is.
  observed <- counts$residual + counts$expected
  once <- rowSums(observed) * (rowSums(observed > 1 / 2) == 1)
  runs <- sum(once * pmax(excess, 0)) / max(sum(once), sum(observed) / 2, 1)
  c(
    independent = squares / max(sum(independent), 1),
    poisson = max(squares / max(sum(poisson), 1), runs)
  )
}

# Two nodes that are about in the same weeks meet often without any tie. So if
# the nodes' sightings differ between the blocks of time, each stratum is cut up
# too.
by_season <- function(x) {
  blocks <- if (is_timed(x)) cut_blocks(x, noise_blocks)
  if (!is.null(blocks) && presence_differs(x, blocks$block[blocks$part])) {
    x$survey$cell <- factor(blocks$part)
  }
  x
}

# Resampling so many stretches of time keeps lasting groups together.
resampled_stretches <- 50

# The unit in which each group is resampled.
resampled_together <- function(x) {
  if (!is_timed(x)) {
    return(seq_len(nrow(x)))
  }
  stretch <- ceiling(resampled_stretches * group_turns(x) / nrow(x))
  match(stretch, sort(unique(stretch)))
}

# The weighted mean product of two blocks' residuals, over that of what they
# expect: from all blocks first, and then with each left out. Only blocks that
# are `apart` count, or all of them against an `other` set of blocks, of which
# none is left out.
mean_products <- function(counts, weight, other = NULL) {
  sums <- lapply(c("residual", "expected"), function(part) {
    table <- crossprod(counts[[part]] * weight, (other %||% counts)[[part]])
    if (is.null(other)) table <- table * counts$apart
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
