test_that("the indices equal their definitions", {
  x <- cbind(a = c(1, 1, 1, 0), b = c(1, 0, 0, 1), c = 0, d = 0)
  pair <- function(value) {
    replace(
      matrix(0, 4, 4, dimnames = list(letters[1:4], letters[1:4])), c(2, 5),
      value
    )
  }
  expect_equal(association(x), pair(1 / 4))
  expect_equal(association(x, "half_weight"), pair(2 / 5))
  expect_equal(association(x, "simple_ratio"), pair(1 / 4))
  expect_equal(association(rbind(x, 0), "simple_ratio"), pair(1 / 4))
})

test_that("sampling periods give asnipe's indices", {
  skip_if_not_installed("asnipe")
  G <- random_case(1, 10, 2, 120)$G
  G <- G[rowSums(G) > 0, ]
  day <- sort(rep_len(1:30, nrow(G)))
  periods <- aperm(simplify2array(lapply(split(
    seq_along(day), day
  ), function(rows) {
    (crossprod(G[rows, ]) > 0) + 0
  })), c(3, 1, 2))
  for (index in c(SRI = "simple_ratio", HWI = "half_weight")) {
    utils::capture.output(theirs <- asnipe::get_network(
      periods, "SP", if (index == "half_weight") "HWI" else "SRI"
    ))
    expect_equal(unname(association(G, index, period = day)), unname(theirs))
  }
  expect_refusal(association(G, "newman", period = day), "argument", "period")
})
