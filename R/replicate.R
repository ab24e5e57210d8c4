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
#' workers need hubmodel installed. [hub_bootstrap()] works in the same way.
#'
#' A replicate that fails is reported in a warning, and the others are kept. A
#' worker that dies loses the chunk that it had.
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
  run_replicates(times, call_each, list(fun = fun), RNGkind(), report)
}

# `call` has the function `fun`, and any further arguments in `with`.
call_each <- function(index, seeds, call, kinds, report) {
  lapply(seq_along(index), function(i) {
    report((i - 1) / length(index))
    tryCatch(
      list(value = with_seed(
        seeds[i], do.call(call$fun, c(list(index[i]), call$with)), kinds
      )),
      error = as_failure
    )
  })
}

as_failure <- function(error) list(failure = conditionMessage(error))

# job(index, seeds, input, settings, report) runs some of the replicates, and
# returns list(value = ) or list(failure = ) for each.
run_replicates <- function(times, job, input, settings, report) {
  seeds <- draw_seeds(times)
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

run_chunk <- function(job, index, seeds, input, settings) {
  before <- session$in_worker
  on.exit(session$in_worker <- before)
  session$in_worker <- TRUE
  job(index, seeds, input, settings, function(done) NULL)
}

# The replicates seed themselves, so future is told to leave the seed alone.
launch_chunk <- function(job, index, seeds, input, settings) {
  future::future(run_chunk(job, index, seeds, input, settings), seed = NULL)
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
  lost <- FALSE
  while (length(chunks) + length(running) > 0) {
    if (lost && length(running) == 0) {
      revive_workers()
      lost <- FALSE
    }
    if (!lost && length(chunks) > 0 && length(running) < workers) {
      index <- chunks[[1]]
      chunks <- chunks[-1]
      task <- tryCatch(
        launch_chunk(job, index, seeds[index], input, settings),
        error = identity
      )
      running <- c(running, list(list(index = index, task = task)))
      next
    }
    results <- lapply(running, collect_chunk)
    done <- lengths(results) > 0
    lost <- lost || any(vapply(results, inherits, TRUE, "lost"))
    for (i in which(done)) outcomes[running[[i]]$index] <- results[[i]]
    running <- running[!done]
    report(mean(lengths(outcomes) > 0))
    if (!any(done)) Sys.sleep(0.02)
  }
  if (lost) revive_workers()
  outcomes
}

# One dead local worker would fail every later chunk, so the same plan is set
# afresh. A scheduler starts a new job for each chunk, and needs no such help.
revive_workers <- function() {
  if (inherits(future::plan(), "multisession")) {
    before <- future::plan("list")
    try(future::plan("sequential"), silent = TRUE)
    future::plan(before)
  }
}

# The chunk's outcomes, or NULL while it runs.
collect_chunk <- function(chunk) {
  tryCatch(
    {
      if (inherits(chunk$task, "error")) stop(chunk$task)
      if (future::resolved(chunk$task)) future::value(chunk$task)
    },
    error = function(error) {
      structure(
        rep(list(as_failure(error)), length(chunk$index)),
        class = "lost"
      )
    }
  )
}
