test_that("lists hold names or positions", {
  x <- as_groups(
    list(a = c("b10", "b2", "b2"), b = character(), c = factor("b1"))
  )
  expect_identical(
    members(x), list(a = c("b2", "b10"), b = character(), c = "b1")
  )
  expect_identical(
    contents(as_groups(list(c(3, 1), NULL, 2L))), c("v1 v3", "", "v2")
  )
  expect_caution(as_groups(list(c("Ann", "bob"), "ann")), "case")
})

test_that("long data frames keep their ids as text", {
  long <- data.frame(
    flock = c(100000, 2, 100000, 2), bird = c("007", "7", "NA", "7")
  )
  expected <- list("100000" = c("007", "NA"), "2" = "7")
  expect_identical(
    members(as_groups(long, group = "flock", node = "bird")), expected
  )
  long$bird <- factor(long$bird, c("NA", "unseen", "7", "007"))
  expect_identical(
    colnames(as_groups(long, group = 1, node = 2)), levels(long$bird)
  )
  expect_identical(
    contents(as_groups(cbind(c("f", "f"), c("a", "b")), group = 1, node = 2)),
    "a b"
  )
})

test_that("bad members name their group or row", {
  expect_refusal(as_groups(list()), "empty")
  expect_refusal(as_groups(list("a", c("b", NA))), "missing", "Group 2")
  expect_refusal(as_groups(list("a", 2)), "type", "Group 2")
  expect_refusal(as_groups(list(1, 0:1)), "value", "Group 2 holds 0")
  expect_refusal(as_groups(list("a"), nodes = "rows"), "argument")
  long <- data.frame(flock = c(1, NA), bird = "a")
  expect_refusal(
    as_groups(long, group = "flock", node = "bird"), "missing", "Row 2"
  )
  expect_refusal(as_groups(long, group = "flock"), "argument", "`node`")
  expect_refusal(
    as_groups(long, group = "herd", node = 2), "column", "\"herd\""
  )
})
