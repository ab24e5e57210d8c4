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
  with(matrices, asnipe::mrqap.dsp(ratio ~ same + kin, randomisations = 200))
}
designs <- c(
  "cliques", "overlooked", "gregarious", "site", "few", "correlated", "planted",
  "planted_cliques"
)
simulate_cells(data.frame(design = designs), function(cell) {
  data <- sexed_animals(cell$design)
  ours <- suppressWarnings(hub_effects(
    data$x, together ~ same(sex) + kin, data$kin,
    strata = if (cell$design == "site") "site"
  ))
  c(
    ours = tidy(ours)$p.value[1] < 0.05,
    peer = peer(data$x, data$kin)$P.values[[2]] < 0.05
  )
}, times = 10 * replicates)
