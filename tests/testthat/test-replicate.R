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
  home <- globalenv()
  mine <- c("index", "seeds", "input", "settings", "job", "run_chunk")
  for (name in mine) home[[name]] <- c(200, 400, 800)
  withr::defer(rm(list = mine, envir = home))
  lookup <- eval(
    str2lang(paste0("function(i) sum(", toString(paste0(mine, "[i]")), ")")),
    home
  )
  expect_identical(unlist(hub_replicate(3, lookup)), 6 * c(200, 400, 800))
  withr::local_options(hubmodel.kernel = "portable")
  expect_identical(
    hub_replicate(1, function(i) getOption("hubmodel.kernel"))[[1]], "portable"
  )

  dying <- function(i) {
    if (i == 3) tools::pskill(Sys.getpid(), tools::SIGKILL) else i
  }
  expect_caution(runs <- hub_replicate(10, dying), "replicate", "1 of 10")
  expect_identical(unlist(runs), (1:10)[-3])
})

test_that("a time limit costs only the replicate that ran past it", {
  x <- design_groups(1, 5, 40, 300)
  study <- function(i) {
    if (i < 3) setTimeLimit(elapsed = 0.2 * i)
    if (i == 1) hub_fit(x, 1:5, control = exactly(1e9, starts = 2))
    if (i == 3) Sys.sleep(0.5)
    i
  }
  expect_caution(runs <- hub_replicate(3, study), "replicate", "1 of 3")
  expect_identical(unlist(runs), 2:3)
})

test_that("workers are freed when the work is cut short", {
  skip_if_not_installed("future")
  skip_unless_installed()
  before <- future::plan("multisession", workers = 2)
  withr::defer(future::plan(before))
  call <- list(fun = function(i) Sys.sleep(60))
  environment(call$fun) <- baseenv()
  cut_short <- function(done) stop("cut short")
  expect_error(run_replicates(4, call_each, call, RNGkind(), cut_short), "cut")
  expect_identical(future::nbrOfFreeWorkers(), 2L)
})
