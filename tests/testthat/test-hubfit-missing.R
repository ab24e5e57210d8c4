test_that(
  "a member is missing in proportion to the whole group's probability",
  {
    case <- random_case(3, 6, 2, 150)
    G <- cbind(case$G, never = 0L)
    every <- all_groups(colnames(G))
    fits <- list(
      hub_fit(G, case$hubs, sizes = "given"),
      hub_fit(G, case$hubs, method = "shrinkage")
    )
    for (fit in fits) {
      chance <- exp(predict(fit, every, "loglik"))
      whole <- outer(1:127, 1:7, function(row, j) {
        ifelse(every[cbind(row, j)] == 1, 0, chance[pmin(128, row + 2^(j - 1))])
      })
      missing <- predict(fit, every[-128, ], "missing")
      expect_equal(missing, prop.table(whole, 1), ignore_attr = TRUE)
      top <- predict(fit, every[1:3, ], "missing", top = 2)
      expect_identical(top$rank, rep(1:2, 3))
      expect_equal(
        top$probability, c(apply(missing[1:3, ], 1, sort, TRUE)[1:2, ])
      )
      expect_identical(
        top$node[top$rank == 1], colnames(G)[max.col(missing[1:3, ])]
      )
    }
  }
)

test_that(
  "the hub itself can be what is missing, and unknown items get the popular",
  {
    fit <- hub_select(bakery_sim)
    best <- function(basket) predict(fit, list(basket), "missing", top = 1)$node
    expect_identical(best("Truffle Cake"), "Gongolais Cookie")
    expect_identical(best("Gongolais Cookie"), "Truffle Cake")
    expect_caution(popular <- best("Haggis"), "unknown_node", "Haggis")
    expect_identical(popular, names(which.max(summary(bakery_sim)$frequency)))
    expect_caution(predict(fit, top = 1), "unused", "`top`")
  }
)

test_that("rare pairs are completed from their past companions", {
  set.seed(1)
  common <- replicate(600, paste0("c", sample(20, 3)), simplify = FALSE)
  pairs <- lapply(rep(1:150, 2), function(i) paste0(c("a", "b"), i))
  fit <- hub_fit(c(common, pairs), "c1", sizes = "given")
  halves <- as.list(paste0("a", 1:150))
  right <- function(...) {
    best <- predict(fit, halves, "missing", top = 1, ...)
    mean(best$node == paste0("b", 1:150))
  }
  expect_gt(right(), 0.95)
  expect_lt(right(mix = 0), 0.05)
  expect_equal(rowSums(predict(fit, halves, "missing")), rep(1, 150))
  votes <- predict(fit, list(c("a1", "c2")), "missing", mix = 1)
  led <- sum(vapply(common, is.element, NA, el = "c2"))
  expect_equal(votes[[1, "b1"]], 2 / 5 / (2 / 5 + led / (led + 3)))
  expect_identical(choose_mix(hub_select(bakery_sim)), 0)
  expect_refusal(predict(fit, halves, "missing", mix = 2), "argument", "`mix`")
})

test_that("a vector of names is one group", {
  fit <- hub_select(bakery_sim[1:500, ])
  group <- colnames(bakery_sim)[1:2]
  expect_identical(
    predict(fit, group, "missing"), predict(fit, list(group), "missing")
  )
  expect_identical(predict(fit, group), predict(fit, list(group)))
})
