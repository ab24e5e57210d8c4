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
dblp <- real_groups("dblp")
rbind(
  do.call(
    rbind,
    lapply(
      c(5000, 50000, 500000), function(n) row("Groups of five", fives(n)$x)
    )
  ),
  if (!is.null(dblp)) {
    row("DBLP", dblp)
  }
)
