test_that("idle parties go at once, and others a fifth at a time", {
  first_steps <- function(x) hub_select(x, sizes = "given")$path$n_hubs[2:3]
  idle <- first_steps(lifted_groups(1, 300, 2, 100))
  expect_lt(idle[2], idle[1] / 2)
  busy <- first_steps(bakery_sim)
  expect_identical(busy[1] - busy[2], busy[1] %/% 5L)
})

test_that("sweeps end once they gain next to nothing for their time", {
  stalls <- function(x, hubs, each) {
    gains <- diff(cummax(hub_fit(x, hubs, sizes = "given")$trace))
    which(gains < 3 * each)
  }
  few <- stalls(lifted_groups(1, 300), 1:3, 0.00625 * 4)
  large <- lifted_groups(1, 4000, 3, 600)
  many <- stalls(large, 1:3, 2e-6 * length(large$members))
  expect_length(few, 2)
  expect_length(many, 2)
})

test_that("where all nodes are alike, so are their fitted baselines", {
  set.seed(1)
  x <- as_groups(replicate(1500, sample(60, 4), simplify = FALSE))
  expect_lt(stats::sd(hub_select(x)$given$log_base), 0.05)
})

test_that("a search from a fit keeps hubs that only the paper's model saw", {
  fits <- lapply(1:6, function(seed) {
    set.seed(seed)
    hub_select(hub_sample(hub_design(10, 100), 1000), 1:80)
  })
  fits <- Filter(function(fit) fit$consulted, fits)
  expect_gt(length(fits), 0)
  for (fit in fits) {
    expect_identical(hubs(hub_select(fit$data, 1:80, start = fit)), hubs(fit))
  }
})
