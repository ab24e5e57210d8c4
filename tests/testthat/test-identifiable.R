broken <- function(model) {
  table <- hub_identifiable(model)
  stats::setNames(table$nodes, table$condition)[!table$holds]
}

test_that("the paper's two pairs are equally likely, and break a condition", {
  two <- function(weight, ...) hub_model(c(weight, 1 - weight), rbind(...), 1:2)
  pairs <- list(
    i = list(
      two(0.5, c(1, 0.5, 0), c(1, 1, 0.5)),
      two(0.25, c(1, 0, 0), c(1, 1, 1 / 3))
    ),
    ii = list(
      two(0.5, c(1, 0.5, 0.5), c(0.5, 1, 0.5)),
      two(0.25, c(1, 0, 0.5), c(2 / 3, 1, 0.5))
    )
  )
  every <- unname(as.matrix(expand.grid(0:1, 0:1, 0:1)))[-c(1, 5), ]
  for (condition in names(pairs)) {
    chances <- lapply(pairs[[condition]], function(model) {
      fit <- hub_fit(every, 1:2, FALSE, start = model, control = exactly(0))
      exp(predict(fit, type = "loglik"))
    })
    expect_equal(chances[[1]], chances[[2]])
    expect_equal(sum(chances[[1]]), 1)
    expect_named(broken(pairs[[condition]][[1]]), condition)
  }
})

test_that("the conditions on the null name their nodes", {
  set.seed(1)
  model <- hub_design(2, 6)
  expect_identical(hub_identifiable(model)$holds, rep(TRUE, 5))
  model$A["v1", 4:6] <- 0.05
  expect_identical(broken(model), list(iii = "v1"))
  model$A["v2", 3] <- 0.05
  expect_named(broken(model), c("iii", "iv"))
  model$rho[] <- c(0.5, 0.5, 0)
  expect_identical(broken(model)$weights, "v2")
  expect_output(print(hub_identifiable(model)), "\\(ii\\).*holds.*fails for v1")
  expect_output(
    print(hub_identifiable(model)[c("condition", "holds")]), "iv FALSE"
  )
})
