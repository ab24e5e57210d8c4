x <- lifted_groups(1, 150)
stability <- function(x, ...) {
  table <- tidy(hub_select(x, control = hub_control(...)), "rho")[-1, ]
  stats::setNames(table$stability, table$hub)[sort(table$hub)]
}

test_that("stability is the share of halves whose selection has the hub", {
  # The fewest groups that show a hub are too few for it to be stable.
  n <- Find(function(n) length(stability(x[1:n, ])) > 0, seq(50, 150, 10))
  x <- x[1:n, ]
  own <- stability(x, subsamples = 160)
  set.seed(1)
  plain <- rowMeans(matrix(nrow = length(own), replicate(160, {
    half <- x[sample(nrow(x), nrow(x) / 2), ]
    names(own) %in% hubs(
      hub_select(half, control = hub_control(subsamples = 0))
    )
  })))
  expect_lt(min(plain), 0.8)
  expect_lt(max(abs(own - plain)), 0.2)
})

test_that("subsamples depend on the data alone", {
  set.seed(1)
  seed <- .Random.seed
  own <- stability(x, subsamples = 20)
  expect_identical(.Random.seed, seed)
  expect_identical(stability(x, subsamples = 20, threads = 1), own)
  moved <- x[sample(nrow(x)), sample(ncol(x))]
  expect_identical(stability(moved, subsamples = 20), own)
})

test_that("a sole hub must be tested, and stable", {
  large <- lifted_groups(1, 1500)
  untested <- hub_select(large, control = hub_control(subsamples = 0))
  expect_identical(tidy(untested, "rho")$stability, rep(NA_real_, 4))
  expect_identical(tidy(untested, "rho")$role, c(NA, rep("joint", 3)))
  expect_output(print(summary(untested)), "not been tested on subsamples")
  fit <- hub_fit(large, 1:3, sizes = "given")
  expect_identical(tidy(fit, "rho")$stability, c(NA, 1, 1, 1))
  fit$given$parties$stability[2] <- 4 / 6
  expect_identical(sum(tidy(fit, "rho")$role %in% "sole"), 2L)
  expect_output(print(summary(fit)), "joint: it is often no hub")
  expect_refusal(hub_control(subsamples = -1), "argument", "subsamples")
})

test_that("parties match if they share half of the union of their members", {
  set.seed(1)
  draw <- function(n) replicate(n, sample(12, sample(6, 1)), simplify = FALSE)
  sets <- draw(60)
  others <- draw(8)
  plain <- vapply(sets, function(a) {
    any(vapply(others, function(b) {
      length(intersect(a, b)) >= length(union(a, b)) / 2
    }, NA))
  }, NA)
  expect_identical(has_match(sets, others), plain)
  expect_identical(has_match(sets, list()), logical(60))
})

test_that("a party is sure if it recurs, and the sure ones come first", {
  fit <- hub_select(party_groups(1, 600, c(1, 0.5, 0.5)))
  parties <- tidy(fit, "parties")
  expect_named(
    parties, c("party", "hub", "weight", "members", "recurs", "sure")
  )
  expect_setequal(parties$hub, c("v1", NA))
  expect_setequal(
    lapply(parties$members, sort),
    lapply(split(paste0("v", 1:24), rep(1:3, each = 8)), sort)
  )
  expect_identical(parties$sure, rep(TRUE, 3))
  fit$given$parties$recurs[fit$given$parties$name == "v1"] <- 4 / 6
  expect_identical(tidy(fit, "parties")$party[3], "v1")
  expect_identical(tidy(fit, "rho")$role[2], "unsure")
  expect_false("v1" %in% drawn(fit))
  expect_true("v1" %in% drawn(fit, hubs = "v1"))
  untested <- update(fit, control = hub_control(subsamples = 0))
  expect_identical(tidy(untested, "parties")$sure, rep(NA, 3))
})
