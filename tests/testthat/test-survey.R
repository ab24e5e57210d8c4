# Node j keeps to site j modulo 2; only hubs and followers roam.
site <- rep(1:2, 400)
away <- outer(site, 1:40, function(site, j) (site + j) %% 2 == 0)
site_effects <- function(n_hubs) ifelse(away & col(away) > 5 * n_hubs, -4, 0.5)

test_that("sites pass for crowds unless they are given", {
  x <- lifted_groups(1, 800, 0, offset = site_effects(0))
  expect_gt(n_parties(hub_select(x)), 0)
  expect_identical(n_parties(hub_select(x, strata = site)), 0L)
  x <- lifted_groups(1, 800, 3, offset = site_effects(3))
  fit <- hub_select(x, strata = site)
  expect_identical(hubs(fit), paste0("v", 1:3))
  expect_output(print(fit), "2 strata")
  drawn <- as.matrix(simulate(fit, seed = 1)[[1]])
  expect_lt(mean(drawn[away & col(away) > 15]), 0.01)
  home <- list(c("v17", "v19"))
  expect_gt(diff(predict(fit, c(home, home), "loglik", strata = 1:2)), 3)
  expect_caution(predict(fit, home), "design", "`strata`")
  expect_true(is.finite(predict(fit, home, "loglik", strata = "new")))
})

test_that("absence outside a window counts for nothing", {
  windows <- data.frame(
    node = paste0("v", 1:40), from = c(1, 401), to = c(400, 800)
  )
  outside <- outer(1:800, windows$from, "<") | outer(1:800, windows$to, ">")
  x <- lifted_groups(1, 800, 0, offset = ifelse(outside, -Inf, 0.7))
  expect_gt(n_parties(quietly_select(x)), 0)
  fit <- quietly_select(x, windows = windows)
  expect_identical(n_parties(fit), 0L)
  expect_identical(n_parties(quietly_select(x, windows = "seen")), 0L)
  expect_identical(sum(as.matrix(simulate(fit, seed = 1)[[1]])[outside]), 0L)
  expect_identical(
    sum(as.matrix(hub_shuffle(x, windows = windows))[outside]), 0L
  )
  row <- which(as.matrix(x)[, 1] == 1)[1]
  windows$from[1] <- row + 1
  expect_refusal(
    hub_select(x, windows = windows), "window", paste("row", row, ".*v1")
  )
})

test_that("the likelihood sums to 1 in a stratum, a window and after a group", {
  case <- random_case(3, 6, 2, 120)
  case$G[61:120, "v6"] <- 0L
  time <- as.Date("2024-01-01") + 1:120
  fit <- hub_fit(
    case$G, case$hubs,
    strata = rep(1:2, 60), time = time,
    windows = data.frame(node = "v6", from = NA, to = time[60])
  )
  every <- all_groups(paste0("v", 1:6))[1:32, ]
  each <- function(type, ...) {
    lapply(1:32, function(i) {
      predict(
        fit, every[i, , drop = FALSE], type,
        strata = 2, time = time[120] + 1,
        ...
      )
    })
  }
  chance <- exp(unlist(each("loglik")))
  expect_equal(sum(chance), 1)
  expect_equal(sum(exp(unlist(each("loglik", given_size = TRUE)))), 6)
  # Row 2 is v1 alone.
  expect_equal(
    each("missing")[[2]][1, 2:6], c(prop.table(chance[2 + 2^(1:4)]), 0),
    ignore_attr = TRUE
  )
})

test_that("repeats are told from hubs, and keep their forerunner's", {
  x <- with_repeats(lifted_groups(1, 150, 0), 3)
  expect_message(
    plain <- hub_select(x), "`time`",
    class = "hubmodel_message_time"
  )
  expect_gt(length(hubs(plain)), 5)
  expect_identical(hubs(hub_select(x, time = seq_len(nrow(x)))), character())

  x <- with_repeats(lifted_groups(2, 500), 3)
  time <- as.POSIXct("2024-01-01", "UTC") + 60 * seq_len(nrow(x))
  group_info(x) <- data.frame(time)
  fit <- hub_select(x[sample(nrow(x)), ], time = "time")
  expect_identical(hubs(fit), paste0("v", 1:3))
  expect_equal(glance(fit)$repeats, 2 / 3, tolerance = 0.08)
  groups <- augment(fit)
  again <- which(!is.na(groups$.forerunner))
  expect_identical(groups$.hub[again], groups$.hub[groups$.forerunner[again]])
  expect_true(all(groups$time[again] > groups$time[groups$.forerunner[again]]))
  expect_equal(rowSums(predict(fit, type = "posterior")), rep(1, nrow(x)))
  drawn <- simulate(fit, seed = 1)[[1]]
  expect_equal(update(fit, x = drawn)$repeats, fit$repeats, tolerance = 0.08)
  expect_length(resampling_units(fit)$stratum, nrow(x) - length(again))
  expect_identical(hub_test(fit, 3)$p.value, 0.25)
})

test_that("groups that share a time can carry on from one another", {
  x <- with_repeats(lifted_groups(1, 150, 0), 3)
  fit <- hub_select(x, time = (seq_len(nrow(x)) - 1) %/% 9)
  expect_identical(hubs(fit), character())
  expect_equal(fit$repeats, 2 / 3, tolerance = 0.1)
})

test_that("the arguments are checked", {
  x <- lifted_groups(1, 50)
  expect_refusal(hub_select(x, strata = "site"), "column", "`info`")
  expect_refusal(hub_select(x, strata = 1:3), "argument", "50 groups")
  expect_refusal(hub_select(x, time = c(NA, 2:50)), "missing", "group 1")
  expect_refusal(hub_select(x, time = rep("noon", 50)), "argument", "as.Date")
  expect_refusal(
    hub_select(x, time = 1:50, sizes = "modelled"), "argument", "given sizes"
  )
  expect_refusal(hub_select(x, windows = 1), "argument", "\"seen\"")
  windows <- data.frame(node = "v1", from = Sys.Date(), to = Sys.Date())
  expect_refusal(
    hub_select(x, time = 1:50, windows = windows), "argument", "dates"
  )
  expect_refusal(
    hub_select(x, windows = data.frame(node = "v1", from = 2, to = 1)), "window"
  )
})

test_that("association with windows equals asnipe's", {
  skip_if_not_installed("asnipe")
  G <- random_case(1, 8, 2, 90)$G
  time <- sort(sample(50, 90, TRUE))
  windows <- data.frame(node = colnames(G), from = 3 * 0:7, to = 50 - 2 * 0:7)
  G[outer(time, windows$from, "<") | outer(time, windows$to, ">")] <- 0L
  utils::capture.output(theirs <- asnipe::get_network(
    G,
    times = time, enter_time = windows$from, exit_time = windows$to
  ))
  expect_equal(
    association(G, "simple_ratio", time, windows), theirs,
    ignore_attr = TRUE
  )
})
