test_that("a failed replicate is reported, and the others are kept", {
  flaky <- function(i) if (i == 2) stop("no luck") else i
  expect_caution(
    runs <- hub_replicate(3, flaky), "replicate", "1 of 3 .*: 2.*no luck"
  )
  expect_identical(unlist(runs), c(1L, 3L))
  expect_identical(
    attr(runs, "failures"), data.frame(replicate = 2L, message = "no luck")
  )
  expect_refusal(
    hub_replicate(2, function(i) stop("never")), "replicate", "never"
  )
  expect_refusal(hub_replicate(2, 1), "argument", "`fun`")
})

test_that("two workers give the same results as none", {
  skip_on_cran()
  skip_if_not_installed("future")
  skip_unless_installed()
  case <- random_case(1, n_groups = 200)
  fits <- list(hub_select(case$x), hub_fit(case$x, case$hubs))
  study <- function(i) {
    x <- hubmodel::hub_sample(hubmodel::hub_design(2, 20), 100)
    hubmodel::hub_fit(x, 1:2)$loglik
  }
  run <- function() {
    set.seed(1)
    list(
      lapply(fits, hub_bootstrap, 12), hub_replicate(5, study), stats::runif(1)
    )
  }
  here <- run()
  before <- future::plan("multisession", workers = 2)
  withr::defer(future::plan(before))
  expect_identical(run(), here)

  workers <- do.call(rbind, hub_replicate(10, function(i) {
    c(Sys.getpid(), utils::getFromNamespace("usable_threads", "hubmodel")(2))
  }))
  expect_length(setdiff(workers[, 1], Sys.getpid()), 2)
  expect_true(all(workers[, 2] == 1))

  withr::local_options(
    cli.progress_show_after = 0, cli.progress_handlers_only = "logger"
  )
  expect_output(
    hub_replicate(4, function(i) Sys.sleep(0.3), TRUE), "[1-9][0-9]*/1000"
  )

  flaky <- function(i) if (i == 3) stop("no luck") else i
  expect_caution(runs <- hub_replicate(4, flaky), "replicate", "no luck")
  expect_identical(unlist(runs), c(1L, 2L, 4L))
  dying <- function(i) {
    if (i == 3) tools::pskill(Sys.getpid(), tools::SIGKILL) else i
  }
  expect_caution(runs <- hub_replicate(10, dying), "replicate", "1 of 10")
  expect_identical(unlist(runs), (1:10)[-3])
})
