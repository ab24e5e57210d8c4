skip_if_not_installed("igraph")
set.seed(1)
x <- community_groups(c(18, 10, 8), 600, 5)
found <- hub_communities(x, times = 19, gregarious = FALSE)

test_that("communities are found, and modularity is their excess", {
  home <- rep(1:3, c(18, 10, 8))
  expect_identical(tidy(found)$community, home)
  G <- as.matrix(x)
  together <- crossprod(G) * (1 - diag(36))
  excess <- together - plain_chance(G)
  all <- glance(found)
  expect_equal(
    all$modularity, sum(excess[outer(home, home, "==")]) / sum(together),
    tolerance = 0.005
  )
  expect_lt(all$expected, all$modularity / 3)
  expect_identical(all$p.value, 0.05)
  expect_gt(all$robustness, 0.9)
})

test_that("communities print, plot and go to igraph", {
  expect_output(print(found), "36 nodes in 3 communities.*p = 0.050.*1 +18 ")
  withr::local_pdf(NULL)
  expect_drawn(found)
  expect_identical(
    igraph::V(igraph::as.igraph(found))$community, found$community
  )
  expect_refusal(hub_communities(x[lengths(members(x)) == 1, ]), "empty")
})

test_that("shuffled groups and lasting herds have no communities", {
  set.seed(1)
  none <- hub_communities(hub_shuffle(x), times = 19)
  shuffled <- function(seed) hub_communities(hub_shuffle(x), times = 19)$p.value
  expect_gt(median_p(shuffled), 0.05)
  expect_lt(glance(none)$robustness, 0.7)
  expect_gt(median_p(function(seed) {
    herds <- serial_study("herds", matrix(0, 40, 40))
    herds <- hub_communities(herds, time = "time", times = 19)
    expect_gt(herds$modularity, max(herds$null))
    herds$p.value
  }), 0.05)
  none$p.value <- 0.1
  expect_output(print(none), "could be chance")
})

test_that("parts that are closely linked are joined, and others are not", {
  residual <- 3 * alike(c(1, 1, 1, 1, 2, 2)) + 0.5 * (1 - diag(6))
  joined <- join_communities(residual, rep(1:3, each = 2))
  expect_identical(joined, rep(1:2, c(4, 2)))
  strayed <- c(1L, 1L, 1L, 2L, 2L, 2L)
  expect_identical(reassign_nodes(residual, strayed), joined)
  expect_identical(stays(joined, c(1, 1, 1, 2, 2, 2)), 1:6 != 4)
})

test_that("many small communities are not merged, and noise splits none", {
  set.seed(1)
  family <- rep(1:15, each = 4)
  joins <- 0.08 * 7^outer(sample(15, 2500, TRUE), family, "==")
  found <- hub_communities(stats::runif(length(joins)) < joins, times = 1)
  expect_identical(match(found$community, unique(found$community)), family)
  noise <- matrix(stats::rnorm(400), 20)
  residual <- (1 + (noise + t(noise)) / sqrt(2)) * (1 - diag(20))
  expect_identical(split_communities(residual, rep(1L, 20)), rep(1L, 20))
})

test_that("a taste for rich patches is no community", {
  patchy <- function() joiners(matrix(0, 36, 36), 200, 7, rep(c(0, 1.2), 18))
  p_value <- function(seed) hub_communities(patchy(), times = 19)$p.value
  expect_gt(median_p(p_value), 0.05)
  plain <- hub_communities(patchy(), times = 19, gregarious = FALSE)
  expect_identical(glance(plain)$p.value, 0.05)
  even <- hub_communities(community_groups(c(12, 12, 12), 400, 4), times = 19)
  expect_identical(glance(even)$p.value, 0.05)
})
