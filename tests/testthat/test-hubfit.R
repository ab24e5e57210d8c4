test_that("the criteria count the paper's parameters", {
  case <- random_case(1, null = FALSE)
  with_null <- hub_fit(case$x, case$hubs, method = "shrinkage")
  loglik <- dense_loglik(case$G, with_null)
  expect_equal(as.numeric(logLik(with_null)), loglik)
  expect_equal(AIC(with_null), -2 * loglik + 2 * 12 * 4)
  expect_equal(BIC(with_null), -2 * loglik + log(80) * 12 * 4)
  expect_equal(
    attr(logLik(hub_fit(case$x, case$hubs, FALSE)), "df"), 12 * 3 - 1
  )
  expect_identical(nobs(with_null), 80L)
})

test_that("objects saved in format 1 open whole", {
  x <- readRDS(test_path("fixtures", "format-1-groups.rds"))
  expect_identical(dim(x), c(150L, 12L))
  expect_identical(colnames(x), month.name)
  expect_identical(as_groups(x)$format, 6L)
  expect_identical(dim(group_info(rbind(x, x))), c(300L, 0L))
  expect_identical(levels(true_hubs(x)), c("(none)", "January", "February"))
  for (fit in readRDS(test_path("fixtures", "format-1-fits.rds"))) {
    expect_identical(hubs(fit), c("January", "February"))
    expect_equal(sum(predict(fit, x, "loglik")), as.numeric(logLik(fit)))
    expect_equal(as.numeric(logLik(fit)), dense_loglik(as.matrix(x), coef(fit)))
    expect_output(print(summary(fit)), "150 groups, 12 nodes")
    expect_identical(hub_bootstrap(fit, 2)$times, 2L)
    expect_identical(glance(fit)$sizes, "modelled")
    expect_identical(hubs(update(fit)), hubs(fit))
    expect_false(is.na(hub_recovery(fit, x)$mislabelled))
  }
})

test_that("objects saved in format 2 open whole", {
  x <- readRDS(test_path("fixtures", "format-2-groups.rds"))
  expect_s3_class(group_info(x)$day, "Date")
  for (fit in readRDS(test_path("fixtures", "format-2-fits.rds"))) {
    expect_identical(hubs(fit), c("January", "February"))
    expect_equal(sum(predict(fit, type = "loglik")), as.numeric(logLik(fit)))
    expect_output(print(summary(fit)), "150 groups, 12 nodes")
    expect_identical(tidy(fit)$estimate, c(t(fit$A)) + 0, tolerance = 1e-12)
    expect_identical(tidy(fit, "rho")$attendance, c(NA, 1, 1))
    expect_identical(nrow(tidy(fit, "crowds")), 0L)
    expect_identical(predict(fit, type = "party"), predict(fit))
    expect_identical(nrow(confint(fit, "rho", times = 2)), 3L)
    expect_identical(hubs(update(fit, start = fit)), hubs(fit))
    expect_identical(dim(simulate(fit)[[1]]), dim(x))
    expect_identical(node_info(fit)$node, month.name)
  }
  saved <- readRDS(test_path("fixtures", "format-2-fits.rds"))[[4]]
  expect_setequal(tidy(saved)$probability, c(saved$given$follows, NA))
})

test_that("objects saved in format 3 open whole", {
  x <- readRDS(test_path("fixtures", "format-3-groups.rds"))
  expect_identical(node_info(x)$days[1:2], c(31, 28))
  fits <- readRDS(test_path("fixtures", "format-3-fits.rds"))
  for (fit in fits) {
    expect_equal(sum(predict(fit, type = "loglik")), as.numeric(logLik(fit)))
    expect_output(print(summary(fit)), "150 groups")
  }
  expect_gt(nrow(tidy(fits[[6]], "crowds")), 0)
})

saved_in <- function(format, kind) {
  file <- sprintf("format-%d-%s.rds", format, kind)
  readRDS(testthat::test_path("fixtures", file))
}

test_that("no hub of a fit saved before format 5 is sole", {
  for (format in 2:4) {
    fit <- saved_in(format, "fits")[[4]]
    expect_identical(tidy(fit, "rho")$stability, rep(NA_real_, 3))
    expect_false("sole" %in% tidy(fit, "rho")$role)
    expect_identical(tidy(fit, "parties")$sure, c(NA, NA))
    expect_gt(sum(tidy(fit)$member > 0.9, na.rm = TRUE), 4)
  }
  tested <- update(fit, control = hub_control(subsamples = 2))
  expect_false(anyNA(tidy(tested, "rho")$stability[-1]))
})

test_that("objects saved in formats 4 to 6 open whole", {
  saved <- function(kind) do.call(c, lapply(4:6, saved_in, kind))
  expect_identical(node_info(saved_in(4, "groups"))$days[1:2], c(31, 28))
  for (fit in saved("fits")) {
    expect_equal(sum(predict(fit, type = "loglik")), as.numeric(logLik(fit)))
    expect_output(print(summary(fit)), "150 groups")
  }
  for (result in saved("pairs")) {
    expect_output(print(result), "[Tt]ie|together|imilar")
    expect_gt(nrow(tidy(result)), 0)
  }
})

test_that("a saved fit and its update keep the survey that they had", {
  for (format in 2:5) {
    fits <- saved_in(format, "fits")
    expect_output(print(update(fits[[4]])), "Allowed for: no sites")
    expect_output(
      print(update(fits[[1]])), "for: 2 strata [(]site[)], time [(]day[)], wind"
    )
  }
})

test_that("a fit is plain data, and a later format is refused", {
  fit <- hub_select(random_case(1)$x)
  types <- rapply(unclass(fit), typeof)
  expect_true(
    all(types %in% c("integer", "double", "character", "logical", "NULL"))
  )
  fit$format <- 99L
  expect_refusal(predict(fit), "format", "later version")
})
