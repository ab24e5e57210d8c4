test_that("work that cannot fit in memory is refused at once", {
  x <- design_groups(1, 5, 400, 300)
  withr::local_options(hubmodel.limits = list(memory = 1e6))
  expect_refusal(hub_select(x, method = "penalty"), "limit", "GB of memory")
  expect_refusal(hub_select(x), "limit", "`candidates`")
  expect_refusal(association(x), "limit", "GB of memory")
  expect_s3_class(hub_fit(x, 1:5, control = hub_control(starts = 1)), "hubfit")
})

# Runs the code in a new R, with at most 1.5 GB and two minutes of processor.
under_caps <- function(code) {
  testthat::skip_on_cran()
  testthat::skip_on_os(c("windows", "mac", "solaris"))
  testthat::skip_if(nzchar(Sys.getenv("LD_PRELOAD")), "sanitizers need room")
  script <- withr::local_tempfile(
    lines = c("library(hubmodel)", deparse(substitute(code)))
  )
  command <- paste(
    "ulimit -v 1500000; ulimit -t 120; OPENBLAS_NUM_THREADS=1",
    shQuote(file.path(R.home("bin"), "Rscript")), shQuote(script)
  )
  system2("sh", c("-c", shQuote(command)), stdout = TRUE)
}

test_that(
  "under a cap, the default runs and the dense estimators are refused",
  {
    skip_unless_installed()
  said <- under_caps({
      set.seed(1)
      x <- as_groups(
        replicate(20000, sample.int(9900, 5, useHash = TRUE), FALSE)
      )
      refusal <- function(code) class(tryCatch(code, error = identity))[1]
      writeLines(c(
        length(hubs(hub_select(x))), refusal(hub_select(x, sizes = "modelled")),
        refusal(hub_select(x, method = "penalty")),
        refusal(hub_fit(x, symmetric = TRUE))
      ))
    })
    expect_identical(said, c("0", rep("hubmodel_error_limit", 3)))
  }
)

test_that(
  "under a cap, a gzip past the limit is refused and one long line is read",
  {
    skip_unless_installed()
  said <- under_caps({
      file <- tempfile()
      connection <- gzfile(file, "wb", compression = 1)
      writeBin(rep(charToRaw("a,b\n"), 1e7), connection)
      close(connection)
      writeBin(rep(readBin(file, "raw", 1e7), 30), file)
      writeLines(class(tryCatch(read_groups(file), error = identity))[1])
      writeLines(paste0("n", rep(1:1000, 2000), collapse = ","), file)
      writeLines(toString(dim(read_groups(file, "basket", quiet = TRUE))))
    })
    expect_identical(said, c("hubmodel_error_limit", "1, 1000"))
  }
)

test_that("progress moves while groups are huge", {
  withr::local_options(
    cli.progress_show_after = 0, cli.progress_handlers_only = "logger"
  )
  x <- as_groups(list(1:9000, 1:2))
  control <- hub_control(progress = TRUE, max_iter = 0)
  expect_output(
    hub_fit(x, character(), sizes = "given", control = control),
    "[1-9][0-9]*/1000"
  )
})

test_that("a job's limit is found under either version of control groups", {
  root <- withr::local_tempdir()
  put <- function(path, text) {
    dir.create(dirname(file.path(root, path)), FALSE, TRUE)
    writeLines(text, file.path(root, path))
  }
  limit <- function() cgroup_room(0, root, file.path(root, "own"))
  expect_identical(limit(), Inf)
  put("own", "0::/slurm/job_7/step_0")
  put("slurm/job_7/step_0/memory.max", "max")
  put("slurm/job_7/memory.max", "4000")
  expect_identical(limit(), 4000)
  put("own", c("5:cpu:/other", "4:memory:/slurm/job_8"))
  put("memory/slurm/job_8/memory.limit_in_bytes", "3000")
  expect_identical(limit(), 3000)
})

test_that("what other processes of the control group use is not free", {
  root <- withr::local_tempdir()
  own <- file.path(root, "own")
  writeLines("0::/", own)
  writeLines("1000", file.path(root, "memory.max"))
  expect_identical(cgroup_room(100, root, own), 900)
  writeLines("700", file.path(root, "memory.current"))
  writeLines(c("anon 1", "inactive_file 250"), file.path(root, "memory.stat"))
  expect_identical(cgroup_room(100, root, own), 550)
})
