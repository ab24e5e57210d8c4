# Held-out log-likelihood a group on the real data, in five folds. Without those
# data the last table stays.
held_out <- function(x, fold, estimator) {
  mean(unlist(lapply(0:4, function(k) {
    predict(estimator(x[fold != k, ]), x[fold == k, ], "loglik")
  })))
}

# Half a count each way, so that a node unseen in training stays possible.
independent <- function(x) {
  chance <- (summary(x)$frequency + 0.5) / (nrow(x) + 1)
  model <- hub_model(1, t(chance), character())
  hub_fit(x, character(), start = model, control = hub_control(max_iter = 0))
}

real <- lapply(c(passerines = "passerines", bakery = "bakery"), function(name) {
  tryCatch(hub_data(name), hubmodel_error_data = function(e) NULL)
})
if (all(lengths(real) > 0)) {
  do.call(rbind, lapply(names(real), function(name) {
    x <- real[[name]]
    fold <- seq_len(nrow(x)) %% 5
    cell <- data.frame(
      data = name, by_row = held_out(x, fold, hub_select),
      independent = held_out(x, fold, independent)
    )
    simulate_cells(
      cell, function(cell) c(random = held_out(x, sample(fold), hub_select))
    )
  }))
}
