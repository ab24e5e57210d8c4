# Extracted from test-core.R:77

# setup ------------------------------------------------------------------------
library(testthat)
test_env <- simulate_test_env(package = "hubmodel", path = "..")
attach(test_env, warn.conflicts = FALSE)

# prequel ----------------------------------------------------------------------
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

# test -------------------------------------------------------------------------
skip_on_cran()
skip_if_not_installed("callr")
skip_unless_installed()
child <- callr::r_session$new(wait_timeout = 60000)
withr::defer(child$close())
started <- tempfile()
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
