# What chance is for pairs of nodes.

# The groups that chance is fitted to. If nodes are gregarious, how often each
# is alone is its own affair.
in_company <- function(x, gregarious) x[group_sizes(x) > gregarious, ]

pair_data <- function(x, gregarious) {
  replace(core_data(x, gregarious = gregarious), "times", list(double()))
}

# What is `observed` and `expected` of each pair, and its `variance` by chance:
# matrices with a column for each block. `block` has one for each stratum, and
# each `from` is below its `to`. With `newman`, a group counts 1 / (size - 1).
count_pairs <- function(x, from, to, gregarious, control, block = NULL,
                        newman = TRUE) {
  block <- block %||% rep(1L, max(1, nlevels(chance_strata(x$survey))))
  host <- core_host(control, "Counting pairs")
  in_core(
    core_count_pairs(pair_data(x, gregarious), from, to, block, newman, host)
  )
}

all_pairs <- function(n) {
  list(from = sequence(seq_len(n) - 1L), to = rep(seq_len(n), seq_len(n) - 1L))
}

# How many groups hold each two nodes, as a dense table with each node's own
# sightings on the diagonal. With `newman`, a group counts 1 / (size - 1).
pair_counts <- function(x, control = hub_control(), newman = FALSE) {
  check_square(ncol(x), 2, "Pick nodes with x[, j].")
  host <- core_host(control, "Counting pairs")
  in_core(core_pairs(core_groups(x), newman, host))
}
