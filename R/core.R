# The R side of src/bindings.cpp.

session <- new.env(parent = emptyenv())

.onLoad <- function(libname, pkgname) {
  session$pid <- Sys.getpid()
  session$in_worker <- FALSE
}

# Workers, forked or not, share the cores.
usable_threads <- function(threads) {
  if (session$in_worker || Sys.getpid() != session$pid) {
    return(1L)
  }
  min(threads, core_build()$processors)
}

# Work is said to be long, once, if its first seconds point to more than this.
long_work <- c(after = 3, seconds = 60)

# Returns a function that takes the share done, and says if the rest is long.
slow_notice <- function(label, clock = function() proc.time()[["elapsed"]]) {
  begun <- clock()
  said <- FALSE
  function(done) {
    spent <- clock() - begun
    slow <- spent > max(long_work[["after"]], done * long_work[["seconds"]])
    if (slow && !said && done < 0.5) {
      said <<- TRUE
      inform(
        "slow", label, " will probably take more than a minute. It can be ",
        "interrupted with Escape or Ctrl-C."
      )
    }
  }
}

# Returns a function that takes the share done. The bar closes with `frame`.
progress_reporter <- function(label, show, frame = parent.frame()) {
  notice <- slow_notice(label)
  if (!show) {
    return(notice)
  }
  id <- cli::cli_progress_bar(
    label,
    total = 1000, current = FALSE, auto_terminate = FALSE, .envir = frame
  )
  function(done) {
    notice(done)
    cli::cli_progress_update(id = id, set = round(1000 * done))
  }
}

core_host <- function(control, label, frame = parent.frame()) {
  list(
    threads = usable_threads(control$threads),
    portable = identical(getOption("hubmodel.kernel"), "portable"),
    exact = isTRUE(getOption("hubmodel.exact")),
    report = progress_reporter(label, control$progress, frame)
  )
}

# Calls the core, and names the cause if it fails.
in_core <- function(code) {
  tryCatch(
    code,
    `std::invalid_argument` = refuse_damaged,
    `std::bad_alloc` = function(error) {
      abort(
        "limit", "The memory ran out. Give fewer hubs, candidates or groups, ",
        "or leave out rare nodes."
      )
    }
  )
}

without_survey <- function(x) {
  x$survey <- NULL
  x
}

core_groups <- function(x) core_data(without_survey(x))

# `fitted` are the strata that have a baseline.
core_data <- function(x, labels = NULL, gregarious = FALSE,
                      fitted = levels(chance_strata(x$survey))) {
  c(
    list(
      offsets = x$offsets, members = x$members, n_nodes = ncol(x),
      labels = core_hubs(labels, x$nodes), gregarious = gregarious
    ),
    core_survey(x$survey, x$nodes, fitted)
  )
}

core_hubs <- function(components, nodes) {
  if (length(components) == 0) {
    return(integer())
  }
  match(components, c(no_hub, nodes)) - 1L
}

# The core wants the hubs in the order of its `nodes`.
core_model <- function(model, nodes = colnames(model$A)) {
  hubs <- core_hubs(names(model$rho), nodes)
  rows <- order(hubs)
  A <- model$A
  if (!identical(nodes, colnames(A))) A <- A[rows, nodes, drop = FALSE]
  list(hubs = hubs[rows], rho = model$rho[rows], A = A)
}

draw_seeds <- function(n) sample.int(.Machine$integer.max, n)

evaluate_model <- function(model, x, labels = NULL, posterior = FALSE,
                           control = hub_control()) {
  host <- core_host(control, "Scoring groups")
  in_core(
    core_evaluate(core_data(x, labels), core_model(model), posterior, host)
  )
}
