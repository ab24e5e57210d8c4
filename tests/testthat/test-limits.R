test_that("work past a limit is refused", {
  expect_refusal(as_groups(list(1e9)), "limit", "column positions")
  expect_refusal(hub_design(1e4, 1e6), "limit", "hubs x nodes")
  expect_refusal(hub_sample(hub_design(2, 1e4), 4e7), "limit", "memberships")
  expect_refusal(hub_control(starts = 1e12), "limit")
  wide <- as_groups(rep(split(1:20000, 1:10000), 3))
  expect_refusal(
    hub_select(wide, sizes = "modelled"), "limit", "Give fewer `candidates`"
  )
  expect_refusal(association(wide), "limit", "nodes x nodes")
})

test_that("the limits can be changed, and hold for files", {
  lines <- rep("a,b,c,d", 500)
  refused <- function(limits, ...) {
    withr::local_options(hubmodel.limits = limits)
    file <- write_file(c(lines, "a"), ...)
    expect_refusal(read_groups(file, "basket"), "limit", names(limits))
  }
  refused(list(bytes = 1000))
  refused(list(bytes = 1000), gzip = TRUE)
  refused(list(nodes = 3))
  refused(list(groups = 500))
  refused(list(memberships = 2000))
  refused(list(cells = 2000))
})
