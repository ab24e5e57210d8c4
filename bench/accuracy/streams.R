# Simulated feeders whose visits last from seconds to minutes: the gap that is
# chosen, the share of eight couples that hub_ties() then finds, and its false
# ties. With no couples, how often the warning says that no ties repeat.
cells <- data.frame(stay = c(3, 15, 60, 200, 15), couples = c(8, 8, 8, 8, 0))
simulate_cells(cells, function(cell) {
  data <- feeder_reads(stay = cell$stay, couples = cell$couples)
  warned <- FALSE
  x <- withCallingHandlers(
    stream_groups(data$reads, "tag", "time", "site"),
    hubmodel_warning_gap = function(warning) {
      warned <<- TRUE
      invokeRestart("muffleWarning")
    }
  )
  rates <- pair_rates(hub_ties(x, strata = "site"), data)
  c(gap = attr(x, "gap"), warned = warned, rates / c(8, 1))
})
