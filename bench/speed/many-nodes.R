# The default selection as nodes and groups grow together, and on DBLP. Memory
# is the process's peak, less that of a process that only holds the data.
measure <- function(x, threads = 1) {
  in_fresh_process(function(x, threads) {
    control <- hub_control(threads = threads)
    time <- system.time(
      fit <- suppressMessages(hub_select(x, control = control))
    )
    c(seconds = time[["elapsed"]], hubs = length(hubs(fit)))
  }, x, threads)
}
row <- function(work, x, ...) {
  idle <- in_fresh_process(function(x) c(n = nrow(x)), x)[["peak_mb"]]
  data.frame(
    work = work, n_nodes = ncol(x), n_groups = nrow(x), t(measure(x, ...)),
    idle_mb = idle, baseline = baseline_unit()
  )
}
dblp <- real_groups("dblp")
rbind(
  do.call(
    rbind,
    lapply(c(500, 5000, 50000), function(n) row("Groups of five", fives(n)$x))
  ),
  if (!is.null(dblp)) {
    rbind(row("DBLP", dblp), row("DBLP, two threads", dblp, 2))
  }
)
