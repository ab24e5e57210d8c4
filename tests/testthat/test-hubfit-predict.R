case <- random_case(1)
fit <- hub_fit(case$x, case$hubs, method = "shrinkage")

test_that("predictions equal the dense reference", {
  H <- dense_posterior(case$G, fit)
  expect_equal(unname(predict(fit, type = "posterior")), H)
  expect_identical(
    predict(fit), factor(rownames(fit$A)[max.col(H)], rownames(fit$A))
  )
  expect_equal(
    predict(fit, type = "loglik"), log_row_sums(dense_scores(case$G, fit))
  )
})

test_that("new data are matched by name", {
  expected <- predict(fit, type = "loglik")
  score <- function(newdata) predict(fit, newdata, "loglik")
  expect_equal(score(case$G[, 12:1]), expected)
  expect_equal(score(unname(case$G)), expected)
  expect_equal(score(members(case$x)[1:3]), expected[1:3])
  expect_equal(score(list(character())), score(matrix(0, 1, 12)))
  expect_caution(
    extra <- score(cbind(case$G, eve = 1)), "unknown_node", "\"eve\""
  )
  expect_equal(extra, expected)
  expect_refusal(score(list("eve")), "unknown_node", "No node")
  expect_refusal(
    score(unname(case$G[, -1])), "unknown_node", "11 unnamed nodes"
  )
  expect_refusal(predict(fit, new_data = case$G), "argument", "`new_data`")
})

test_that("an impossible group has no hub", {
  strict <- hub_fit(list(c("a", "b"), "a"), "a", null = FALSE)
  new <- list("b", "a")
  expect_equal(predict(strict, new, "loglik"), c(-Inf, log(0.5)))
  expect_caution(hub <- predict(strict, new), "impossible_group", "1 group")
  expect_identical(as.character(hub), c(NA, "a"))
})
