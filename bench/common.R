# What the speed and accuracy runs share.

write_result <- function(table, name) {
  fractions <- vapply(table, is.double, TRUE)
  table[fractions] <- lapply(table[fractions], signif, 6)
  path <- file.path("bench/results", paste0(name, ".csv"))
  utils::write.csv(table, path, row.names = FALSE)
}

paper_table <- function(name) {
  utils::read.csv(system.file("reference", name, package = "hubmodel"))
}

# Two designs unlike the paper's, with hubs in random columns.

# Popularity is very uneven. Hub weights fall as 1 / rank, and each hub raises
# the odds of a few nodes, which other hubs may share.
uneven_design <- function(n_hubs = 10, n_nodes = 150) {
  popularity <- stats::rnorm(n_nodes, -3.5, 1)
  logits <- matrix(popularity, n_hubs + 1, n_nodes, byrow = TRUE)
  for (k in seq_len(n_hubs) + 1) {
    followers <- sample(n_nodes, 12)
    logits[k, followers] <- logits[k, followers] + stats::runif(12, 2, 4)
  }
  with_hubs(
    c(0.4, 0.6 * prop.table(1 / seq_len(n_hubs))), stats::plogis(logits)
  )
}

# Small groups, mostly hubless. Each hub has a few loyal followers.
basket_design <- function(n_hubs = 25, n_nodes = 300, followers = 4, size = 3,
                          loyalty = c(0.3, 0.7), hubless = 0.6,
                          among = n_nodes) {
  A <- matrix(size / 4 / n_nodes, n_hubs + 1, n_nodes)
  A[1, ] <- size / n_nodes
  for (k in seq_len(n_hubs) + 1) {
    A[k, sample(n_nodes, followers)] <- stats::runif(
      followers, loyalty[1], loyalty[2]
    )
  }
  weights <- prop.table(stats::runif(n_hubs, 0.5, 1.5))
  with_hubs(c(hubless, (1 - hubless) * weights), A, among)
}

with_hubs <- function(rho, A, among = ncol(A)) {
  hubs <- sample(among, nrow(A) - 1)
  A[cbind(seq_along(hubs) + 1, hubs)] <- 1
  hubmodel::hub_model(rho, A, hubs)
}

# Groups of about ten members, for the runs at scale.
large_design <- function(n_hubs, n_nodes, among = n_nodes) {
  basket_design(n_hubs, n_nodes, 24, 10, c(0.1, 0.45), 0.2, among)
}
