# How often hub_test() rejects at 5%, on data without hubs. With 19 copies that
# is when the data beat them all.
cells <- data.frame(
  design = c("independent", "shifted", "sites", "repeats", "middling")
)
simulate_cells(cells, times = 4 * replicates, function(cell) {
  fit <- if (cell$design %in% c("sites", "repeats")) {
    field_select(field_data(cell$design, 150, 0, 30), cell$design)
  } else if (cell$design == "middling") {
    hub_select(size_lovers(1500, 30, 0, 0, middling = 2)$x)
  } else {
    chance <- stats::plogis(stats::rnorm(30, -2, 1))
    model <- hub_model(1, t(chance), character())
    hub_select(shifted_sample(model, 150, 0.8 * (cell$design == "shifted")))
  }
  c(rejects = hub_test(fit, 19)$p.value <= 0.05, some = n_parties(fit) > 0)
})
