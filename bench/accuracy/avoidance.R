# Five pairs that avoid each other, among 40 animals.
simulate_cells(data.frame(n_scans = c(220, 500)), function(cell) {
  data <- avoiders(cell$n_scans)
  pair_rates(hub_ties(data$x, alternative = "less"), data)
})
