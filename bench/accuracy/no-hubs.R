# Nodes of very uneven popularity that join independently, or whose log-odds are
# all shifted in each group.
cells <- expand.grid(
  n_groups = c(100, 2000), n_nodes = c(30, 200),
  popularity = c("logit-normal", "1 / rank"), shift = c(0, 0.8)
)
simulate_cells(cells, function(cell) {
  chance <- if (cell$popularity == "1 / rank") {
    0.9 / seq_len(cell$n_nodes)
  } else {
    stats::plogis(stats::rnorm(cell$n_nodes, -3, 2))
  }
  model <- hub_model(1, t(chance), character())
  x <- shifted_sample(model, cell$n_groups, cell$shift)
  c(none = n_parties(hub_select(x)) == 0)
})
