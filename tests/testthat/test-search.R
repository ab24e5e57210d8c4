test_that("idle parties go at once, and others a fifth at a time", {
  first_steps <- function(x) {
    # Without crowds, each party has a hub of its own.
    hub_select(x, sizes = "given", crowds = FALSE)$path$n_hubs[2:3]
  }
  idle <- first_steps(lifted_groups(1, 300, 2, 100))
  expect_lt(idle[2], idle[1] / 2)
  busy <- first_steps(bakery_sim)
  expect_identical(busy[1] - busy[2], busy[1] %/% 5L)
})

test_that("sweeps end once they gain next to nothing for their time", {
  for (x in list(lifted_groups(1, 300), lifted_groups(1, 4000, 3, 600))) {
    fit <- hub_fit(x, 1:3, sizes = "given")
    gains <- diff(cummax(fit$trace))
    expect_lte(sum(gains < 0.25 / 4), 2)
    expect_lt(max(tail(gains, 2)), 1)
  }
})

test_that("a second search from a real fit finds little more", {
  skip_if_not_installed("arules")
  home <- new.env()
  for (name in utils::data(
    "Groceries", "Epub",
    package = "arules", envir = home
  )) {
    untested <- hub_control(subsamples = 0)
    fit <- quietly_select(home[[name]], time = FALSE, control = untested)
    again <- suppressMessages(update(fit, start = fit))
    expect_lt(again$objective - fit$objective, 0.02 * glance(fit)$evidence)
  }
})

test_that("where all nodes are alike, so are their fitted baselines", {
  set.seed(1)
  spread <- replicate(16, {
    x <- as_groups(replicate(1500, sample(60, 4), simplify = FALSE))
    stats::sd(hub_select(x)$given$log_base)
  })
  expect_lt(mean(spread), 0.05)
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

test_that("a second search finds little more where the evidence is slight", {
  for (seed in 1:8) {
    set.seed(seed)
    fit <- quietly_select(joiners(random_likes(30, 1.5), 40), sizes = "given")
    again <- suppressMessages(update(fit, start = fit))
    expect_lt(again$objective - fit$objective, 0.02 * glance(fit)$evidence)
  }
})

test_that("the paper's model is offered more candidates than there are hubs", {
  found <- true_hubs_found(1:5, 100)
  expect_gt(sum(found["auto", ]), 1.5 * sum(found["given", ]))
})

test_that("the quick search of tests and halves finds the evidence", {
  for (x in list(lifted_groups(1, 400), party_groups(1, 400))) {
    fit <- hub_select(x, control = hub_control(subsamples = 0))
    quick <- evidence_for_hubs(args_of(fit, "afresh"), fitted_groups(fit))
    expect_equal(quick, glance(fit)$evidence, tolerance = 0.05)
  }
})
