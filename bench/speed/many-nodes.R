# The default selection as nodes and groups grow together, and on DBLP. Memory
# is the process's peak, less that of a process that only holds the data.
measure <- function(x) {
  in_fresh_process(function(x) {
    time <- system.time(
      fit <- suppressMessages(hub_select(x))
    )
    c(seconds = time[["elapsed"]], hubs = length(hubs(fit)))
  }, x)
}
row <- function(work, x) {
  idle <- in_fresh_process(function(x) c(n = nrow(x)), x)[["peak_mb"]]
  data.frame(
    work = work, n_nodes = ncol(x), n_groups = nrow(x), t(measure(x)),
    idle_mb = idle, baseline = baseline_unit()
  )
}
# The machine's speed drifts, so the middle size runs on both sides of the large
# one, and keeps its mean.
middle <- fives(50000)$x
sets <- list(fives(5000)$x, middle, middle, fives(500000)$x, middle, middle)
runs <- do.call(rbind, lapply(sets, row, work = "Groups of five"))
runs$seconds <- stats::ave(runs$seconds, runs$n_nodes)
dblp <- real_groups("dblp")
rbind(runs[!duplicated(runs$n_nodes), ], if (!is.null(dblp)) row("DBLP", dblp))
