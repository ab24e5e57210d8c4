sexed <- function(design, seed = 1) {
  set.seed(seed)
  sexed_animals(design)
}

test_that("the estimates are those of a Poisson glm with a factor a node", {
  data <- sexed("planted")
  x <- data$x[, 1:9]
  node_info(x)$age <- c(3, 1, 4, 1, 5, 9, 2, 6, 5)
  G <- as.matrix(x)
  at <- which(upper.tri(diag(9)), arr.ind = TRUE)
  newman <- function(size) 1 / (size - 1)
  expected <- plain_expected(G, rep(1, nrow(G)), numeric(nrow(G)), newman)[at]
  info <- node_info(x)
  pairs <- data.frame(
    a = colnames(x)[at[, 2]], b = colnames(x)[at[, 1]],
    kin = factor(rep(c("no", "far", "near"), 12), c("no", "far", "near"))
  )
  same <- info$sex[at[, 1]] == info$sex[at[, 2]]
  gap <- abs(info$age[at[, 1]] - info$age[at[, 2]])
  nodes <- outer(at[, 1], 1:9, "==") + outer(at[, 2], 1:9, "==")
  plain <- stats::glm(
    association(x, "newman")[at] ~ nodes + same * gap + pairs$kin,
    stats::quasipoisson,
    offset = log(expected)
  )
  expect_caution(
    fit <- hub_effects(
      x, together ~ same(sex) * gap(age) + kin, pairs,
      gregarious = FALSE
    ),
    "few_nodes", "only 9 nodes"
  )
  expect_named(coef(fit), c(
    "same(sex)", "gap(age)", "kinfar", "kinnear", "same(sex):gap(age)"
  ))
  expect_lt(max(abs(coef(fit) - tail(coef(plain), 5))), 0.002)
})

test_that("sums by class give what the list of all pairs does", {
  x <- sexed("planted")$x
  node_info(x)$age <- c(NA, rep(1:3, 13))
  node_info(x)$clan <- rep(1:5, each = 8)
  for (formula in c(~ same(sex) * same(clan) + gap(age), ~ gap(age))) {
    model <- suppressMessages(pair_terms(formula, x, NULL))
    fits <- lapply(c(listed_design, classed_design), function(design) {
      fit_rates(design(model, x, TRUE, hub_control()))
    })
    errors <- lapply(fits, function(fit) sqrt(diag(fit$vcov)))
    apart <- fits[[1]]$coefficients - fits[[2]]$coefficients
    expect_lt(max(abs(apart) / errors[[1]]), 0.1)
    expect_equal(errors[[2]], errors[[1]], tolerance = 0.3)
  }
})

test_that("how the sexes were watched is no effect, and a preference is", {
  p_value <- function(data, ...) {
    tidy(hub_effects(data$x, together ~ same(sex), ...))$p.value
  }
  usual <- function(design) median_p(\(seed) p_value(sexed(design, seed)))
  expect_lt(usual("planted_cliques"), 0.05)
  expect_gt(usual("overlooked"), 0.05)
  expect_lt(p_value(sexed("site"), strata = FALSE), 0.001)
  expect_gt(usual("site"), 0.05)
  found <- vapply(1:8, function(seed) {
    data <- sexed("gregarious", seed)
    c(p_value(data, gregarious = FALSE), p_value(data)) < 0.05
  }, c(NA, NA))
  expect_true(all(found[1, ]))
  expect_lte(sum(found[2, ]), 1)
})

test_that("the result behaves like lm()'s, and speaks in words", {
  data <- sexed("correlated")
  fit <- hub_effects(data$x, together ~ same(sex) + kin, data$kin[-(1:5), ])
  table <- tidy(fit, conf.int = TRUE)
  expect_equal(table$std.error, unname(sqrt(diag(vcov(fit)))))
  expect_equal(unname(confint(fit, "kin")[1, ]), unname(unlist(table[2, 6:7])))
  expect_equal(unname(summary(fit)$coefficients[, 4]), table$p.value)
  expect_identical(glance(fit)$lacking, 5)
  expect_named(coef(update(fit, ~ . - same(sex))), "kin")
  expect_output(
    print(fit), "5 pairs.*Pairs of the same sex are together [0-9.]+ times as"
  )
  expect_identical(ratio_text(c(1.81, 0.694, 120)), c("1.8", "0.69", "120"))
  expect_identical(ratio_text(c(1.001, 0.97, 1.03)), c("1.00", "0.970", "1.03"))
  expect_output(print(summary(fit)), "Std. Error")
  withr::local_pdf(NULL)
  expect_drawn(fit)
  skip_if_not_installed("ggplot2")
  expect_s3_class(print(ggplot2::autoplot(fit)), "ggplot")
})

test_that("bad traits and pairs are named", {
  data <- sexed("planted")
  x <- data$x
  node_info(x)[c("one", "male", "odd")] <- list(
    1, node_info(x)$sex == "male", c(1, numeric(39))
  )
  kin <- data$kin
  expect_refusal(hub_effects(x, ~ same(age)), "column", '"sex"')
  expect_refusal(hub_effects(x, ~ same(one)), "constant")
  expect_refusal(hub_effects(x, ~ same(sex) + same(male)), "collinear", "sex")
  expect_refusal(hub_effects(x, ~ same(odd)), "collinear", "just one node")
  expect_refusal(hub_effects(x, ~sex), "term", "same[(]sex")
  expect_refusal(hub_effects(x, ~ gap(sex)), "term", "numbers")
  expect_refusal(hub_effects(x, ~kin), "column")
  expect_refusal(hub_effects(x, weight ~ same(sex)), "argument")
  expect_refusal(hub_effects(x, ~kin, subset(kin, kin == 1)), "constant")
  twice <- rbind(kin, data.frame(a = kin$b[1], b = kin$a[1], kin = kin$kin[1]))
  once <- hub_effects(x, ~kin, kin)
  expect_equal(coef(hub_effects(x, ~kin, twice)), coef(once))
  twice$kin[nrow(twice)] <- 7
  expect_refusal(hub_effects(x, ~kin, twice), "repeated_pair", '"v2" and "v1"')
  kin$a[1] <- "nobody"
  expect_caution(hub_effects(x, ~kin, kin), "unknown_node", "nobody")
  node_info(x)$sex[3] <- NA
  expect_message(fit <- hub_effects(x, ~ same(sex)), '"v3"')
  expect_identical(fit$lacking, 39)
  G <- as.matrix(x)
  G[G[, 1] == 1, 2] <- 0L
  data$kin$kin <- c(1, numeric(779))
  expect_refusal(hub_effects(G, ~kin, data$kin), "separation", "kin")
})
