#' Run simulation replicates, here or on a cluster
#'
#' Calls `fun(1)`, ..., `fun(times)`, each under a seed of its own that follows
#' [set.seed()]. The results are the same under every `future::plan()`.
#'
#' @param times Whole number of replicates.
#' @param fun Function that takes the replicate's number.
#' @param progress Logical: whether to show a progress bar after two seconds.
#'
#' @section Clusters:
#' With no plan, replicates run in this session and the core uses its threads.
#' After `future::plan("multisession")`, or a plan from future.batchtools for
#' Slurm, they go to the workers in chunks, and each worker uses one thread. The
#' workers need hubmodel installed, and get its options. The plan is read, and
#' never changed. [hub_bootstrap()] and [hub_test()] work in the same way.
#'
#' A replicate that fails is reported in a warning, and the others are kept.
#' `fun` may call [setTimeLimit()]; all limits are lifted when it returns. A
#' worker that dies loses the chunk that it had, and future then
#' restarts it. An interrupt cancels the chunks that are running.
#' @return A list with each replicate's value, or `NULL` where it failed. The
#'   attribute `failures` is a data frame of `replicate` and `message`.
#' @examples
#' set.seed(1)
#' runs <- hub_replicate(5, function(i) {
#'   groups <- hub_sample(hub_design(3, 30), 300)
#'   hub_recovery(hub_select(groups), groups)
#' })
#' colMeans(do.call(rbind, runs))
#' @export
hub_replicate <- function(times, fun, progress = interactive()) {
  times <- check_count(times)
  if (!is.function(fun)) bad_argument("fun", "a function")
  report <- progress_reporter("Simulating", check_flag(progress))
  run_replicates(
    draw_seeds(times), call_each, list(fun = fun, own_clock = TRUE), RNGkind(),
    report
  )
}

# `call` has the function `fun`, and any further arguments in `with`. If it has
# its `own_clock`, a time limit that it sets ends with it. If `fun` is ours and
# calls a function of the user's, that is in `users`.
call_each <- function(index, seeds, call, kinds, report) {
  run <- function(i) {
    if (isTRUE(call$own_clock)) on.exit(setTimeLimit())
    do.call(call$fun, c(list(i), call$with))
  }
  lapply(seq_along(index), function(i) {
    report((i - 1) / length(index))
    tryCatch(
      list(value = with_seed(seeds[i], run(index[i]), kinds)),
      error = as_failure
    )
  })
}

as_failure <- function(error) list(failure = conditionMessage(error))

# One replicate for each seed.
# job(index, seeds, input, settings, report) runs some of the replicates, and
# returns list(value = ) or list(failure = ) for each.
run_replicates <- function(seeds, job, input, settings, report) {
  times <- length(seeds)
  planned <- isNamespaceLoaded("future") &&
    !inherits(future::plan(), "sequential")
  outcomes <- if (planned) {
    run_on_workers(seeds, job, input, settings, report)
  } else {
    job(seq_len(times), seeds, input, settings, report)
  }
  messages <- lapply(outcomes, `[[`, "failure")
  failures <- data.frame(
    replicate = which(lengths(messages) > 0),
    message = as.character(unlist(messages))
  )
  if (nrow(failures) > 0) {
    signal <- if (nrow(failures) == times) abort else warn
    signal(
      "replicate", nrow(failures), " of ", counted(times, "replicate"),
      " failed: ", listed(failures$replicate), ". The first said: ",
      failures$message[1]
    )
  }
  structure(lapply(outcomes, `[[`, "value"), failures = failures)
}

run_chunk <- function(job, index, seeds, input, settings, own_options) {
  withr::local_options(own_options)
  before <- session$in_worker
  withr::defer(session$in_worker <- before)
  session$in_worker <- TRUE
  job(index, seeds, input, settings, function(done) NULL)
}

# The call holds its arguments as values, so the only names that travel are the
# user's own. The replicates seed themselves, so future leaves the seed alone.
chunk_launcher <- function(job, input, settings) {
  fun <- input[["users"]] %||% input[["fun"]]
  needs <- if (is.function(fun) && !is.primitive(fun)) {
    future::getGlobalsAndPackages(fun, environment(fun))
  }
  own_options <- options()[startsWith(names(options()), "hubmodel.")]
  function(index, seeds) {
    call <- as.call(
      list(run_chunk, job, index, seeds, input, settings, own_options)
    )
    future::future(
      call,
      substitute = FALSE, globals = needs$globals %||% FALSE,
      packages = needs$packages, seed = NULL
    )
  }
}

run_on_workers <- function(seeds, job, input, settings, report) {
  times <- length(seeds)
  workers <- min(future::nbrOfWorkers(), 500)
  # Several chunks a worker even out their loads, and move the progress bar.
  chunks <- split(
    seq_len(times), sort(rep_len(seq_len(max(5 * workers, 10)), times))
  )
  outcomes <- vector("list", times)
  running <- list()
  # An interrupt or error must not leave the workers busy.
  on.exit(for (chunk in running) cancel_chunk(chunk))
  launch <- chunk_launcher(job, input, settings)
  while (length(chunks) + length(running) > 0) {
    if (length(chunks) > 0 && length(running) < workers) {
      index <- chunks[[1]]
      chunks <- chunks[-1]
      started <- tryCatch(launch(index, seeds[index]), error = identity)
      running <- c(running, list(list(index = index, future = started)))
      next
    }
    results <- lapply(running, collect_chunk)
    done <- lengths(results) > 0
    for (i in which(done)) outcomes[running[[i]]$index] <- results[[i]]
    running <- running[!done]
    report(mean(lengths(outcomes) > 0))
    if (!any(done)) Sys.sleep(0.02)
  }
  outcomes
}

# A cancelled future holds its worker until it has been asked for its result.
cancel_chunk <- function(chunk) {
  try(future::value(future::cancel(chunk$future)), silent = TRUE)
}

# The chunk's outcomes, or NULL while it runs.
collect_chunk <- function(chunk) {
  tryCatch(
    {
      if (inherits(chunk$future, "error")) stop(chunk$future)
      if (future::resolved(chunk$future)) future::value(chunk$future)
    },
    error = function(error) rep(list(as_failure(error)), length(chunk$index))
  )
}
