test_that("intervals cover the truth about as often as they claim", {
  for (method in c("em", "shrinkage")) {
    covered <- unlist(lapply(1:6, function(seed) {
      case <- random_case(seed, 25, 3, 400)
      ends <- confint(
        hub_bootstrap(hub_fit(case$x, case$hubs, method = method), 100)
      )
      truth <- c(case$model$rho, t(case$model$A))
      ends[, 1] <= truth & truth <= ends[, 2]
    }))
    expect_gt(mean(covered), 0.91)
    expect_lt(mean(covered), 0.99)
  }
})

test_that("intervals are named, nested and never certain of a zero", {
  case <- random_case(1)
  boot <- hub_bootstrap(hub_fit(cbind(case$G, never = 0), "v1"), 50)
  wide <- confint(boot)
  expect_identical(colnames(wide), c("2.5 %", "97.5 %"))
  expect_identical(
    rownames(wide)[1:3], c("rho[(none)]", "rho[v1]", "A[(none), v1]")
  )
  narrow <- confint(boot, level = 0.5)
  expect_true(all(narrow[, 1] >= wide[, 1] & narrow[, 2] <= wide[, 2]))
  expect_gt(wide["A[v1, never]", 2], 0.01)
  expect_identical(unname(wide["A[v1, v1]", ]), c(1, 1))
  expect_identical(confint(boot, c("rho", "A[(none), v1]")), confint(boot, 1:3))
  expect_refusal(confint(boot, "B"), "subscript", "\"B\"")
  expect_refusal(confint(boot, level = 95), "argument", "`level`")
  expect_output(print(boot), "95% interval\n.*0[.][0-9]{3} to 0")
})
