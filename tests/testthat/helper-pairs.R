# The statistics of pairs, from their definitions. Chance knows only the groups'
# sizes and the nodes' sightings.

plain_chance <- function(G, weight = function(size) 1) {
  plain_expected(G, rep(1, nrow(G)), numeric(nrow(G)), weight) *
    (1 - diag(ncol(G)))
}

# Fisher's one-sided mid-p, among as many groups as would give that expected
# count.
plain_fisher <- function(together, expected, first, second) {
  groups <- floor(first * second / expected + 1e-6)
  tail <- function(count) {
    stats::phyper(count, first, groups - first, second, lower.tail = FALSE)
  }
  list(p = (tail(together) + tail(together - 1)) / 2, met = tail(0))
}

# For each block, the residual and expected Newman's weights of all pairs.
plain_blocks <- function(G, block) {
  lapply(split(seq_len(nrow(G)), block), function(rows) {
    own <- G[rows, ]
    observed <- crossprod(own / pmax(rowSums(own) - 1, 1), own)
    expected <- plain_chance(own, function(size) 1 / (size - 1))
    upper <- upper.tri(expected)
    list(residual = (observed - expected)[upper], expected = expected[upper])
  })
}

# Over the two blocks in each row of `which`.
plain_products <- function(first, second, weight, which) {
  total <- function(part) {
    sum(apply(which, 1, function(two) {
      sum(weight * first[[two[1]]][[part]] * second[[two[2]]][[part]])
    }))
  }
  total("residual") / total("expected")
}

block_totals <- function(blocks) rowSums(sapply(blocks, `[[`, "expected"))
