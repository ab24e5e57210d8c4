test_that("the square matrix and the graph hold A", {
  skip_if_not_installed("igraph")
  case <- random_case(1)
  colnames(case$G)[12] <- "NA"
  fit <- hub_fit(case$G, 1:3, method = "shrinkage")
  square <- as.matrix(fit)
  expect_identical(square[1:3, 4:12], fit$A[-1, 4:12])
  expect_true(all(square[4:12, ] == 0) && all(diag(square) == 0))
  graph <- igraph::as.igraph(fit)
  expect_identical(
    igraph::as_adjacency_matrix(graph, attr = "weight", sparse = FALSE), square
  )
  expect_identical(igraph::V(graph)$weight, c(unname(fit$rho[-1]), rep(0, 9)))
  expect_identical(igraph::V(graph)$hub, 1:12 <= 3)
  expect_equal(
    igraph::ecount(igraph::as.igraph(fit, threshold = 0.3)), sum(square > 0.3)
  )
  expect_equal(
    igraph::ecount(igraph::as.igraph(hub_fit(case$G, character()))), 0
  )
  expect_equal(
    igraph::ecount(
      igraph::graph_from_adjacency_matrix(square, weighted = TRUE)
    ),
    33
  )
})

test_that("asnipe's Wytham flocks go in, and the network goes back", {
  skip_if_not_installed("asnipe")
  wytham <- new.env()
  utils::data("group_by_individual", package = "asnipe", envir = wytham)
  x <- as_groups(wytham$gbi)
  expect_equal(unname(as.matrix(x)), unname(wytham$gbi))
  for (index in list(c("half_weight", "HWI"), c("simple_ratio", "SRI"))) {
    capture.output(
      theirs <- asnipe::get_network(wytham$gbi, association_index = index[2])
    )
    expect_equal(unname(association(x, index[1])), unname(theirs))
  }
  set.seed(1)
  square <- as.matrix(suppressMessages(hub_ties(x)))
  apart <- lower.tri(square)
  test <- asnipe::mrqap.dsp(
    square ~ theirs + association(x),
    randomisations = 2
  )
  expect_equal(
    unname(test$coefficients),
    unname(stats::coef(
      stats::lm(square[apart] ~ theirs[apart] + association(x)[apart])
    ))
  )
})

test_that("arules' Groceries go in with their labels", {
  skip_if_not_installed("arules")
  loadNamespace("arules")
  shop <- new.env()
  utils::data("Groceries", package = "arules", envir = shop)
  x <- as_groups(shop$Groceries)
  expect_identical(dim(x), c(9835L, 169L))
  expect_equal(
    summary(x)$frequency, arules::itemFrequency(shop$Groceries, "absolute")
  )
  fit <- hub_fit(shop$Groceries, c("whole milk", "bottled beer"))
  expect_gt(fit$loglik, hub_fit(x, character())$loglik)
  expect_identical(
    predict(fit, arules::head(shop$Groceries, 5)), predict(fit)[1:5]
  )
})
