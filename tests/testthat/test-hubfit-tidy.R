test_that("the data frames hold the fit's own numbers", {
  case <- random_case(1)
  labels <- replace(as.character(true_hubs(case$x)), 11:80, NA)
  fit <- hub_fit(case$x, case$hubs, labels = labels)
  entries <- generics::tidy(fit)
  expect_identical(nrow(entries), 48L)
  expect_identical(entries$estimate, fit$A[cbind(entries$hub, entries$node)])
  expect_identical(entries$weight, unname(fit$rho[entries$hub]))
  expect_equal(entries$overall, unname(colMeans(case$G)[entries$node]))
  expect_equal(sum(tidy(fit, "rho")$groups), 80)
  expect_equal(
    unlist(glance(fit)[c("n_hubs", "nobs", "BIC")]),
    c(n_hubs = 3, nobs = 80, BIC = BIC(fit))
  )

  groups <- augment(fit)
  expect_identical(groups$.hub, predict(fit))
  expect_equal(
    groups$.probability, apply(predict(fit, type = "posterior"), 1, max)
  )
  expect_equal(sum(groups$.loglik), fit$loglik)
  expect_identical(
    augment(fit, list(one = c("v1", "v2")))[1:2],
    data.frame(group = "one", size = 2L)
  )
})
