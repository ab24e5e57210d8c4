small_society <- function(seed, n_groups) {
  set.seed(seed)
  likes <- couples(8, 2, 2)
  G <- as.matrix(observe(fresh_scans(likes, n_groups, 2), seen = 0.8))
  G[rowSums(G) > 1 & rowSums(G) < 6, ][seq_len(n_groups), ]
}
not_neighbours <- which(abs(outer(1:10, 1:10, "-")) > 1, arr.ind = TRUE)
tenths <- rep(1:10, each = 40)

test_that("differentiation is the root of the mean product of distant blocks", {
  G <- small_society(1, 400)
  blocks <- plain_blocks(G, tenths)
  variance <- plain_products(
    blocks, blocks, 1 / block_totals(blocks), not_neighbours
  )
  ties <- hub_ties(G, time = 1:400, gregarious = FALSE)
  expect_equal(glance(ties)$differentiation, sqrt(variance), tolerance = 0.01)
})

test_that("similarity is the product between periods over those within", {
  periods <- list(
    small_society(1, 400), small_society(2, 400)[, c(1:3, 5, 4, 6:8)]
  )
  rates <- lapply(periods, function(G) {
    blocks <- plain_blocks(G, tenths)
    list(
      total = block_totals(blocks),
      blocks = lapply(blocks, lapply, `/`, block_totals(blocks))
    )
  })
  weight <- 1 / (1 / rates[[1]]$total + 1 / rates[[2]]$total)
  product <- function(a, b, which) {
    plain_products(rates[[a]]$blocks, rates[[b]]$blocks, weight, which)
  }
  plain <- product(1, 2, as.matrix(expand.grid(1:10, 1:10))) /
    sqrt(product(1, 1, not_neighbours) * product(2, 2, not_neighbours))
  found <- hub_compare(
    unname(do.call(rbind, periods)), rep(1:2, each = 400),
    time = 1:800, gregarious = FALSE
  )
  expect_equal(found$similarity, plain, tolerance = 0.01)
  more <- rbind(
    small_society(1, 3000), small_society(2, 3000)[, c(1:3, 5, 4, 6:8)]
  )
  expect_lt(hub_compare(unname(more), rep(1:2, each = 3000))$p.value, 0.05)
})

test_that("dispersion is the spread of counts between blocks, over chance's", {
  G <- small_society(1, 400)[rep(1:400, each = 4), ]
  parts <- lapply(split(1:1600, rep(1:4, each = 400)), function(rows) {
    seen <- colSums(G[rows, ])
    expected <- plain_chance(G[rows, ])
    variance <- expected * (1 - expected / seen) * t(1 - expected / seen)
    upper <- upper.tri(expected)
    cbind(crossprod(G[rows, ])[upper], expected[upper], variance[upper])
  })
  total <- Reduce(`+`, parts)
  share <- sapply(parts, function(part) part[, 2] / total[, 2])
  squares <- sum(
    (sapply(parts, function(part) part[, 1]) - total[, 1] * share)^2
  )
  chance <- sum(total[, 3] * total[, 1] / total[, 2] * (1 - rowSums(share^2)))
  ties <- hub_ties(G, time = 1:1600, gregarious = FALSE, windows = FALSE)
  expect_equal(
    attr(ties, "study")$dispersion, squares / chance,
    tolerance = 0.03
  )
  expect_gt(squares / chance, 2.5)
  expect_output(print(ties), "Dispersion [2-7].*allow for it")
})

test_that("without time, the order of the rows changes nothing", {
  set.seed(1)
  x <- serial_study("scans", couples(20, 3, 2))
  group_info(x) <- data.frame(
    site = sample(2, nrow(x), TRUE), year = rep_len(1:2, nrow(x))
  )
  seed <- .Random.seed
  results <- function(x) {
    suppressMessages(list(
      glance(hub_ties(x, "site")), tidy(hub_compare(x, "year"))
    ))
  }
  first <- results(x)
  expect_identical(.Random.seed, seed)
  expect_equal(results(x[sample(nrow(x)), ]), first)
})

