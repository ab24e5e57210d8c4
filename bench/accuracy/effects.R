# How often an effect of sex is found at the 5% level: by hub_effects(), and by
# asnipe's mrqap.dsp() on the simple ratio. It is real only where "planted".
# The designs are those of sexed_animals().
peer <- function(x, pairs) {
  sex <- node_info(x)$sex
  matrices <- list(
    ratio = association(x, "simple_ratio"), same = outer(sex, sex, "==") + 0,
    kin = matrix(0, ncol(x), ncol(x), dimnames = rep(list(colnames(x)), 2))
  )
  ends <- as.matrix(pairs[1:2])
  matrices$kin[rbind(ends, ends[, 2:1])] <- pairs$kin
  # asnipe looks for a formula's matrices in the caller's frame.
  with(matrices, asnipe::mrqap.dsp(ratio ~ same + kin, randomisations = 100))
}
designs <- c(
  "cliques", "overlooked", "gregarious", "site", "few", "correlated", "planted",
  "planted_cliques"
)
finds_effect <- function(cell, with_peer) {
  data <- sexed_animals(cell$design)
  if (with_peer) {
    return(c(peer = peer(data$x, data$kin)$P.values[[2]] < 0.05))
  }
  ours <- suppressWarnings(hub_effects(
    data$x, together ~ same(sex) + kin, data$kin,
    strata = if (cell$design == "site") "site"
  ))
  c(ours = tidy(ours)$p.value[1] < 0.05)
}
# The peer is slow, and gets fewer data sets.
cells <- data.frame(design = designs)
rates <- function(with_peer, times) {
  simulate_cells(cells, function(cell) finds_effect(cell, with_peer), times)
}
ours <- rates(FALSE, 25 * replicates)
peers <- rates(TRUE, 3 * replicates)
cbind(ours, peers[c("peer", "peer_se")], peer_replicates = peers$replicates)
