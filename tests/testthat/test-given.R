small <- random_case(3, 7, 2, 150)
every <- all_groups(colnames(small$x))

test_that("both kinds of log-likelihood sum to 1, for both models", {
  size <- rowSums(every)
  unseen <- cbind(small$G[, 1:5], v6 = 0, v7 = 0)
  fits <- list(
    hub_fit(small$x, small$hubs, sizes = "given"),
    hub_fit(unseen, 1:2, sizes = "given"),
    hub_fit(small$x, small$hubs, method = "shrinkage")
  )
  for (fit in fits) {
    chance <- exp(predict(fit, every, "loglik"))
    expect_equal(sum(chance), 1)
    given <- exp(predict(fit, every, "loglik", given_size = TRUE))
    expect_equal(as.vector(rowsum(given, size)), rep(1, 8))
    joint <- predict(fit, every, "posterior") * chance
    expect_equal(colSums(joint), coef(fit)$rho)
    expect_equal(crossprod(joint, every) / colSums(joint), coef(fit)$A)
    expect_equal(sum(predict(fit, type = "loglik")), fit$loglik)
  }
  expect_equal(
    predict(fits[[1]], every, "loglik", given_size = TRUE),
    brute_given(fits[[1]], every)
  )
})

test_that("draws follow the fit", {
  fit <- hub_fit(small$x, small$hubs, sizes = "given")
  set.seed(1)
  drawn <- hub_sample(fit, 40000)
  counts <- tabulate(as.matrix(drawn) %*% 2^(0:6) + 1, 128)
  expected <- 40000 * exp(predict(fit, every, "loglik"))
  expect_lt(sum((counts - expected)^2 / (expected + 1)), 180)
  expect_equal(
    c(prop.table(table(true_hubs(drawn)))), fit$rho,
    tolerance = 0.03
  )
})

test_that("uneven sizes make no hubs, and hide none", {
  hubless <- vapply(1:10, function(seed) {
    length(hubs(hub_select(lifted_groups(seed, 400, 0))))
  }, 0L)
  expect_identical(hubless, integer(10))
  x <- lifted_groups(1, 600, 0)
  expect_gt(length(hubs(hub_select(x, sizes = "modelled"))), 0)
  for (seed in 1:3) {
    fit <- hub_select(lifted_groups(seed, 2000))
    expect_identical(hubs(fit), paste0("v", 1:3))
    sure <- subset(tidy(fit), probability > 0.9)
    expect_identical(
      paste(sure$hub, sure$node), paste0("v", rep(1:3, each = 4), " v", 4:15)
    )
    expect_identical(fit$objective, fit$trace[length(fit$trace)])
  }
})

test_that("shrinking lifts beats knowing the labels", {
  set.seed(1)
  A <- matrix(stats::plogis(stats::rnorm(80, -3, 0.7)), 5, 80, byrow = TRUE)
  A[cbind(rep(2:5, each = 5), 5:24)] <- 0.5
  A[cbind(2:5, 1:4)] <- 1
  x <- hub_sample(hub_model(c(0.4, rep(0.15, 4)), A, 1:4), 600)
  result <- hub_recovery(hub_select(x), x)
  expect_lt(result$rmse / result$rmse_known_labels, 0.8)
})

test_that("the answer holds still", {
  G <- as.matrix(lifted_groups(2, 120))
  # Two groups that are alike, and unlike all others, point to their own hub.
  G[, 31:40] <- 0L
  G[1:2, ] <- rep(0:1, c(60, 20))
  rare <- colnames(G)[31:40]
  # The chance of a node that was never seen depends on how many such there are.
  seen <- colnames(G)[colSums(G) > 0]
  for (sizes in c("auto", "modelled")) {
    fit <- hub_select(G, sizes = sizes)
    wider <- cbind(G, never = 0, nor = 0)[, sample(42)]
    other <- hub_select(wider, sizes = sizes)
    expect_identical(
      coef(other)$A[names(fit$rho), seen], coef(fit)$A[names(fit$rho), seen]
    )
    expect_identical(other$objective, fit$objective)
    expect_false(any(rare %in% unlist(fit$path$hubs)))
  }
  tried <- hub_select(G, min_sightings = 1)$path$hubs
  expect_true(any(rare %in% unlist(tried)))
})

test_that("a follower that never fails stands in for its hub", {
  A <- matrix(0.05, 4, 40, dimnames = list(NULL, c(paste0("v", 1:39), "twin")))
  A[cbind(rep(2:4, each = 4), 4:15)] <- 0.6
  A[cbind(c(2:4, 2), c(1:3, 40))] <- 1
  set.seed(1)
  fit <- hub_select(
    hub_sample(hub_model(c(0.55, 0.15, 0.15, 0.15), A, 1:3), 400)
  )
  party <- tidy(fit, "stand_ins")
  expect_equal(as.vector(rowsum(party$probability, party$hub)), rep(1, 3))
  doubled <- party$probability[party$node %in% c("v1", "twin")]
  expect_true(all(abs(doubled - 0.5) < 0.35))
  expect_gt(party$probability[party$node == "v2"], 0.9)
  expect_output(
    print(summary(fit)), "(v1|twin) +0[.0-9]+ +6/6 +joint.*could be the leader"
  )
})

test_that("a hub with no followers is said to have none", {
  # In one such data set of 40, some node follows by chance.
  fits <- lapply(1:5, function(seed) {
    hub_fit(lifted_groups(seed, 300, 0), "v1", sizes = "given")
  })
  fits <- Filter(function(fit) max(tidy(fit)$member, na.rm = TRUE) < 0.5, fits)
  expect_gte(length(fits), 3)
  fit <- fits[[1]]
  expect_output(print(fit), "v1 .*none stands out")
  skip_if_not_installed("igraph")
  expect_message(graph <- igraph::as.igraph(fit), "no followers for 1 hub")
  expect_identical(igraph::ecount(graph), 0)
  expect_equal(igraph::ecount(igraph::as.igraph(fit, probability = 0)), 39)
})

