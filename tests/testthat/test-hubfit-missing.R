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
