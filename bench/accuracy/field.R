# Sites, windows and repeats, alone and together: see field_data().
cells <- data.frame(
  effects = c("sites", "windows", "repeats", "sites windows repeats")
)
simulate_cells(cells, function(cell) {
  effects <- strsplit(cell$effects, " ")[[1]]
  hubless <- field_data(effects, 600, n_hubs = 0)
  data <- field_data(effects, 2000)
  fit <- field_select(data, effects)
  first <- group_info(data$x)$first
  firsts <- replace(data, "x", list(data$x[first, ]))
  # Few groups, so that there are hubs to lose.
  plain <- field_data(NULL, 400)
  tpr <- function(data, ...) {
    hub_rates(field_select(data, ...), data$model)[["tpr"]]
  }
  c(
    none = n_parties(field_select(hubless, effects)) == 0,
    untold = n_parties(hub_select(hubless$x)), hub_rates(fit, data$model),
    against_firsts = hub_rates(fit, data$model)[["tpr"]] -
      tpr(firsts, setdiff(effects, "repeats")),
    share_error = abs(c(fit$repeats, 0)[1] - mean(!first)),
    needless = tpr(plain, effects) - tpr(plain, NULL)
  )
})
