test_that("new groups have no say in their own windows", {
  G <- as.matrix(lifted_groups(1, 300, 0, 7))
  G[101:300, 7] <- 0L
  fit <- hub_select(G, time = 1:300, windows = "seen")
  every <- all_groups(colnames(G))
  pairs <- every[rowSums(every) == 2, ]
  each <- apply(pairs, 1, function(pair) {
    predict(fit, t(pair), "loglik", given_size = TRUE, time = 301)
  })
  expect_equal(sum(exp(each)), 1)
  expect_lt(mean(each[pairs[, 7] == 1]), mean(each[pairs[, 7] == 0]) - 1)
  expect_identical(
    nrow(predict(fit, list("v1"), "missing", top = 3, time = 301)), 3L
  )
  expect_equal(sum(predict(fit, G, "loglik", time = 1:300)), fit$loglik)
})

test_that("update() keeps its arguments, and values follow their groups", {
  x <- party_groups(1, 300)
  party <- group_info(x)$party
  fit <- hub_select(x, sizes = "given", min_sightings = 7, attendance = 0.9)
  kept <- c("sizes", "min_sightings", "attendance", "crowds")
  fit <- update(fit, strata = party)
  expect_identical(
    unname(fit[kept]), list("given", 7L, 0.9, TRUE)
  )
  expect_identical(update(fit, strata = NULL)[kept], fit[kept])
  expect_identical(n_parties(fit), 0L)
  expect_refusal(update(fit, x = x[300:1, ]), "argument", "`strata` again")
  expect_identical(update(fit, x = x[, -1])$survey$strata, fit$survey$strata)
  rownames(x) <- paste0("flock", 1:300)
  named <- update(update(fit, x = x), x = x[300:1, ])
  expect_identical(as.character(named$survey$strata), as.character(rev(party)))
  modelled <- hub_select(x, 1:3, sizes = "modelled")
  expect_message(update(modelled, strata = party), "takes the sizes as given")
})

test_that("small strata are resampled together, and large ones apart", {
  # A lone hub's party would hold all large groups, and could as well be a taste
  # for size. Among three it is well defined.
  x <- lifted_groups(1, 400, 3, 20)
  error <- function(...) {
    fit <- suppressWarnings(hub_fit(x, 1:3, sizes = "given", ...))
    mean(apply(hub_bootstrap(fit, 60)$rho[, -1], 2, stats::sd))
  }
  plain <- error()
  expect_equal(error(strata = rep(1:200, 2)) / plain, 1, tolerance = 0.3)
  expect_equal(error(strata = 1:400) / plain, 1, tolerance = 0.3)
  halves <- hub_fit(x, 1, sizes = "given", strata = rep(1:2, 200))
  expect_identical(resampling_units(halves)$stratum, rep(1:2, 200))
  # Strata that say which groups hold a lone hub hold its weight nearly still.
  lone <- lifted_groups(1, 400, 1, 12)
  spread <- function(...) {
    fit <- hub_fit(lone, 1, gregarious = FALSE, sizes = "given", ...)
    stats::sd(hub_bootstrap(fit, 60)$rho[, 2])
  }
  expect_lt(spread(strata = as.matrix(lone)[, 1]), spread() / 2)
})

test_that("strata and times that cannot be meant are not taken in silence", {
  x <- lifted_groups(1, 50)
  expect_caution(hub_select(x, strata = rep(c(" ", 1), 25)), "strata", "blank")
  expect_caution(hub_select(x, strata = 1:50), "strata", "50 values")
  clock <- as.difftime(rep(8:12, 10), units = "hours")
  expect_caution(hub_select(x, time = clock), "time", "no date")
})

test_that("a column of labels holds names, and new tables keep their columns", {
  x <- as_groups(list(c("3", "1"), c("3", "20"), c("1", "20")))
  colnames(x) <- c("3", "20", "1")
  group_info(x) <- data.frame(ring = c(3, 20, NA))
  starters <- suppressMessages(hub_initiators(x, "ring"))
  expect_identical(starters$node[starters$probability == 1], c("3", "20"))
  fit <- hub_fit(x, c("3", "20"), labels = "ring")
  expect_identical(fit$labels, c("3", "20", NA))

  fit <- hub_select(bakery_sim[1:500, ])
  new <- data.frame(a = "Apple Tart", b = "Apple Danish")
  expect_equal(
    predict(fit, new, "missing"), predict(fit, list(unlist(new)), "missing"),
    ignore_attr = TRUE
  )
  expect_identical(
    augment(fit, new)[c("size", "a")], data.frame(size = 2L, a = new$a)
  )
  expect_refusal(predict(fit, new, "missing", n = 2), "argument", "`n`")
  set.seed(1)
  name <- paste0("A[", hubs(fit)[1], ",Lemon Cake]")
  expect_identical(nrow(confint(fit, name, times = 3)), 1L)
})
