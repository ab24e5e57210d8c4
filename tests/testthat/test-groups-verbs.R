x <- as_groups(list(a = c("ann", "bob"), b = "cy", c = c("bob", "cy")))
group_info(x) <- data.frame(
  day = as.Date("2024-01-01") + 0:2, site = c("n", "s", "n")
)

test_that("what is known of the groups follows them", {
  expect_identical(group_info(x[c(3, 1), 2:3])$day, group_info(x)$day[c(3, 1)])
  expect_identical(dim(group_info(bakery_sim)), c(5000L, 0L))
  expect_refusal(group_info(x) <- data.frame(a = 1), "argument", "3 groups")
  both <- rbind(x, list(d = c("di", "ann")))
  expect_identical(contents(both), c(contents(x), "ann di"))
  expect_identical(group_info(both)$day, c(group_info(x)$day, NA))
  other <- x
  group_info(other) <- data.frame(day = 1:3)
  expect_refusal(rbind(x, other), "type", "\"day\"")
  expect_identical(augment(hub_fit(x, "bob"))$site, c("n", "s", "n"))
})

test_that("groups split, shorten and lengthen", {
  expect_identical(split(x, "site"), list(n = x[c(1, 3), ], s = x[2, ]))
  expect_identical(head(x, -1), x[1:2, ])
  expect_identical(tail(x, 1), x[3, ])
  long <- as.data.frame(x)
  expect_identical(
    as_groups(long, group = "group", node = "node", info = 3:4), x
  )
})
