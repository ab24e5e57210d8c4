# The model given sizes, by brute force.

all_groups <- function(nodes) {
  cells <- as.matrix(expand.grid(rep(list(0:1), length(nodes))))
  dimnames(cells) <- list(NULL, nodes)
  cells
}

# Each group's log-probability given its size, with every normaliser summed over
# the rows of `G`, which must hold all groups.
brute_given <- function(fit, G) {
  given <- fit$given
  G <- G[, given$columns]
  size <- rowSums(G)
  bin <- findInterval(size, given$bins)
  slopes <- G %*% size_slopes(given)
  sloped <- rowSums(slopes * size_terms(given, size))
  joint <- vapply(seq_along(given$hubs), function(k) {
    at <- (given$offsets[k] + 1):given$offsets[k + 1]
    odds <- numeric(ncol(G))
    odds[given$entry[at]] <- given$log_base[given$entry[at]] + given$lift[at]
    product <- exp(drop(G %*% odds) + sloped)
    if (given$hubs[k] > 0) product <- product * G[, given$hubs[k]]
    share <- given$weight[bin, k] / rowSums(given$weight)[bin]
    share * product / pmax(stats::ave(product, size, FUN = sum), 1e-300)
  }, size + 0)
  log(rowSums(joint))
}

# Hubs 1 to `n_hubs` each lift four nodes, and every group's odds are shifted.
lifted_groups <- function(seed, n_groups, n_hubs = 3, n_nodes = 40,
                          offset = 0) {
  set.seed(seed)
  logits <- matrix(stats::rnorm(n_nodes, -2.8, 0.5), n_hubs + 1, n_nodes, TRUE)
  for (k in seq_len(n_hubs)) {
    followers <- n_hubs + 4 * (k - 1) + 1:4
    logits[k + 1, c(k, followers)] <- c(50, logits[k + 1, followers] + 3.5)
  }
  hub <- sample(n_hubs + 1, n_groups, TRUE, c(max(1, n_hubs), rep(1, n_hubs)))
  chance <- stats::plogis(
    logits[hub, ] + offset + stats::rnorm(n_groups, 0, 0.8)
  )
  as_groups(matrix(stats::runif(length(chance)) < chance, n_groups))
}

# Each group is recorded `times` over, and each later record loses a tenth.
with_repeats <- function(x, times) {
  G <- as.matrix(x)[rep(which(lengths(members(x)) > 1), each = times), ]
  as_groups(G * (stats::runif(length(G)) < 0.9 | row(G) %% times == 1))
}

quietly_select <- function(...) suppressMessages(hub_select(...))

# Parties of eight, whose members join with chance 0.35 to 0.65, and others with
# 0.02. The first member of each attends as often as is given for it.
party_groups <- function(seed, n_groups, attends = c(0.5, 0.5, 0.5)) {
  set.seed(seed)
  n <- length(attends)
  A <- matrix(0.02, n, 8 * n)
  A[cbind(rep(seq_len(n), each = 8), seq_len(8 * n))] <-
    stats::runif(8 * n, 0.35, 0.65)
  A[cbind(seq_len(n), 8 * seq_len(n) - 7)] <- attends
  party <- sample(n, n_groups, TRUE)
  G <- matrix(stats::runif(n_groups * 8 * n) < A[party, ], n_groups)
  x <- as_groups(G, nodes = "columns")
  group_info(x) <- data.frame(party)
  # The column is the truth to be found, and not how the groups were watched.
  hub_survey(x, strata = FALSE)
}

n_parties <- function(fit) length(hubs(fit)) + glance(fit)$n_crowds

# Pairs among thousands of nodes; the first five lead three nodes each.
sparse_groups <- function(n_nodes) {
  set.seed(1)
  noise <- split(sample(rep(seq_len(n_nodes), 2)), seq_len(n_nodes))
  parties <- lapply(
    rep(1:5, 30), function(k) c(k, 5 + 3 * (k - 1) + sample(3, 2))
  )
  as_groups(unname(sample(c(noise, parties))))
}

# How many of the 20 true hubs of the paper's design each choice of `sizes`
# finds, with a column for each seed.
true_hubs_found <- function(seeds, n_nodes, ...) {
  vapply(seeds, function(seed) {
    set.seed(seed)
    model <- hub_design(20, n_nodes)
    x <- hub_sample(model, 500)
    vapply(c("auto", "given"), function(sizes) {
      sum(hubs(quietly_select(x, ..., sizes = sizes)) %in% hubs(model))
    }, 0)
  }, c(auto = 0, given = 0))
}
