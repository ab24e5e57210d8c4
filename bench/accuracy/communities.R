# Communities of 18, 10 and 8, or none: the adjusted Rand index, ours and that
# of Louvain on the simple ratio, and how often communities are claimed.
home <- rep(1:3, c(18, 10, 8))
likes <- function(strength) strength * alike(home) / 10
# Each group draws on one community. `offset` is added to the log odds.
flocks <- function(n_groups, lift, offset = 0, info = NULL, of = home) {
  odds <- lift * outer(sample(of, n_groups, TRUE), of, "==") + offset - 2.6
  G <- matrix(stats::runif(length(odds)) < stats::plogis(odds), n_groups) + 0
  make_groups(`colnames<-`(G, ids(36)), info)
}
two_sites <- function(lift) {
  site <- rep_len(1:2, 1000)
  offset <- ifelse(outer(site, rep_len(1:2, 36), "=="), 0.5, -1)
  flocks(1000, lift, offset, data.frame(site))
}
gregarious <- function(lift) {
  flocks(1000, lift, stats::rnorm(1000, 0, 0.7) %o% stats::rnorm(36, 1, 0.4))
}
designs <- list(
  plain = function() flocks(400, 1.3),
  gregarious = function() gregarious(1.2),
  `two kinds of animal` = function() {
    richness <- stats::rnorm(1000, 0, 0.8)
    flocks(1000, 1.2, richness %o% rep(c(0.3, 1.6), 18))
  },
  `two sites` = function() two_sites(1.2),
  `lasting herds` = function() {
    serial_study("herds", likes(3))
  },
  `none: sites` = function() two_sites(0),
  `none: gregarious` = function() gregarious(0),
  `none: rich patches` = function() {
    joiners(likes(0), 140, 7, stats::rnorm(36, 0.7, 0.5))
  },
  `none: rich patches, two kinds` = function() {
    joiners(likes(0), 200, 7, rep(c(0, 1.2), 18))
  },
  `none: lasting herds` = function() {
    serial_study("herds", likes(0))
  }
)
# Fifteen families of four, each flock formed around one.
families <- rep(1:15, each = 4)
designs$`15 families` <- function() {
  joins <- 0.08 * 7^outer(sample(15, 1600, TRUE), families, "==")
  as_groups(stats::runif(length(joins)) < joins)
}
truths <- list(
  `15 families` = families, `three of equal size` = rep(1:3, each = 12),
  `two of unequal size` = rep(1:2, c(24, 12))
)
designs$`three of equal size` <- function() {
  flocks(400, 1.3, of = truths$`three of equal size`)
}
designs$`two of unequal size` <- function() {
  flocks(400, 1.3, of = truths$`two of unequal size`)
}
simulate_cells(data.frame(design = names(designs)), function(cell) {
  x <- designs[[cell$design]]()
  found <- hub_communities(x, times = 19)
  plain <- hub_communities(x, times = 19, gregarious = FALSE)
  graph <- igraph::graph_from_adjacency_matrix(
    association(x, "SRI"), "undirected",
    weighted = TRUE
  )
  truth <- c(truths, list(home))[[match(cell$design, names(truths), 4)]]
  rand <- function(community) {
    igraph::compare(truth, community, method = "adjusted.rand")
  }
  c(
    rand = rand(tidy(found)$community),
    louvain = rand(igraph::cluster_louvain(graph)),
    claimed = glance(found)$p.value <= 0.05,
    claimed_plain = glance(plain)$p.value <= 0.05
  )
})