test_that("lasting herds make no ties given time, and are noticed without", {
  set.seed(1)
  x <- serial_study("herds", couples(40, 2, 3))
  expect_message(
    plain <- hub_ties(x, time = FALSE),
    class = "hubmodel_message_time"
  )
  expect_gt(sum(plain$q.value < 0.05), 20)
  # A q-value bounds the share of false ties, and so allows one now and then.
  counts <- replicate(20, {
    ties <- hub_ties(serial_study("herds", couples(40, 2, 3)))
    passing <- paste(ties$from, ties$to)[ties$q.value < 0.05]
    table(factor(passing %in% c("A01 A02", "A03 A04"), c(TRUE, FALSE)))
  })
  expect_gte(sum(counts["TRUE", ]), 38)
  expect_lt(mean(counts["FALSE", ]), 1)
})

test_that("repeats among many rare nodes make no ties", {
  set.seed(1)
  false <- replicate(10, {
    fresh <- replicate(300, sample(250, 3), simplify = FALSE)
    x <- as_groups(fresh[rep(1:300, 1 + stats::rgeom(300, 0.4))])
    sum(hub_ties(x, time = seq_len(nrow(x)))$q.value < 0.05)
  })
  expect_lte(sum(false > 0), 2)
})

test_that("a table sorted by animal does not look like lasting groups", {
  by_animal <- function(x) {
    at <- which(as.matrix(x) == 1, arr.ind = TRUE)
    long <- data.frame(group = paste0("g", at[, 1]), node = x$nodes[at[, 2]])
    as_groups(long, group = "group", node = "node", quiet = TRUE)
  }
  set.seed(1)
  x <- by_animal(serial_study("none", couples(40, 0, 0)))
  expect_silent(hub_ties(x))
  expect_silent(hub_ties(x, strata = rep_len(1:2, nrow(x))))
  expect_silent(hub_ties(x, unit = rep(1:20, 2)))
  # Here the groups of one animal share its party too.
  expect_silent(hub_ties(by_animal(bakery_sim)))
  twice <- x[rep(sample(nrow(x)), each = 2), ]
  expect_message(hub_ties(twice), class = "hubmodel_message_time")
})

test_that("an animal that is in every group does not hide lasting groups", {
  set.seed(1)
  G <- as.matrix(serial_study("herds", couples(40, 0, 0)))
  expect_message(hub_ties(cbind(G, Ann = 1)), class = "hubmodel_message_time")
  first <- seq_len(nrow(G)) <= nrow(G) / 2
  focal <- ifelse(first, "Ann", "Bo")
  expect_message(
    hub_ties(cbind(G, Ann = first, Bo = !first), strata = focal, focal = focal),
    class = "hubmodel_message_time"
  )
})

test_that("nodes that share a season are no tie", {
  set.seed(1)
  x <- season_study("season", couples(40, 0, 0))
  expect_lte(sum(hub_ties(x, time = "time")$q.value < 0.05), 2)
})

test_that("a stream brings its times, sites and daily rhythms", {
  visits <- function() {
    study <- logger_reads(n = 40)
    x <- stream_groups(study$reads, "tag", "time", "site", 60, quiet = TRUE)
    `node_info<-`(x, study$traits)
  }
  sexes <- function(x, ...) {
    tidy(hub_effects(x, together ~ same(sex), ...))$p.value
  }
  expect_gt(median_p(function(seed) sexes(visits())), 0.05)
  x <- visits()
  expect_lt(median_p(function(seed) sexes(visits(), rhythm = FALSE)), 0.001)
  expect_identical(sexes(x, strata = "site", time = "start"), sexes(x))
  fit <- hub_fit(x[1:1500, ], 1, sizes = "given")
  expect_output(print(fit), "found: 2 strata [(]site[)].*daily\\srhythms")
  expect_equal(logLik(update(fit)), logLik(fit))
  later <- x[-(1:1500), ]
  expect_gt(
    sum(predict(fit, later, "loglik")),
    sum(predict(update(fit, rhythm = FALSE), later, "loglik"))
  )
  # Random hours pass for a rhythm about one time in 200.
  rhythms <- replicate(10, {
    hours <- as.POSIXct("2024-01-01", "UTC") + 3600 * sample(5000)
    !is.null(hub_survey(bakery_sim, time = hours)$survey$hours)
  })
  expect_lte(sum(rhythms), 1)
})
