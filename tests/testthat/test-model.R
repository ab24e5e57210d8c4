test_that("a model's rows follow their hubs into column order", {
  A <- rbind(c(0.1, 0.1, 0.1), c(0.2, 0.3, 1), c(1, 0.4, 0.5))
  model <- hub_model(c(0.5, 0.3, 0.2), A, c(3, 1))
  expect_identical(hubs(model), c("v1", "v3"))
  expect_identical(coef(model)$rho, c("(none)" = 0.5, v1 = 0.2, v3 = 0.3))
  expect_identical(unname(coef(model)$A), A[c(1, 3, 2), ])
  expect_identical(
    hub_model(rev(model$rho), model$A[3:1, ], c("v3", "v1")), model
  )
  expect_output(print(model), "<hub_model> 2 hubs, 3 nodes")
})

test_that("impossible parameters are named", {
  A <- rbind(c(1, 0.5), c(0.5, 1))
  expect_refusal(hub_model(c(0.5, 0.6), A, 1:2), "model", "sum to 1")
  expect_refusal(hub_model(1, A, 1:2), "model", "2 weights")
  expect_refusal(hub_model(c(0.5, 0.5), A * 2, 1:2), "model", "\"v1\", \"v1\"")
  expect_refusal(hub_model(c(0.5, 0.5), A, 2:1), "model", "own entry")
  expect_refusal(hub_model(c(0.5, 0.5), A, character()), "model", "2 rows")
  expect_refusal(hub_model(1, 1, 1), "argument", "`A`")
})
