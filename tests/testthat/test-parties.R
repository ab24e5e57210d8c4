mixed <- party_groups(1, 900, c(1, 0.9, 0.5, 0.5))
fit <- hub_select(mixed)
attended <- mean(as.matrix(mixed)[group_info(mixed)$party == 2, 9])

test_that("a crowd is not a hub, and a hub may be missed", {
  expect_identical(hubs(fit), c("v1", "v9"))
  expect_identical(glance(fit)$n_crowds, 2L)
  weights <- tidy(fit, "rho")
  expect_equal(weights$attendance, c(NA, 1, attended), tolerance = 0.03)
  expect_true(all(weights$probability[-1] > 0.95))
  expect_gt(length(hubs(hub_select(mixed, crowds = FALSE))), 4)
  strict <- update(fit, attendance = 0.97)
  expect_identical(hubs(strict), "v1")
  expect_identical(glance(strict)$n_crowds, 3L)

  members <- subset(tidy(fit, "crowds"), probability > 0.9)
  expect_setequal(members$node, paste0("v", 17:32))
  expect_true(all(members$lift > 2 & members$estimate < 0.8))
  party <- predict(fit, type = "party")
  expect_identical(levels(party)[4:5], c("(crowd 1)", "(crowd 2)"))
  found <- table(group_info(mixed)$party, party)
  expect_gt(sum(apply(found, 1, max)), 0.97 * 900)
})

test_that("the printed weights add up to 1", {
  lines <- grep("^(v[0-9]|[(])", utils::capture.output(fit), value = TRUE)
  weights <- regmatches(lines, regexpr("0[.][0-9]{3}", lines))
  expect_equal(sum(as.numeric(weights)), 1, tolerance = 0.005)
})

test_that("released shapes count the crowds' groups as without a hub", {
  expect_identical(rownames(coef(fit)$A), c("(none)", "v1", "v9"))
  expect_identical(coef(fit)$A["v9", "v9"], 1)
  expect_equal(sum(coef(fit)$rho), 1)
  expect_equal(coef(fit)$rho[[1]], 0.5, tolerance = 0.1)
  posterior <- predict(fit, type = "posterior")
  expect_equal(colMeans(posterior), coef(fit)$rho, tolerance = 0.02)
  expect_identical(as.integer(predict(fit)), max.col(posterior, "first"))
  expect_identical(augment(fit)$.party, predict(fit, type = "party"))
})

test_that("a fit with free rows is a proper model, and draws follow it", {
  x <- party_groups(1, 600, c(0.9, 0.5))[, c(1:4, 9:12)]
  fit <- hub_select(x)
  expect_gt(sum(fit$given$hubs == 0), 1)
  every <- all_groups(colnames(x))
  chance <- exp(predict(fit, every, "loglik"))
  expect_equal(sum(chance), 1)
  expect_equal(
    predict(fit, every, "loglik", given_size = TRUE), brute_given(fit, every)
  )
  set.seed(1)
  counts <- tabulate(as.matrix(hub_sample(fit, 40000)) %*% 2^(0:7) + 1, 256)
  expect_lt(sum((counts - 40000 * chance)^2 / (40000 * chance + 1)), 320)
  expect_equal(
    predict(fit, every[2, , drop = FALSE], "missing", mix = 0)[1, -1],
    prop.table(chance[2 + 2^(1:7)]),
    ignore_attr = TRUE
  )
})

test_that("a crowd among thousands of nodes is sparse, and still proper", {
  set.seed(1)
  noise <- split(sample(rep(1:600, 2)), 1:600)
  crowd <- replicate(60, sample(8, sample(2:3, 1)), simplify = FALSE)
  fit <- hub_select(as_groups(unname(sample(c(noise, crowd)))))
  expect_identical(hubs(fit), character())
  expect_setequal(party_members(fit)[[1]], 1:8)
  expect_true(tidy(fit, "parties")$sure)
  expect_true(any(fit$given$entry < 0))
  pairs <- asplit(utils::combn(600, 2), 2)
  expect_equal(sum(exp(predict(fit, pairs, "loglik", given_size = TRUE))), 1)
})

test_that("crowds alone, and nothing at all, read as answers", {
  crowds <- hub_select(party_groups(2, 400))
  expect_output(
    print(summary(crowds)),
    "0 hubs and 3 crowds.*Evidence: .*members.*around crowds, not hubs"
  )
  expect_identical(hub_test(crowds, 3)$p.value, 0.25)
  withr::local_pdf(NULL)
  for (type in c("network", "heatmap", "weights", "path")) {
    expect_drawn(crowds, type)
  }
  expect_output(
    print(hub_select(passerines_sim)),
    "No hub or crowd.*nearest misses.*v[0-9]+ +-"
  )
  skip_if_not_installed("igraph")
  expect_message(graph <- igraph::as.igraph(crowds), "crowds and no hub")
  expect_identical(as.vector(table(igraph::V(graph)$crowd)), c(8L, 8L, 8L))
})

