quiet_ties <- function(...) suppressMessages(hub_ties(...))

test_that("weights are those of the plain formula", {
  G <- random_case(1, 10, 2, 60)$G
  # The formula divides by zero for a node that has no company.
  G <- rbind(G[rowSums(G) > 1, ], diag(10) + diag(10)[c(2:10, 1), ])
  newman <- crossprod(G / (rowSums(G) - 1), G) * (1 - diag(10))
  expect_equal(association(G, "newman"), newman)
  shares <- 0 * newman
  for (g in seq_len(nrow(G))) {
    held <- which(G[g, ] == 1)
    offer <- sweep(
      newman[held, held] - 1 / (length(held) - 1), 2,
      prop.table(colSums(G))[held], "+"
    )
    diag(offer) <- 0
    shares[held, held] <- shares[held, held] + prop.table(offer, 1)
  }
  shares <- (shares + t(shares)) / 2
  ties <- hub_ties(G)
  expect_equal(
    as.matrix(ties), shares / outer(rowSums(shares), rowSums(shares))^0.25
  )
  expect_equal(as.matrix(ties, "together"), crossprod(G) * (1 - diag(10)))
  expect_named(ties, c(tie_columns, "direct", "simple_ratio"))
  nodes <- tidy(ties, "nodes")
  expect_equal(nodes$strength, unname(rowSums(as.matrix(ties))))
  expect_true(
    all(nodes$conf.low < nodes$strength & nodes$strength < nodes$conf.high)
  )
})

test_that("p-values, q-values and direct ties are the plain ones", {
  set.seed(1)
  G <- as.matrix(friends_web(300, 20, "ring", 0.25)$x)
  ties <- hub_ties(G, gregarious = FALSE)
  ends <- tie_ends(ties)
  seen <- colSums(G)
  expected <- plain_chance(G)
  test <- function(more = 0) {
    plain_fisher(
      ties$together, expected[ends] + more, seen[ends[, 1]], seen[ends[, 2]]
    )
  }
  expect_equal(log(ties$p.value), unname(log(test()$p)), tolerance = 0.02)
  q <- unname(stats::p.adjust(pmin(1, test()$p / test()$met), "BH"))
  expect_equal(ties$q.value, q, tolerance = 0.02)

  covariance <- (crossprod(G) - expected) * (crossprod(G) > 0)
  diag(covariance) <- seen - seen^2 / nrow(G) * mean(rowSums(G)^2) /
    mean(rowSums(G))^2
  passes <- as.matrix(ties, "q.value") < 0.05
  explained <- apply(ends, 1, function(two) {
    both <- which(passes[two[1], ] & passes[two[2], ])
    if (length(both) == 0) {
      return(0)
    }
    sum(
      covariance[two[1], both] * solve(
        covariance[both, both], covariance[both, two[2]]
      )
    )
  })
  left <- test(pmax(explained, 0))
  clear <- abs(log(left$p / left$met / 0.05)) > 0.3
  expect_identical(
    ties$direct[clear], unname(q < 0.05 & left$p / left$met < 0.05)[clear]
  )
  expect_gt(sum(explained[q < 0.05] > 1), 3)
})

test_that("couples do not make the other pairs seem to avoid each other", {
  expect_gt(median_p(function(seed) {
    x <- observe(fresh_scans(couples(12, 3, 2.5), 400, 4))
    min(hub_ties(x, alternative = "less")$q.value)
  }), 0.05)
})

test_that("expected counts are those of shuffles, within strata and windows", {
  G <- random_case(2, 9, 2, 400)$G
  G[1:150, 9] <- 0L
  G[, 8] <- G[sample(400), 7]
  site <- rep(1:2, 200)
  G[site == 1, 1] <- 0L
  windows <- data.frame(node = "v9", from = 151, to = NA)
  ties <- hub_ties(G, strata = site, windows = windows, gregarious = FALSE)
  mean <- Reduce(`+`, replicate(200, simplify = FALSE, {
    crossprod(as.matrix(hub_shuffle(G, site, windows = windows)))
  })) / 200
  expect_lt(max(abs(ties$expected - mean[cbind(ties$from, ties$to)])), 1)
})

