test_that("recovery equals its definitions", {
  case <- random_case(1, n_groups = 300)
  fit <- hub_fit(case$x, case$hubs)
  truth <- true_hubs(case$x)
  free <- case$model$A < 1
  known <- rowsum(case$G, truth) / c(table(truth))
  expected <- data.frame(
    mislabelled = mean(predict(fit) != truth),
    rmse = sqrt(mean((fit$A - case$model$A)[free]^2)),
    rmse_known_labels = sqrt(mean((known - case$model$A)[free]^2)), tpr = 1,
    fpr = 0
  )
  expect_equal(hub_recovery(fit, case$x), expected)
  expect_equal(hub_recovery(fit, case$model), expected)

  wrong <- hub_fit(
    case$G, c(case$hubs[1], setdiff(colnames(case$G), case$hubs)[1:2])
  )
  rates <- hub_recovery(wrong, case$model)
  expect_equal(
    unlist(rates[c("tpr", "fpr", "mislabelled")]),
    c(tpr = 1 / 3, fpr = 2 / 9, mislabelled = NA)
  )
  expect_refusal(hub_recovery(fit, hub_design(2, 5)), "argument", "same nodes")
})
