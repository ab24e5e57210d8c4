# The paper's two figures: error with unknown labels against that with known
# ones, as A grows sparse.
cells <- expand.grid(
  sparsity = 1:10 / 10, n_groups = c(500, 1000, 1500, 2000), n_hubs = c(10, 20),
  model = c("asymmetric", "null")
)
simulate_cells(cells, function(cell) {
  null <- cell$model == "null"
  x <- hub_sample(
    hub_design(cell$n_hubs, 100, null, cell$sparsity, "script"), cell$n_groups
  )
  # In very sparse data a light hub may never appear.
  hubs <- which(summary(x)$frequency[seq_len(cell$n_hubs)] > 0)
  em <- hub_recovery(hub_fit(x, hubs, null), x)
  shrunk <- hub_recovery(hub_fit(x, hubs, null, "shrinkage"), x)
  c(em = em$rmse, shrinkage = shrunk$rmse, known = em$rmse_known_labels)
})
