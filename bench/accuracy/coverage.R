# How often the 95% intervals of 200 resamples hold the truth.
cells <- expand.grid(
  method = c("em", "shrinkage"), design = c("paper", "uneven"),
  n_groups = c(500, 2000),
  stringsAsFactors = FALSE
)
simulate_cells(cells, function(cell) {
  model <- if (cell$design == "paper") {
    hub_design(5, 100)
  } else {
    uneven_design(5, 100)
  }
  x <- hub_sample(model, cell$n_groups)
  ends <- confint(hub_bootstrap(hub_fit(x, hubs(model), method = cell$method)))
  truth <- c(coef(model)$rho, t(coef(model)$A))
  covered <- ends[, 1] <= truth & truth <= ends[, 2]
  weights <- seq_along(truth) <= 6
  free <- !weights & truth < 1
  c(
    rho = mean(covered[weights]), A = mean(covered[free]),
    strong = mean(covered[free & truth > 0.2])
  )
})