test_that("an edge's probability carries the doubt about its hub", {
  least <- vapply(3:6, function(seed) {
    fit <- hub_select(party_groups(seed, 50, c(1, 0.88, 0.85)))
    weights <- tidy(fit, "rho")
    party <- subset(tidy(fit, "stand_ins"), hub == node)
    trust <- weights$probability[-1] * party$probability
    edges <- subset(tidy(fit), !is.na(probability))
    follows <- stats::na.omit(entries_of(fit, TRUE)$follows)
    expect_equal(
      edges$probability, c(follows) * trust[match(edges$hub, hubs(fit))]
    )
    min(trust, 1)
  }, 0)
  expect_lt(min(least), 0.9)
})

test_that("the search has settled, whatever the order of the rows", {
  expect_lt(abs(update(fit, start = fit)$objective - fit$objective), 1)
  x <- with_repeats(party_groups(1, 100), 2)
  group_info(x) <- data.frame(time = (seq_len(nrow(x)) - 1) %/% 6)
  timed <- hub_select(x, time = "time")
  again <- update(timed, x = x[sample(nrow(x)), ])
  expect_equal(again$objective, timed$objective, tolerance = 1e-5)
})

test_that("a fit of free parties alone is tied back where that gains", {
  for (seed in 3:6) {
    x <- lifted_groups(seed, 300, 8, 100)
    from_tied <- hub_select(x, start = hub_select(x, crowds = FALSE))
    expect_gt(hub_select(x)$objective, from_tied$objective - 1)
  }
})

test_that("crowds work with strata, windows and named hubs", {
  site <- rep(1:2, 450)
  expect_identical(n_parties(hub_select(mixed, strata = site)), 4L)
  expect_identical(n_parties(hub_select(mixed, windows = "seen")), 4L)
  named <- hub_fit(mixed, c(1, 9), crowds = TRUE)
  expect_identical(hubs(named), c("v1", "v9"))
  expect_identical(glance(named)$n_crowds, 2L)
  expect_equal(tidy(named, "rho")$attendance[3], attended, tolerance = 0.03)
  expect_identical(
    glance(hub_fit(mixed, c(1, 9), start = fit, sizes = "given"))$n_crowds, 0L
  )
  expect_refusal(
    hub_select(mixed, sizes = "modelled", crowds = TRUE), "argument"
  )
  expect_refusal(hub_select(mixed, attendance = 2), "argument", "`attendance`")
})

test_that("crowds and attendance have intervals, and recur in the bootstrap", {
  set.seed(1)
  ends <- confint(fit, c("weight", "attendance[v9]"), times = 20)
  estimates <- c(party_weights(fit)[4:5], tidy(fit, "rho")$attendance[3])
  expect_true(all(ends[, 1] < estimates & estimates < ends[, 2]))
  expect_true(all(ends[, 2] - ends[, 1] < 0.12))
  members <- tidy(fit, "crowds", conf.int = TRUE, times = 10)
  expect_true(all(members$conf.low <= members$estimate))
  boot <- hub_bootstrap(fit, 4)
  expect_identical(tidy(boot, "crowds")$frequency, c(1, 1))
  expect_output(print(boot), "Crowds a replicate: median 2")
})

test_that("hubs that lead each other in the real receipts are one", {
  file <- file.path(
    Sys.getenv("HUBMODEL_FILES"), "bakery75000-padded-baskets.csv"
  )
  skip_if(!file.exists(file), "the real data are not at hand")
  fit <- hub_select(read_groups(file, quiet = TRUE))
  expect_lte(length(hubs(fit)), 17)
  expect_gt(length(fit$given$hubs), length(fit$rho))
})

test_that("AIC and BIC prefer true hubs to none, and charge for strata", {
  x <- lifted_groups(1, 500, 3, 150)
  fits <- list(hub_select(x), hub_select(x, character()))
  expect_lt(BIC(fits[[1]]), BIC(fits[[2]]))
  expect_lt(AIC(fits[[1]]), AIC(fits[[2]]))
  expect_equal(fits[[1]]$path$BIC[fits[[1]]$path$chosen], BIC(fits[[1]]))
  expect_equal(
    glance(fits[[1]])$evidence, fits[[1]]$objective - fits[[2]]$objective,
    tolerance = 1e-6
  )
  df <- function(...) glance(hub_select(mixed, character(), ...))$df
  expect_gt(df(strata = "party"), df() + 40)
  expect_gt(df(windows = "seen"), df() + 40)
})

test_that("a party costs one parameter, and one more for each member", {
  fit <- hub_select(bakery_sim, gregarious = FALSE)
  none <- update(fit, candidates = character())
  members <- sum(tidy(fit)$member > 0.5, na.rm = TRUE)
  expect_equal(
    glance(fit)$df - glance(none)$df, length(hubs(fit)) + members,
    tolerance = 0.1
  )
})

test_that("AIC and BIC object to fits with different focals", {
  x <- bakery_sim[which(group_sizes(bakery_sim) > 0)[1:300], ]
  plain <- hub_select(x)
  followed <- hub_select(x, focal = vapply(members(x), `[`, "", 1))
  expect_caution(AIC(plain, followed), "data", "focals")
  expect_caution(BIC(plain, followed), "data", "focals")
  none <- hub_select(x, character())
  expect_no_warning(table <- BIC(plain, none))
  expect_identical(rownames(table), c("plain", "none"))
  expect_identical(table$BIC, c(BIC(plain), BIC(none)))
})
