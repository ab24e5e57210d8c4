# What the evidence gains on a restart from the fit, and the most that it moves
# under another order of the rows.
sets <- real_sets(
  "passerines", "wytham", "sparrows2", "groceries", "chimps", "epub",
  "senate-110", "korea-17", "enron"
)
settled <- function(x, name, ...) {
  fit <- suppressMessages(
    hub_select(x, ..., control = hub_control(subsamples = 0))
  )
  evidence <- function(...) suppressMessages(update(fit, ...))$objective
  reordered <- evidence(x = x[sample(nrow(x)), ])
  data.frame(
    data = name, hubs = length(hubs(fit)), crowds = glance(fit)$n_crowds,
    evidence = glance(fit)$evidence,
    restart = evidence(start = fit) - fit$objective,
    reordered = max(abs(reordered - fit$objective))
  )
}
if (!is.null(sets)) {
  chimps <- sets$chimps
  group_info(chimps) <- data.frame(time = as.numeric(group_info(chimps)$time))
  rbind(
    do.call(rbind, Map(settled, sets, names(sets))),
    settled(chimps, "chimps, with time", time = "time")
  )
}
