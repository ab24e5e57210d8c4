test_that("print shows weights and followers, with names as typed", {
  skip_if(!l10n_info()[["UTF-8"]], "accents need a UTF-8 locale")
  groups <- c(
    rep(list(c("{hub}", "50%s", "Zo\u00eb")), 6), list(c("{hub}", "50%s")),
    rep(list("x"), 3)
  )
  labels <- rep(c("{hub}", "(none)"), c(7, 3))
  lines <- capture.output(hub_fit(groups, "{hub}", labels = labels))
  expect_identical(lines[-2], c(
    "<hubfit> 1 hub fitted by EM", "", "hub     weight  strongest followers",
    "{hub}   0.700   50%s 1.00, Zo\u00eb 0.86", "(none)  0.300"
  ))
})

test_that("print fits one screen for any size, and summary shows all hubs", {
  x <- design_groups(1, 60, 300, 500)
  colnames(x) <- paste(strrep("long name ", 6), 1:300)
  fit <- hub_fit(x, 1:60, method = "shrinkage")
  lines <- capture.output(fit)
  expect_lte(length(lines), 24)
  expect_lte(max(nchar(lines)), 80)
  expect_match(lines, "45 more hubs", all = FALSE)
  expect_gt(length(capture.output(summary(fit))), 60)
})

test_that("summary says when a fit breaks a condition", {
  case <- random_case(1)
  modelled <- summary(hub_select(case$x, sizes = "modelled"))
  expect_output(print(modelled), "BIC.*meets the paper's conditions")
  given <- summary(hub_select(case$x, sizes = "given"))
  expect_no_match(capture.output(given), "BIC|paper")
  stuck <- hub_fit(cbind(case$G, always = 1), case$hubs)
  expect_output(
    print(summary(stuck)), "may not be identifiable.*\\(i\\).*always"
  )
})
