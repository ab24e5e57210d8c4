birds <- as_groups(list(c("ann", "bob"), c("bob", "cy"), c("ann", "cy")))
known <- data.frame(
  sex = c("m", "f", "m", "f"), ring = c("cy", "ann", "bob", "di")
)

test_that("what is known of nodes is matched by name, and follows them", {
  node_info(birds) <- known
  expect_identical(
    node_info(birds), data.frame(node = colnames(birds), sex = c("f", "m", "m"))
  )
  expect_identical(node_info(birds[2:3, c("cy", "ann")])$sex, c("m", "f"))
  expect_identical(node_info(hub_shuffle(birds)), node_info(birds))
  more <- rbind(birds, list(c("cy", "eve")))
  expect_identical(node_info(more)$sex, c("f", "m", "m", NA))
  fit <- hub_fit(birds, "ann", sizes = "given")
  expect_identical(tidy(fit)$sex, rep(c("f", "m", "m"), 2))
  expect_identical(tidy(fit, "rho")$sex, c(NA, "f"))
  expect_identical(node_info(simulate(fit)[[1]]), node_info(birds))
  node_info(fit) <- data.frame(age = 3:1, row.names = c("cy", "bob", "ann"))
  expect_identical(node_info(fit)$age, 1:3)
  skip_if_not_installed("igraph")
  expect_identical(igraph::V(igraph::as.igraph(fit, 0))$age, 1:3)
})

test_that("a table that does not fit the nodes is not taken in silence", {
  expect_caution(node_info(birds) <- known[1:2, ], "unknown_node", "bob")
  expect_refusal(node_info(birds) <- data.frame(age = 1:3), "unknown_node")
  expect_refusal(node_info(birds) <- data.frame(age = 1:2), "unknown_node")
  expect_refusal(
    node_info(birds) <- data.frame(node = colnames(birds)[c(1, 1:3)], a = 1:4),
    "repeated_node"
  )
  node_info(birds) <- data.frame(node = colnames(birds), age = 1:3)
  other <- birds
  node_info(other) <- data.frame(node = colnames(birds), age = 3:1)
  expect_refusal(rbind(birds, other), "type", "disagree")
})
