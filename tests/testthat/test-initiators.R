x <- design_groups(1, 5, 40, 600, null = FALSE)
truth <- as.character(true_hubs(x))
likeliest <- function(table) {
  table <- table[order(as.integer(table$group), -table$score), ]
  table[!duplicated(table$group), ]
}

test_that("each group's members share a score of 1", {
  before <- .Random.seed
  table <- hub_initiators(x)
  expect_identical(.Random.seed, before)
  expect_identical(table$node, unlist(members(x), use.names = FALSE))
  expect_equal(as.vector(rowsum(table$score, table$group)), rep(1, 600))
  expect_identical(unique(table$probability), NA_real_)
  expect_gt(mean(likeliest(table)$node == truth), 0.6)
  odd <- hub_initiators(list(a = "x", b = character(), c = c("x", "y")))
  expect_identical(odd$group, c("a", "c", "c"))
  expect_identical(odd$score[1], 1)
})

test_that("labels are kept, learned from, and checked against", {
  labels <- replace(truth, 121:600, NA)
  expect_message(
    table <- hub_initiators(x, labels),
    "cross-validation on 1[12][0-9] labelled"
  )
  top <- likeliest(table)
  expect_identical(top$probability[1:120], rep(1, 120))
  right <- mean((top$node == truth)[-(1:120)])
  expect_gt(right, 0.85)
  expect_lt(abs(mean(top$probability[-(1:120)]) - right), 0.06)
  expect_lt(abs(attr(table, "accuracy")[["right"]] - right), 0.08)
  one <- suppressMessages(hub_initiators(x, labels, hub_control(threads = 1)))
  expect_identical(one, table)
  expect_refusal(
    hub_initiators(x, replace(labels, 1, "eve")), "label", "not a node"
  )
})

test_that("labels that are noise are not believed", {
  set.seed(1)
  believed <- replicate(4, {
    labels <- vapply(members(x), function(names) sample(names, 1), "")
    table <- suppressMessages(hub_initiators(x, replace(labels, 301:600, NA)))
    likeliest(table)$probability[301:600]
  })
  expect_lt(mean(believed), mean(1 / lengths(members(x))) + 0.08)
})
