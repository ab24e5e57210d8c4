# Held-out log-likelihood a group on real data, in five folds by row number. The
# error is that of the difference between the two models, over groups.
held_out <- function(x, estimator) {
  fold <- seq_len(nrow(x)) %% 5
  do.call(rbind, lapply(0:4, function(k) {
    fit <- suppressMessages(estimator(x[fold != k, ]))
    test <- x[fold == k, ]
    cbind(
      given = predict(fit, test, "loglik", given_size = TRUE),
      joint = predict(fit, test, "loglik")
    )
  }))
}

sets <- real_sets("passerines", "wytham", "sparrows2", "chimps", "groceries")
do.call(rbind, Map(function(x, name) {
  untested <- hub_control(subsamples = 0)
  default <- held_out(x, function(x) hub_select(x, control = untested))
  modelled <- held_out(x, function(x) hub_select(x, sizes = "modelled"))
  none <- held_out(x, function(x) hub_select(x, character()))
  gain <- default[, "given"] - modelled[, "given"]
  data.frame(
    data = name, default = t(colMeans(default)),
    modelled = t(colMeans(modelled)),
    none = t(colMeans(none)), gain = mean(gain),
    gain_se = stats::sd(gain) / sqrt(length(gain))
  )
}, sets, names(sets)))
