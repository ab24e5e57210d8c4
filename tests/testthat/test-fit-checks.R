x <- as_groups(
  cbind(ann = c(1, 1, 0), bob = c(0, 1, 1), cy = c(1, 0, 1), di = 0)
)

test_that("bad hubs are named", {
  expect_refusal(hub_fit(x, "eve"), "unknown_node", "\"eve\"")
  expect_refusal(hub_fit(x, 1.5), "unknown_node", "1.5")
  expect_refusal(hub_fit(x, c(1, 1)), "repeated_node", "\"ann\"")
  expect_refusal(hub_fit(x, "di"), "absent_hub", "\"di\"")
  expect_refusal(
    hub_fit(x, "ann", null = FALSE), "hubless_group", ": 3. Use `null = TRUE`"
  )
  expect_refusal(hub_fit(x, TRUE), "argument", "`hubs`")
  expect_refusal(hub_fit(x), "argument", "hub_select")
})

test_that("bad labels are named", {
  labelled <- function(...) hub_fit(x, 1:2, labels = c(...))
  expect_refusal(
    labelled("ann", NA, "ann"), "label", "Group 3 is labelled \"ann\""
  )
  expect_refusal(labelled("cy", NA, NA), "label", "group 1 .*not in `hubs`")
  expect_refusal(labelled("ann"), "label", "3 groups")
  expect_refusal(
    hub_fit(x, 1:2, FALSE, labels = c("(none)", NA, NA)), "label",
    "`null = TRUE`"
  )
  expect_identical(labelled(1, 2, 2), labelled("ann", "bob", "bob"))
})

test_that("a start must suit the data", {
  A <- rbind(0.5, c(1, 0.2, 0.3, 0.4))
  start <- hub_model(c(0.5, 0.5), A, 1)
  named <- hub_fit(x, 1, start = start, control = exactly(0))
  expect_identical(unname(named$A), A)
  expect_identical(
    hub_fit(x[, 4:1], "ann", start = named, control = exactly(0))$A,
    named$A[, 4:1]
  )
  expect_refusal(hub_fit(x, 2, start = start), "start", "components")
  expect_refusal(hub_fit(x[, 1:3], 1, start = named), "start", "\"di\"")
  start$A[1, 2] <- 0
  for (method in c("em", "profile", "shrinkage")) {
    expect_refusal(
      hub_fit(x, 1, method = method, start = start), "start", "1 group: 3"
    )
  }
})

test_that("other arguments are checked", {
  expect_refusal(hub_fit(x, 1, null = NA), "argument", "`null`")
  expect_refusal(hub_fit(x, 1, method = "magic"), "argument", "`method`")
  expect_refusal(
    hub_fit(x, 1, method = "profile", symmetric = TRUE), "argument"
  )
  expect_refusal(hub_fit(x, 1, control = list()), "argument", "hub_control")
  expect_refusal(hub_control(tol = -1), "argument", "`tol`")
  expect_refusal(hub_control(threads = 0), "argument", "`threads`")
})
