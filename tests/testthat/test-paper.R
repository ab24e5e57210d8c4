test_that("a simulation prints ours beside the paper's, with standard errors", {
  set.seed(1)
  expect_output(
    table <- hub_paper("table1", 3, settings = 1),
    "RMSE[*] +paper.*0.0479.*0.0501.*0.0475"
  )
  expect_identical(table$replicates, 3L)
  expect_equal(table$known, 0.0475, tolerance = 0.1)
  expect_gt(table$known_se, 0)
  expect_refusal(hub_paper("table2", settings = 17), "argument", "1 to 16")
})

test_that("a cell's mean and standard error are the usual ones", {
  draws <- c(1, 4, 10)
  i <- 0
  table <- simulate_cells(data.frame(a = 1), function(cell) {
    i <<- i + 1
    c(value = draws[i])
  }, 3)
  expect_equal(c(table$value, table$value_se), c(5, sqrt(21 / 3)))
})

test_that("Table 3 has both rates for both criteria", {
  set.seed(1)
  study <- selection_study()
  cell <- replace(study$cells[1, ], 1:4, c(3, 30, 400, 12))
  table <- simulate_cells(cell, study$measure, 2)
  expect_output(say_selection(table), "AIC.*TPR.*FPR.*0.644.*0.072.*BIC")
  expect_gt(table$printed.aic.tpr, 0.6)
  expect_lt(table$path.aic.fpr, 0.2)
})

test_that("the figures are drawn from what they return", {
  withr::local_pdf(NULL)
  edges <- hub_paper("figureS1")
  expect_equal(log1p(edges$rho1 / 0.01) + log1p(edges$rho2 / 0.01), edges$t)
  set.seed(1)
  curves <- hub_paper("figureS3", 2, settings = c(1, 10))
  expect_identical(curves$sparsity, c(0.1, 1))
  expect_true(all(curves$em > curves$known))
})

test_that("the passerines' tables have the paper's rows and ours", {
  expect_output(species <- hub_paper("table4"), "species")
  expect_identical(sum(species$birds), 63L)
  set.seed(1)
  expect_output(sets <- suppressMessages(hub_paper("table5")), "9, 30, 42")
  expect_identical(as.vector(table(sets$from)), rep(5L, 3))
  expect_output(shares <- suppressMessages(hub_paper("tableS1", 2)), "v9")
  ours <- unlist(shares[shares$from != "the paper", grep("^0", names(shares))])
  expect_true(all(ours %in% c(0, 0.5, 1)) && any(ours > 0))
})

test_that("each row of a table says which data it is from", {
  local_twins <- function(fun) {
    seeing(fun, real_or_twin = function(name) passerines_sim)
  }
  set.seed(1)
  sets <- local_twins(hub_sets_table)("passerines")
  expect_identical(unique(sets$data), "simulated twin")
  shares <- local_twins(bootstrap_table)(2)
  expect_identical(shares$data == "passerines", shares$from == "the paper")
})