test_that("a planted pair passes, and sites and repeats do not once declared", {
  G <- as.matrix(lifted_groups(1, 2400, 0))
  G[G[, 3] == 1 & stats::runif(2400) < 0.5, 7] <- 1L
  sure <- subset(hub_ties(G), q.value < 0.05)
  expect_identical(c(sure$from[1], sure$to[1]), c("v3", "v7"))
  expect_lte(nrow(sure), 2)
  # Among many nodes, any one meeting is unlikely, and yet says nothing.
  sparse <- hub_ties(sparse_groups(3000))
  expect_gt(min(sparse$q.value[sparse$together == 1]), 0.4)

  site <- rep(1:2, 600)
  away <- outer(site, 1:40, "+") %% 2 == 0
  expect_gt(median_p(function(seed) {
    x <- lifted_groups(seed, 1200, 0, offset = ifelse(away, -4, 1))
    expect_gt(sum(hub_ties(x)$q.value < 0.05), 10)
    min(hub_ties(x, strata = site)$q.value)
  }), 0.05)
  expect_gt(median_p(function(seed) {
    x <- with_repeats(lifted_groups(seed, 200, 0), 4)
    expect_gt(sum(quiet_ties(x)$q.value < 0.05), 10)
    min(hub_ties(x, time = seq_len(nrow(x)))$q.value)
  }), 0.05)
})

test_that("the intervals of strength have the width of sampling", {
  model <- random_case(1, 12, 3)$model
  runs <- replicate(60, simplify = FALSE, {
    tidy(hub_ties(hub_sample(model, 400)), "nodes")
  })
  spread <- apply(sapply(runs, `[[`, "strength"), 1, stats::sd)
  width <- rowMeans(sapply(runs, function(run) run$conf.high - run$conf.low))
  expect_equal(mean(width / (3.92 * spread)), 1, tolerance = 0.25)
})

test_that("odd data have ties or none, on any number of threads", {
  alone <- suppressWarnings(as_groups(diag(3)))
  expect_output(print(hub_ties(alone)), "0 pairs among 3 nodes")
  G <- cbind(random_case(1)$G, always = 1, never = 0)
  ties <- hub_ties(rbind(G, 0), strata = rep(1:9, 9))
  expect_false(anyNA(ties))
  expect_gt(min(ties$p.value[ties$to == "always"]), 0.4)
  expect_identical(
    hub_ties(bakery_sim, control = hub_control(threads = 1)),
    hub_ties(bakery_sim)
  )
})

test_that("ties print, plot and go to igraph with what is known of nodes", {
  x <- bakery_sim
  node_info(x) <- data.frame(
    node = colnames(x), type = factor(bakery_items$type)
  )
  ties <- hub_ties(x)
  expect_output(print(ties), "more than by chance.*<0.001.*more pairs")
  expect_identical(class(ties[1:2]), "data.frame")
  sure <- subset(ties, q.value < 0.05)
  withr::local_pdf(NULL)
  expect_drawn(sure, colour = "type")
  expect_identical(plot(ties[0, ]), ties[0, ])
  skip_if_not_installed("ggraph")
  expect_s3_class(print(ggplot2::autoplot(sure, colour = "type")), "ggplot")
  graph <- tidygraph::as_tbl_graph(sure)
  expect_false(igraph::is_directed(graph))
  expect_identical(igraph::E(graph)$weight, sure$weight)
  expect_identical(
    igraph::V(graph)$type_trait, as.character(bakery_items$type)
  )
})

test_that("friends of friends pass, but are not direct", {
  set.seed(1)
  data <- friends_web(meet = 0.25)
  ties <- hub_ties(data$x)
  expect_gt(pair_rates(ties, data)[["false"]], 30)
  direct <- pair_rates(ties, data, tidy(ties)$direct)
  expect_gt(direct[["found"]], 70)
  expect_lt(direct[["false"]], 5)
  expect_true(all(ties$q.value[ties$direct] < 0.05))
})