test_that("labels, starts and the bootstrap work given sizes", {
  x <- design_groups(1, 3, 40, 400)
  labels <- replace(true_hubs(x), 101:400, NA)
  fit <- hub_fit(x, 1:3, sizes = "given", labels = labels)
  expect_identical(unname(predict(fit)[1:100]), labels[1:100])
  expect_equal(update(fit, start = fit)$rho, fit$rho, tolerance = 0.02)
  set.seed(1)
  ends <- confint(fit, "rho", times = 30)
  expect_true(all(ends[, 1] < fit$rho & fit$rho < ends[, 2]))
  boot <- hub_bootstrap(hub_select(lifted_groups(1, 600)), 6)
  expect_identical(tidy(boot)$node[1:3], paste0("v", 1:3))
  expect_refusal(
    hub_fit(x, 1:3, method = "em", sizes = "given"), "argument", "shrinkage"
  )
  expect_refusal(hub_select(x, method = "penalty", sizes = "given"), "argument")
  fit$given$entry[1] <- 1000L
  expect_refusal(predict(fit), "format", "damaged")
})

test_that("sparse rows are a proper model", {
  x <- sparse_groups(400)
  fit <- hub_select(x)
  expect_identical(hubs(fit), paste0("v", 1:5))
  expect_true(any(fit$given$entry < 0))
  pairs <- asplit(utils::combn(400, 2), 2)
  expect_equal(sum(exp(predict(fit, pairs, "loglik", given_size = TRUE))), 1)
  set.seed(1)
  drawn <- hub_sample(fit, 20000)
  expect_equal(
    summary(drawn)$frequency / 20000, drop(fit$rho %*% fit$A),
    tolerance = 0.1
  )
  light <- replace(fit, "A", list(NULL))
  expect_identical(coef(light), coef(fit))
  expect_equal(tidy(light), tidy(fit))
  expect_equal(tidy(light, "rho"), tidy(fit, "rho"))
})

test_that("a stored pool number that the core would cut short is refused", {
  fit <- hub_fit(sparse_groups(400), character(), sizes = "given")
  with_pool <- function(number) {
    fit$given$pool[1] <- number
    fit
  }
  expect_s3_class(hub_sample(with_pool(256L), 1), "hub_groups")
  expect_refusal(hub_sample(with_pool(257L), 1), "format", "damaged")
})

test_that("a sparse row lists just the nodes that met its hub", {
  set.seed(1)
  groups <- replicate(6000, sample(10000, 4) + 1, simplify = FALSE)
  met <- unlist(groups[1:200])
  groups[1:200] <- lapply(groups[1:200], c, 1)
  x <- as_groups(groups)
  given <- hub_fit(x, "v1", sizes = "given")$given
  entries <- given$entry[-seq_len(given$offsets[2])]
  listed <- entries[entries > 0]
  # The core keeps nodes in blocks of 64 x 64.
  expect_gt(max(listed), 2 * 64^2)
  expect_false(is.unsorted(listed, strictly = TRUE))
  expect_setequal(colnames(x)[given$columns[listed]], paste0("v", met))
})

test_that("a fit too large for a table needs none", {
  x <- sparse_groups(30000)
  withr::local_options(hubmodel.limits = list(parameters = 1e5, cells = 1e5))
  fit <- replace(hub_select(x), "A", list(NULL))
  expect_output(print(summary(fit)), "v1 .*v[678] 0[.][5-8]")
  expect_identical(sum(tidy(fit)$probability > 0.9, na.rm = TRUE), 15L)
  expect_identical(as.character(predict(fit, list(c(1, 6, 7)))), "v1")
  expect_true(predict(fit, list(6:7), "missing", top = 1)$node == "v1")
  withr::local_pdf(NULL)
  for (type in c("network", "heatmap")) expect_drawn(fit, type)
  skip_if_not_installed("Matrix")
  expect_s4_class(coef(fit)$A, "sparseMatrix")
})

test_that("groups of hundreds neither overflow nor underflow", {
  set.seed(1)
  G <- matrix(
    stats::runif(30 * 900) < rep(stats::rbeta(900, 2, 0.6), each = 30), 30
  )
  fit <- hub_fit(as_groups(G, nodes = "columns"), character(), sizes = "given")
  expect_equal(sum(fit$A), mean(rowSums(G)), tolerance = 0.02)
  expect_gt(stats::cor(fit$A[1, ], colMeans(G)), 0.98)
  expect_true(is.finite(fit$loglik))
})

test_that("a companion that is never missed is not held to the grid of lifts", {
  set.seed(1)
  G <- matrix(stats::runif(12000 * 40) < 0.06, 12000)
  G[1:5000, 1:4] <- TRUE
  fit <- function() hub_fit(as_groups(G), 1, sizes = "given", crowds = FALSE)
  rough <- fit()
  exact <- withr::with_options(list(hubmodel.exact = TRUE), fit())
  expect_lt(abs(rough$objective - exact$objective), 1)
  # A few groups hold the hub by chance, and are partly taken for its own.
  expect_gt(min(rough$A[2, 2:4]), 0.995)
  expect_equal(1 - rough$A[2, 2:4], 1 - exact$A[2, 2:4], tolerance = 0.02)
})

test_that("the paper's model finds small hubs among many candidates", {
  untested <- hub_control(subsamples = 0)
  found <- true_hubs_found(1:6, 300, 1:120, control = untested)
  expect_gt(sum(found["auto", ]), sum(found["given", ]))
})
