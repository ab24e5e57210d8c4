# Coverage of 95% intervals where 70% of records are repeats. The truth is the
# share of each component's first records that hold each node, in a large
# sample.
simulate_cells(data.frame(n_groups = 2000), function(cell) {
  data <- field_data("repeats", cell$n_groups, n_nodes = 45)
  model <- data$model
  hub <- sample(length(model$rho), 2e4, TRUE, model$rho)
  G <- as.matrix(shifted_sample(model, length(hub), 0.5, hub = hub))
  sizes <- tabulate(hub[rowSums(G) > 0])
  truth <- c(prop.table(sizes), t(rowsum(G, hub) / sizes))
  ends <- confint(hub_fit(data$x, hubs(model), time = "time"), times = 100)
  covered <- ends[, 1] <= truth & truth <= ends[, 2]
  weights <- seq_along(truth) <= length(sizes)
  free <- !weights & truth < 1
  c(
    rho = mean(covered[weights]), A = mean(covered[free]),
    strong = mean(covered[free & truth > 0.3])
  )
})
