# Twelve nodes with three couples, and no avoidance.
simulate_cells(data.frame(nodes = 12), function(cell) {
  x <- observe(fresh_scans(couples(12, 3, 2.5), 400, 4))
  c(any = any(hub_ties(x, alternative = "less")$q.value < 0.05))
}, times = 5 * replicates)
