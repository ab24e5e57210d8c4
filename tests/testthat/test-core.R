every_estimator <- function(x, hubs, threads) {
  set.seed(1)
  control <- hub_control(starts = 4, threads = threads)
  fits <- c(
    lapply(c("em", "profile", "shrinkage"), function(method) {
      hub_fit(x, hubs, method = method, control = control)
    }),
    list(
      hub_select(x, seq_len(3 * length(hubs)), control = control),
      hub_select(
        x, seq_len(3 * length(hubs)),
        control = control, sizes = "modelled"
      ),
      hub_select(
        x, hubs,
        control = control, strata = seq_len(nrow(x)) %% 3,
        time = seq_len(nrow(x))
      ),
      hub_select(x, hubs, "penalty", c(0.01, 0.1), control = control)
    )
  )
  lapply(fits, `[`, c("rho", "A", "loglik", "path"))
}

test_that("the number of threads never changes a result", {
  sets <- list(design_groups(1, 5, 40, 300), design_groups(2, 5, 200, 6000))
  for (x in sets) {
    expect_identical(every_estimator(x, 1:5, 1), every_estimator(x, 1:5, 2))
  }
})

test_that("the two kernels agree to rounding", {
  withr::local_options(hubmodel.exact = TRUE)
  x <- design_groups(1, 4, 150, 400)
  fastest <- every_estimator(x, 1:4, 1)
  withr::local_options(hubmodel.kernel = "portable")
  expect_equal(every_estimator(x, 1:4, 1), fastest, tolerance = 1e-5)
})

test_that("progress shows only when asked for", {
  withr::local_options(
    cli.progress_show_after = 0, cli.progress_handlers_only = "logger"
  )
  x <- design_groups(1, 10, 100, 2000)
  run <- function(...) {
    capture.output(
      invisible(hub_fit(x, 1:10, control = exactly(3000, starts = 1, ...)))
    )
  }
  expect_match(run(progress = TRUE), "[1-9][0-9]*/1000", all = FALSE)
  expect_identical(run(progress = FALSE), character())
})

test_that("an interrupt stops threaded work, and R goes on", {
  skip_on_cran()
  skip_if_not_installed("callr")
  skip_unless_installed()
  child <- callr::r_session$new(wait_timeout = 60000)
  withr::defer(child$close())
  started <- tempfile()
  # One large fit threads its passes; many small ones run side by side.
  for (n_groups in c(20000, 200)) {
    unlink(started)
    child$call(function(n_groups, started) {
      x <- hubmodel::hub_sample(hubmodel::hub_design(10, 100), n_groups)
      control <- hubmodel::hub_control(max_iter = 1e9, tol = 0, threads = 2)
      file.create(started)
      tryCatch(
        hubmodel::hub_fit(x, 1:10, control = control),
        interrupt = function(e) "stopped"
      )
    }, list(n_groups, started))
    while (!file.exists(started) && child$poll_process(50) == "timeout") next
    Sys.sleep(0.7)
    child$interrupt()
    expect_identical(child$poll_process(60000), "ready")
    expect_identical(child$read()$result, "stopped")
  }
  expect_identical(
    child$run(function() hubmodel::hub_select(hubmodel::bakery_sim)$rho),
    hub_select(bakery_sim)$rho
  )
})

test_that("a fork can load the package after another has used OpenMP", {
  skip_on_cran()
  skip_on_os("windows")
  skip_if_not_installed("callr")
  skip_if_not_installed("mgcv")
  skip_unless_installed()
  found <- callr::r(timeout = 120, function() {
    data <- data.frame(x = stats::runif(2000), y = stats::rnorm(2000))
    mgcv::bam(y ~ s(x), data = data, discrete = TRUE, nthreads = 2)
    job <- parallel::mcparallel(hubmodel::hub_select(hubmodel::bakery_sim)$rho)
    parallel::mccollect(job)[[1]]
  })
  expect_identical(found, hub_select(bakery_sim)$rho)
})

test_that("long work says so once, and short work does not", {
  now <- 0
  notice <- slow_notice("Fitting", function() now)
  now <- 4
  expect_silent(notice(0.1))
  expect_message(notice(0.05), "more than a minute")
  expect_silent(notice(0.05))
})

test_that("control characters in names do not reach the console", {
  groups <- rep(list(c("a\033[31m", "b"), "c"), 5)
  expect_output(print(hub_fit(groups, "b")), "a\\033[31m", fixed = TRUE)
  expect_refusal(hub_fit(groups, "\a"), "unknown_node", "\\\\a")
})