test_that("avoidance is found, also between nodes that never met", {
  set.seed(1)
  data <- avoiders(600)
  G <- as.matrix(data$x)
  G[G[, 1] == 1, 2] <- 0L
  ties <- hub_ties(G, group_info(data$x)$scan, alternative = "less")
  expect_identical(unlist(ties[1, 1:3], use.names = FALSE), c("v1", "v2", "0"))
  expect_identical(pair_rates(ties, data)[["found"]], 5L)
  expect_lte(pair_rates(ties, data)[["false"]], 1)
  expect_identical(nrow(ties), 780L)
  expect_output(print(ties), "less than by chance")
  rare <- hub_ties(sparse_groups(3000), alternative = "less")
  expect_identical(nrow(rare), 0L)
})

test_that("groups that only resemble a recent one cost no ties", {
  set.seed(1)
  # Among so few groups the dispersion is sometimes above its bound by chance.
  found <- vapply(1:20, function(seed) {
    x <- party_groups(seed, 120)
    timed <- hub_ties(x, time = sample(nrow(x)), windows = FALSE)
    c(sum(timed$q.value < 0.05), sum(hub_ties(x)$q.value < 0.05))
  }, c(0, 0))
  expect_gt(sum(found[1, ]), 0.9 * sum(found[2, ]))
})

test_that("company and centrality are those of the plain formulas", {
  G <- random_case(1, 10, 2, 200)$G
  nodes <- tidy(hub_ties(G), "nodes")
  rates <- function(G) {
    together <- crossprod(G) * (1 - diag(ncol(G)))
    chance <- rowSums(together) / (sum(G) - colSums(G))
    together / colSums(G) / (sum(chance) - chance)
  }
  together <- rates(G)
  expect_equal(nodes$company, unname(rowSums(together)))
  leading <- Re(eigen(together)$vectors[, 1])
  expect_equal(nodes$centrality, leading / mean(leading), tolerance = 1e-5)

  apart <- c(members(G), rep(list(c("a", "b"), "alone"), 5))
  nodes <- tidy(hub_ties(apart), "nodes")
  at <- match(c("v1", "a", "b", "alone"), nodes$node)
  expect_identical(nodes$piece[at], c(1L, 2L, 2L, 3L))
  main <- match(colnames(G), nodes$node)
  all <- rates(as.matrix(as_groups(apart)))[colnames(G), colnames(G)]
  leading <- Re(eigen(all)$vectors[, 1])
  expect_equal(nodes$centrality[main], leading / mean(leading),
    tolerance = 1e-5
  )
  expect_identical(nodes$centrality[at[4]], 0)
  expect_true(nodes$centrality[at[2]] > 0 && nodes$centrality[at[2]] < 1)
})

test_that("a node that is seldom seen has no more company than others", {
  set.seed(1)
  G <- matrix(stats::runif(2e5) < c(0.6, 0.1), ncol = 10, byrow = TRUE) + 0
  nodes <- tidy(hub_ties(G[rowSums(G) > 0, ]), "nodes")
  expect_lt(max(abs(unlist(nodes[c("company", "centrality")]) - 1)), 0.03)
})

test_that("differentiation is near 0 without preferences, and needs groups", {
  set.seed(1)
  seen <- stats::runif(40, 0.4, 1)
  none <- do.call(rbind, replicate(8, simplify = FALSE, {
    glance(hub_ties(joiners(random_likes(40, 0), 280, seen = seen)))
  }))
  expect_lt(mean(none$differentiation), 0.1)
  expect_lte(sum(none$conf.low > 0), 2)
  x <- joiners(random_likes(40, 1.2), 280, seen = seen)
  whole <- glance(hub_ties(x))
  expect_gt(whole$conf.low, 0.25)
  expect_equal(
    glance(hub_ties(head(x, 600)))$differentiation, whole$differentiation,
    tolerance = 0.25
  )
  expect_output(print(hub_ties(x)), "Differentiation 0.[2-5]")
  expect_identical(glance(hub_ties(head(x, 50)))$differentiation, NA_real_)
})

test_that("ties that format 3 saved open whole", {
  ties <- readRDS(test_path("fixtures", "format-3-ties.rds"))
  expect_output(print(ties[1:3, ]), "3 pairs among 12 nodes")
  expect_named(tidy(ties), c(tie_columns, "direct", "simple_ratio"))
  expect_identical(node_info(ties)$days[1], 31)
  expect_identical(tidy(ties, "nodes")$node, month.name)
  expect_identical(glance(ties)$differentiation, NA_real_)
  withr::local_pdf(NULL)
  expect_drawn(ties)
})
