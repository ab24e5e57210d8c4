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
