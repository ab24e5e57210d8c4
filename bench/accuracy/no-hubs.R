# Independent nodes of very uneven popularity.
cells <- expand.grid(
  n_groups = c(100, 2000), n_nodes = c(30, 200),
  popularity = c("logit-normal", "1 / rank")
)
simulate_cells(cells, function(cell) {
  chance <- if (cell$popularity == "1 / rank") {
    0.9 / seq_len(cell$n_nodes)
  } else {
    stats::plogis(stats::rnorm(cell$n_nodes, -3, 2))
  }
  x <- hub_sample(hub_model(1, t(chance), character()), cell$n_groups)
  c(none = length(hubs(hub_select(x))) == 0)
})
