test_that("subsetting agrees with a matrix", {
  case <- random_case(1)
  x <- case$x
  rownames(x) <- rownames(case$G) <- paste0("g", 1:80)
  for (i in list(c(5, 5, 1), -3, c(TRUE, FALSE), c("g9", "g2"))) {
    for (j in list(c(7, 2), -1, c("v3", "v1"))) {
      expect_identical(as.matrix(x[i, j]), case$G[i, j])
    }
  }
  expect_identical(true_hubs(x[3:1, ]), true_hubs(x)[3:1])
  expect_refusal(x[81, ], "subscript", "81")
  expect_refusal(x[, "ann"], "subscript", "\"ann\"")
  expect_refusal(x[1], "subscript")
  expect_refusal(colnames(x) <- "a", "argument")
})

test_that("groups print and summarise on one screen", {
  x <- as_groups(c(
    list(c("{a}", "50%"), character(), paste0("n", 1:500)), rep(list("n1"), 20)
  ))
  lines <- capture.output(print(x))
  expect_identical(lines[1:3], c(
    "<hub_groups> 23 groups, 502 nodes, 522 memberships", "1  50%, {a}",
    "2  (empty)"
  ))
  expect_lte(max(nchar(lines)), 80)
  expect_identical(summary(x)$frequency[["n1"]], 21L)
  expect_output(
    print(summary(x)), "0 to 500.*1 empty group.*Most seen: n1 \\(21\\)"
  )
})

test_that("a damaged object is refused before it reaches the core", {
  x <- random_case(1)$x
  expect_refusal(
    hub_select(modifyList(x, list(members = x$members + 50L))), "format"
  )
  expect_refusal(
    hub_select(modifyList(x, list(offsets = rev(x$offsets)))), "format"
  )
})
