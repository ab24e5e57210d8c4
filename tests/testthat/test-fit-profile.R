test_that("no single move improves the labels", {
  for (seed in 1:6) {
    null <- seed > 3
    case <- random_case(seed, 6, 2, 60, null)
    fit <- hub_fit(
      case$x, case$hubs, null, "profile",
      control = hub_control(starts = 1)
    )
    labels <- as.character(predict(fit))
    expect_equal(fit$objective, dense_profile(case$G, labels))
    moved <- Map(function(g, options) {
      vapply(
        options, function(to) dense_profile(case$G, replace(labels, g, to)), 0
      )
    }, 1:60, feasible_labels(case$G, case$hubs, null))
    expect_lt(max(unlist(moved)), fit$objective + 1e-8)
  }
})

test_that("tiny cases reach the enumerated optimum", {
  for (seed in 1:12) {
    null <- seed %% 2 == 0
    case <- random_case(seed, 6, 2, 8, null)
    hubs <- case$hubs[colSums(case$G)[case$hubs] > 0]
    every <- as.matrix(expand.grid(feasible_labels(case$G, hubs, null)))
    best <- max(apply(every, 1, dense_profile, G = case$G))
    expect_equal(hub_fit(case$x, hubs, null, "profile")$objective, best)
  }
})

test_that("given labels stay fixed", {
  case <- random_case(1)
  labels <- replace(as.character(true_hubs(case$x)), 41:80, NA)
  fit <- hub_fit(case$x, case$hubs, method = "profile", labels = labels)
  expect_identical(as.character(predict(fit))[1:40], labels[1:40])
})
