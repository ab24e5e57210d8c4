# Planted and other pairs that are kept at a false discovery rate of 5%, by
# hub_ties() and by backbone's SDSM on the same data.
cells <- data.frame(
  n_groups = c(200, 1000, 300, 100), n_nodes = c(60, 150, 50, 40),
  log_odds = c(-2.5, -4, -1, -0.5), follows = c(0.4, 0.2, 0.35, 0.6)
)
simulate_cells(cells, function(cell) {
  data <- do.call(planted_pairs, cell)
  count <- function(kept) {
    found <- sum(kept[data$planted])
    c(found = found, other = sum(kept[upper.tri(kept)]) - found)
  }
  ties <- hub_ties(as_groups(data$G, nodes = "columns"))
  c(
    ties = count(as.matrix(ties, "q.value") < 0.05),
    sdsm = count(as.matrix(sdsm_backbone(data$G)) > 0)
  )
})
