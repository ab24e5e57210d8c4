# What the evidence gains on a restart from the fit, and the most that it moves
# under five other orders of the rows.
sets <- real_sets(
  "passerines", "wytham", "sparrows2", "bakery", "groceries", "chimps"
)
settled <- function(x, name, ...) {
  fit <- suppressMessages(hub_select(x, ...))
  evidence <- function(...) suppressMessages(update(fit, ...))$objective
  reordered <- replicate(5, evidence(x = x[sample(nrow(x)), ]))
  data.frame(
    data = name, hubs = length(hubs(fit)), crowds = glance(fit)$n_crowds,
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
