test_that("a shuffle keeps sizes and frequencies, in each stratum", {
  x <- lifted_groups(1, 300)
  site <- rep(1:3, 100)
  group_info(x) <- data.frame(site)
  set.seed(1)
  G <- as.matrix(hub_shuffle(x, "site"))
  expect_identical(rowSums(G), rowSums(as.matrix(x)))
  expect_identical(rowsum(G, site), rowsum(as.matrix(x), site))
  expect_gt(mean(G[as.matrix(x) == 1] == 0), 0.5)
  expect_identical(group_info(hub_shuffle(x)), group_info(x))
})

test_that("with many groups, a gregarious shuffle keeps each node's sizes", {
  set.seed(1)
  x <- size_lovers(3000, 30, 0, 0, middling = 2)$x
  by_size <- function(x) rowsum(as.matrix(x), group_sizes(x))[1:10, ]
  copy <- hub_shuffle(x, gregarious = TRUE)
  expect_identical(by_size(copy), by_size(x))
  expect_gt(mean(copy$members != x$members), 0.5)
})

test_that("every table with those margins is equally likely", {
  x <- as_groups(list(1:2, 2:3, 1))
  set.seed(1)
  tables <- table(replicate(1000, toString(hub_shuffle(x)$members)))
  expect_length(tables, 5)
  expect_gt(stats::chisq.test(tables)$p.value, 0.001)
})

test_that("shuffled real data have no hubs", {
  set.seed(1)
  for (name in c("passerines", "bakery")) {
    x <- real_data(name)
    expect_identical(
      unlist(replicate(4, hubs(hub_select(hub_shuffle(x))))), character()
    )
  }
})

test_that("the test rejects where there are hubs, and is level where not", {
  set.seed(1)
  test <- hub_test(hub_select(lifted_groups(1, 300)), 19)
  expect_s3_class(test, "htest")
  expect_identical(test$p.value, 0.05)
  expect_identical(
    hub_test(hub_fit(lifted_groups(1, 300), 1:3), 9)$p.value, 0.1
  )
  p <- vapply(1:25, function(seed) {
    hub_test(hub_select(lifted_groups(seed, 80, 0, 15)), 4)$p.value
  }, 0)
  expect_lt(abs(mean(p) - 0.6), 0.17)
  expect_refusal(
    hub_test(hub_fit(bakery_sim, character())), "argument", "no hub"
  )
})
