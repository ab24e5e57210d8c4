case <- random_case(1, n_groups = 200)

test_that("update() changes only what it is given", {
  fit <- hub_select(case$x, seq_len(12) <= 8)
  expect_identical(update(fit), fit)
  expect_identical(
    update(fit, method = "penalty"), hub_select(case$x, 1:8, "penalty")
  )
  em <- hub_fit(case$x, case$hubs, control = hub_control(starts = 1))
  expect_identical(
    update(em, x = case$x[1:150, ]),
    hub_fit(case$x[1:150, ], case$hubs, control = em$control)
  )
  expect_identical(fitted(em), predict(em))
  expect_refusal(update(em, lambda = 1), "argument", "`lambda`")
})

test_that("intervals belong to the fit's own estimates", {
  for (fit in list(
    hub_select(case$x),
    hub_select(case$x, method = "penalty", criterion = "AIC")
  )) {
    set.seed(1)
    table <- tidy(fit, conf.int = TRUE, times = 20)
    expect_identical(table[names(tidy(fit))], tidy(fit))
    expect_true(
      all(table$conf.low <= table$estimate & table$estimate <= table$conf.high)
    )
    set.seed(1)
    expect_identical(unname(confint(fit, "A", times = 20)[, 1]), table$conf.low)
  }
  expect_identical(
    colnames(confint(fit, "rho", 0.999, times = 5)), c("0.05 %", "99.95 %")
  )
  boot <- hub_bootstrap(hub_fit(case$x, case$hubs), 10)
  expect_identical(as.data.frame(boot), tidy(boot))
  expect_equal(tidy(boot)$std.error[14], stats::sd(boot$A[, 2, 2]))
})

test_that("the verbs follow the rules of broom and stats", {
  fit <- hub_select(case$x)
  expect_identical(glance(fit, exponentiate = TRUE), glance(fit))
  crowds <- glance(fit)$n_crowds > 0
  expect_named(
    augment(fit, data = data.frame(id = 1:200)),
    c("id", ".hub", ".probability", ".loglik", if (crowds) ".party")
  )
  expect_identical(c(attr(simulate(fit, seed = 4), "seed")), 4)
  before <- .Random.seed
  expect_identical(attr(simulate(fit), "seed"), before)
  expect_caution(hub_select(case$x, criterion = "AIC"), "unused", "`criterion`")
})
