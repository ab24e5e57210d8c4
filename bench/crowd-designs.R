# Data in which nodes keep company, with or without a leader. Each returns the
# groups `x`, the true `hubs` and the number of `parties`.

from_chances <- function(chance, hubs = integer(), parties = NA) {
  G <- matrix(stats::runif(length(chance)) < chance, nrow(chance))
  list(
    x = hubmodel::as_groups(G[rowSums(G) > 0, ], nodes = "columns"),
    hubs = sprintf("v%d", hubs), parties = parties
  )
}

# Each group is one community's. Its members join with chances of 0.3 to 0.7,
# and others with 0.02. The first `led` communities have a hub.
communities <- function(n_groups, led = 0, parties = 6, members = 10) {
  n_nodes <- parties * members
  node <- matrix(sample(n_nodes), parties)
  A <- matrix(0.02, parties, n_nodes)
  A[cbind(c(row(node)), c(node))] <- stats::runif(n_nodes, 0.3, 0.7)
  hubs <- node[seq_len(led), 1]
  A[cbind(seq_len(led), hubs)] <- 1
  weights <- stats::runif(parties, 0.6, 1.4)
  from_chances(A[sample(parties, n_groups, TRUE, weights), ], hubs, parties)
}

# Animals of uneven popularity are five times as likely at their own site, and
# nobody wrote the site down.
unrecorded_sites <- function(n_groups, sites = 3, n_nodes = 75) {
  home <- outer(
    sample(sites, n_groups, TRUE), seq_len(n_nodes) %% sites + 1, "=="
  )
  logits <- rep(stats::rnorm(n_nodes, -3.2, 0.6), each = n_groups) +
    log(5) * home + stats::rnorm(n_groups, 0, 0.5)
  from_chances(stats::plogis(logits), parties = sites)
}

# Animals live along a line, and join the groups that are near their home.
gradient <- function(n_groups, n_nodes = 80) {
  apart <- outer(stats::runif(n_groups), stats::runif(n_nodes), "-")
  boldness <- rep(stats::runif(n_nodes, 0.3, 0.6), each = n_groups)
  from_chances(0.005 + boldness * exp(-(apart / 0.07)^2 / 2))
}

# Eight hubs with six followers each, among 80 nodes; a third of the groups have
# no hub. Then that share of all sightings is missed.
missed_hubs <- function(n_groups, missed) {
  model <- basket_design(8, 80, 6, 4, c(0.3, 0.7), 1 / 3)
  A <- stats::coef(model)$A
  hub <- sample(nrow(A), n_groups, TRUE, stats::coef(model)$rho)
  from_chances(
    A[hub, ] * (1 - missed), match(hubmodel::hubs(model), colnames(A)), 8
  )
}

party_rates <- function(data, fit = hubmodel::hub_select(data$x)) {
  true <- hubmodel::hubs(fit) %in% data$hubs
  crowds <- c(hubmodel::glance(fit)$n_crowds, 0)[1]
  c(
    tpr = sum(true) / length(data$hubs), false = sum(!true), crowds = crowds,
    within_1 = abs(length(true) + crowds - data$parties) <= 1
  )
}
