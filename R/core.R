# The R side of src/bindings.cpp.

session <- new.env(parent = emptyenv())

.onLoad <- function(libname, pkgname) {
  session$pid <- Sys.getpid()
  session$in_worker <- FALSE
}

# Workers share the cores, and OpenMP can hang in a forked process.
usable_threads <- function(threads) {
  if (session$in_worker || Sys.getpid() != session$pid) {
    return(1L)
  }
  min(threads, core_build()$processors)
}

# Returns a function that takes the share done. The bar closes with `frame`.
progress_reporter <- function(task, show, frame = parent.frame()) {
  if (!show) {
    return(function(done) NULL)
  }
  id <- cli::cli_progress_bar(
    task,
    total = 1000, current = FALSE, auto_terminate = FALSE, .envir = frame
  )
  function(done) cli::cli_progress_update(id = id, set = round(1000 * done))
}

core_host <- function(control, task, frame = parent.frame()) {
  list(
    threads = usable_threads(control$threads),
    portable = identical(getOption("hubmodel.kernel"), "portable"),
    report = progress_reporter(task, control$progress, frame)
  )
}

core_data <- function(x, labels = NULL) {
  list(
    offsets = x$offsets, members = x$members, n_nodes = ncol(x),
    labels = core_hubs(labels, x$nodes)
  )
}

core_hubs <- function(components, nodes) {
  match(components, c(no_hub, nodes)) - 1L
}

core_model <- function(model) {
  list(
    hubs = core_hubs(rownames(model$A), colnames(model$A)),
    rho = model$rho, A = model$A
  )
}

# `task` describes an estimate in names; see new_hubfit().
core_request <- function(task, x, seed = 0L) {
  hubs <- task$candidates %||% task$hubs
  hubs <- hubs[node_counts(x)[hubs] > 0]
  c(
    list(
      method = task$method,
      hubs = core_hubs(c(if (task$null) no_hub, hubs), x$nodes),
      symmetric = task$symmetric,
      start = if (!is.null(task$start)) core_model(task$start),
      lambda = as.double(task$lambda),
      parameter_cost = if (identical(task$criterion, "AIC")) {
        2
      } else {
        log(nrow(x))
      },
      starts = task$control$starts %||% 0L,
      seed = seed
    ),
    unclass(task$control)[c("max_iter", "tol", "accelerate")]
  )
}

draw_seeds <- function(n) sample.int(.Machine$integer.max, n)

evaluate_model <- function(model, x, labels = NULL, posterior = FALSE,
                           control = hub_control()) {
  host <- core_host(control, "Scoring groups")
  core_evaluate(core_data(x, labels), core_model(model), posterior, host)
}
