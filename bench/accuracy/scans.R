# Every animal is placed once in each scan, and the scans are the strata. The
# share of pairs with p < 0.05, where none is real.
cells <- expand.grid(patches = c(3, 8), n_scans = c(60, 300))
simulate_cells(cells, function(cell) {
  data <- patch_choosers(cell$n_scans, 25, 0, cell$patches, 0.5, 1)
  ties <- hub_ties(data$x, strata = "scan")
  c(below = sum(ties$p.value < 0.05) / choose(25, 2))
})
