set.seed(1)
family <- rep(1:6, 5)
x <- observe(fresh_scans(0.6 * alike(family), 100, 6), traits = data.frame(
  age = stats::runif(30), kind = rep(c("a", "b", "c"), each = 10)
))
fit <- hub_effects(x, company ~ age + kind)

test_that("node effects are generalised least squares at the REML estimate", {
  X <- stats::model.matrix(~ age + kind, node_info(x))
  y <- fitted(fit) + residuals(fit)
  C <- stats::cov2cor(crossprod(as.matrix(x)))
  K <- stats::cov2cor(C %*% C)
  at <- function(h) {
    inverse <- solve((1 - h) * diag(30) + h * K)
    information <- t(X) %*% inverse %*% X
    beta <- solve(information, t(X) %*% inverse %*% y)
    scale <- drop(t(y - X %*% beta) %*% inverse %*% (y - X %*% beta)) / 26
    list(
      beta = drop(beta), vcov = scale * solve(information),
      reml = 26 * log(scale) - log(det(inverse)) + log(det(information))
    )
  }
  plain <- at(stats::optimize(function(h) at(h)$reml, 0:1, tol = 1e-8)$minimum)
  expect_equal(coef(fit), plain$beta, tolerance = 1e-4)
  expect_equal(vcov(fit), plain$vcov, tolerance = 1e-3)
  expect_gt(stats::cor(y, tidy(hub_ties(x), "nodes")$company), 0.99)
})

test_that("effects on nodes behave like lm()", {
  expect_identical(tidy(fit)$term, c("(Intercept)", "age", "kindb", "kindc"))
  expect_identical(nobs(fit), 30L)
  expect_named(residuals(fit), colnames(x))
  tests <- anova(fit)
  expect_identical(tests$Df, c(1, 2))
  expect_equal(tests$`Pr(>F)`[1], tidy(fit)$p.value[2])
  both <- coef(fit)[3:4]
  expect_equal(
    tests$`F value`[2], drop(both %*% solve(vcov(fit)[3:4, 3:4], both)) / 2
  )
  expect_identical(rownames(drop1(update(fit, . ~ age * kind))), "age:kind")
  expect_identical(rownames(drop1(fit, ~kind)), "kind")
  expect_output(print(fit), "company of 30 nodes.*kindb.*difference in company")
  expect_output(print(summary(fit)), "Differences")
  withr::local_pdf(NULL)
  expect_drawn(fit)
  pairs <- hub_effects(x, together ~ same(kind))
  expect_equal(anova(pairs)$`Pr(>F)`, tidy(pairs)$p.value)
  expect_refusal(residuals(pairs), "argument", "hub_ties")
  expect_refusal(anova(fit, fit), "argument", "likelihood")
  expect_refusal(AIC(fit), "argument", "no AIC")
  expect_refusal(hub_effects(x, company ~ same(kind)), "term", "pairs")
  expect_refusal(hub_effects(x, company ~ height), "column", "age")
  expect_refusal(hub_effects(x, company ~ age + I(2 * age)), "collinear")
  expect_refusal(check_dense(4001, "This"), "limit", "4,000")
})

test_that("company allows for who is overlooked, for windows and for focals", {
  estimate <- function(x, formula, ...) {
    abs(coef(suppressMessages(hub_effects(x, formula, ...)))[[2]])
  }
  naive <- function(x, formula) {
    ties <- suppressMessages(hub_ties(x, time = FALSE, strata = FALSE))
    abs(coef(stats::lm(formula, tidy(ties, "nodes")))[[2]])
  }
  set.seed(1)
  sex <- balanced(40)
  y <- observe(
    fresh_scans(0.3 * alike(sex), 600, 8),
    seen = ifelse(sex == "m", 0.5, 1), traits = data.frame(sex)
  )
  expect_lt(estimate(y, company ~ sex), naive(y, company ~ sex) / 2)
  left <- replicate(5, {
    study <- turnover_study(matrix(0, 40, 40), growth = TRUE)
    estimate(study$x, company ~ born, time = "time", windows = study$windows) /
      naive(study$x, company ~ born)
  })
  expect_lt(stats::median(left), 1 / 4)
  patch <- fresh_scans(matrix(0, 40, 40), 24000, 8)
  focal <- sample(which(sex == "m"), 24000, TRUE)
  y <- make_groups(
    `colnames<-`(patch == patch[cbind(1:24000, focal)], ids(40)) + 0,
    traits = data.frame(sex)
  )
  expect_lt(
    estimate(y, company ~ sex, focal = focal), naive(y, company ~ sex) / 3
  )
})
