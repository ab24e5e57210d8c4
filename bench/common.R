# What the speed and accuracy runs share.

paper_table <- utils::getFromNamespace("paper_table", "hubmodel")

simulate_cells <- function(cells, measure, times = get("replicates")) {
  utils::getFromNamespace("simulate_cells", "hubmodel")(cells, measure, times)
}

write_result <- function(table, name) {
  fractions <- vapply(table, is.double, TRUE)
  table[fractions] <- lapply(table[fractions], signif, 6)
  path <- file.path("bench/results", paste0(name, ".csv"))
  utils::write.csv(table, path, row.names = FALSE)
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

# Groups whose log-odds are each shifted by N(0, spread), so that sizes vary
# more than the model says. `offset` is added too: a number, or groups by nodes.
shifted_sample <- function(model, n_groups, spread = 0.8, offset = 0,
                           hub = NULL) {
  A <- stats::coef(model)$A
  if (is.null(hub)) {
    hub <- sample(nrow(A), n_groups, TRUE, stats::coef(model)$rho)
  }
  logits <- stats::qlogis(A)[hub, , drop = FALSE] + offset +
    stats::rnorm(n_groups, 0, spread)
  G <- matrix(
    stats::runif(length(logits)) < stats::plogis(logits), n_groups,
    dimnames = list(NULL, colnames(A))
  )
  hubmodel::as_groups(G, nodes = "columns")
}

n_parties <- function(fit) {
  sum(hubmodel::glance(fit)[c("n_hubs", "n_crowds")])
}

# Parties whose followers join with chance 0.8 to 1, and so can stand in.
party_design <- function(n_hubs = 12, n_nodes = 80, followers = 3) {
  A <- matrix(0.01, n_hubs + 1, n_nodes)
  A[1, ] <- 0.04
  party <- matrix(sample(n_nodes, n_hubs * (followers + 1)), n_hubs)
  A[cbind(c(row(party)) + 1, c(party))] <- stats::runif(length(party), 0.8, 1)
  A[cbind(seq_len(n_hubs) + 1, party[, 1])] <- 1
  weights <- prop.table(stats::runif(n_hubs, 0.5, 1.5))
  hubmodel::hub_model(c(0.5, 0.5 * weights), A, party[, 1])
}

# Field data: 90 animals, uneven group sizes, and any of "sites" (each animal
# keeps to one of `n_sites`), "windows" (each is present for half the study) and
# "repeats" (70% of records are of the flock before, with a few changes).
# Returns the groups with their `site`, `time` and whether each is `first`, the
# `windows`, and the `model` before any of the three.
field_data <- function(effects, n_groups, n_hubs = 5, n_nodes = 90,
                       n_sites = 3) {
  logits <- matrix(stats::rnorm(n_nodes, -2.8, 0.6), n_hubs + 1, n_nodes, TRUE)
  nodes <- sample(n_nodes)
  hubs <- nodes[seq_len(n_hubs)]
  home <- rep_len(seq_len(n_sites), n_nodes)[order(nodes)]
  from <- stats::runif(n_nodes, -n_groups / 4, 3 * n_groups / 4)
  from[hubs] <- stats::runif(n_hubs, 0, n_groups / 2)
  taken <- hubs
  for (k in seq_len(n_hubs)) {
    # Followers share their hub's site, and much of its time.
    followers <- sample(
      setdiff(which(home %% 3 == home[hubs[k]] %% 3), taken), 6
    )
    taken <- c(taken, followers)
    from[followers] <- from[hubs[k]] + stats::rnorm(6, 0, n_groups / 10)
    logits[k + 1, followers] <- logits[k + 1, followers] +
      stats::runif(6, 2.5, 4)
    logits[k + 1, hubs[k]] <- Inf
  }
  rho <- if (n_hubs > 0) c(0.5, rep(0.5 / n_hubs, n_hubs)) else 1
  if (!"sites" %in% effects) n_sites <- 1
  site <- sort(rep_len(seq_len(n_sites), n_groups))
  # Each site is watched throughout the study.
  time <- stats::ave(site, site, FUN = function(x) seq_along(x) * n_sites)
  offset <- matrix(0, n_groups, n_nodes)
  if ("sites" %in% effects) offset <- ifelse(outer(site, home, "=="), 0.5, -3)
  if ("windows" %in% effects) {
    offset[
      outer(time, from, "<") | outer(time, from + n_groups / 2, ">")
    ] <- -Inf
  }
  weights <- cbind(1, exp(offset[, hubs, drop = FALSE])) *
    rep(rho, each = n_groups)
  hub <- apply(weights, 1, function(w) sample.int(length(w), 1, prob = w))
  chance <- stats::plogis(
    pmin(logits, 50)[hub, , drop = FALSE] + offset +
      stats::rnorm(n_groups, 0, 0.5)
  )
  G <- matrix(stats::runif(length(chance)) < chance, n_groups)
  first <- !duplicated(site) | !"repeats" %in% effects |
    stats::runif(n_groups) < 0.3
  for (g in which(!first)) {
    first[g] <- !any(G[g - 1, ])
    if (first[g]) next
    joins <- stats::plogis(logits[1, ] + offset[g, ] - 2)
    G[g, ] <- stats::runif(n_nodes) <
      ifelse(G[g - 1, ], 0.9 * (joins > 0), joins)
  }
  x <- hubmodel::as_groups(G, nodes = "columns")
  hubmodel::group_info(x) <- data.frame(
    site = if (n_sites > 1) site else sample(3, n_groups, TRUE), time, first
  )
  always <- !"windows" %in% effects
  list(
    x = x[rowSums(G) > 0, ],
    model = hubmodel::hub_model(rho, stats::plogis(logits), hubs),
    windows = if (always) {
      "seen"
    } else {
      data.frame(node = colnames(x), from, to = from + n_groups / 2)
    }
  )
}

# The selection, or another method, that is told of those effects.
field_select <- function(data, effects, ..., method = hubmodel::hub_select) {
  suppressMessages(method(
    data$x, ...,
    strata = if ("sites" %in% effects) "site" else FALSE,
    time = if (any(c("repeats", "windows") %in% effects)) "time" else FALSE,
    windows = if ("windows" %in% effects) data$windows else FALSE
  ))
}

# Groups of five, four for each node. One node in 25 is a hub, and half of the
# groups have one, with three of its eight followers.
fives <- function(n_nodes) {
  n_groups <- 4 * n_nodes
  hubs <- sample(n_nodes, n_nodes / 25)
  followers <- matrix(sample(n_nodes, 8 * length(hubs), TRUE), 8)
  groups <- lapply(seq_len(n_groups), function(g) {
    k <- sample.int(length(hubs), 1)
    party <- if (g %% 2 == 0) c(hubs[k], followers[sample.int(8, 3), k])
    unique(c(party, sample.int(n_nodes, 6, useHash = TRUE)))[1:5]
  })
  list(x = hubmodel::as_groups(groups), hubs = paste0("v", hubs))
}

# Columns that say nothing of who is seen.
with_idle_columns <- function(x) {
  n <- nrow(x)
  hubmodel::`group_info<-`(x, data.frame(
    hubmodel::group_info(x),
    record = seq_len(n), observer = sample(c("JK", "MR", "TS"), n, TRUE),
    weather = sample(c("dry", "wet"), n, TRUE)
  ))
}
