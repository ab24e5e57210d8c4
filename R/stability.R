# Whether a selection names the same hubs when it sees only part of the groups.
# The model is never quite true, and its probabilities are then too sure.

# Subsamples hold half of the groups, as in stability selection (Meinshausen and
# Buehlmann 2010). They are drawn without replacement,
# since the copies of one group would look like a party.
subsample_share <- 0.5

# With six, a hub may be missed once and still be stable: see `least_stability`.
usual_subsamples <- 6L

# Adds each hub's `stability` to the fit's parties. Unless the user asks for
# subsamples, they are drawn only if some hub needs them to be sole.
with_stability <- function(fit) {
  if (!is_given(fit) || length(hubs(fit)) == 0) {
    return(fit)
  }
  times <- fit$control$subsamples %||%
    if ("untested" %in% hub_doubts(fit)) usual_subsamples else 0L
  if (times > 0) {
    named <- factor(subsample_hubs(fit, times), hubs(fit))
    stability <- tabulate(named, nlevels(named)) / times
    parties <- fit$given$parties
    fit$given$parties$stability <- stability[match(parties$name, hubs(fit))]
  }
  fit
}

# The hubs of each subsample, end to end. Hubs that the user named must win a
# selection among all nodes.
subsample_hubs <- function(fit, times) {
  x <- fitted_groups(fit)
  args <- args_of(fit)
  args[c("labels", "start")] <- NULL
  args$method <- "evidence"
  args$candidates <- fit$candidates %||% x$nodes
  args$min_sightings <- fit$min_sightings %||% fewest_sightings
  frame <- core_frame(args, x)
  host <- core_host(fit$control, "Testing the hubs on subsamples")
  results <- in_core(core_bootstrap(
    frame$data, core_request(args, frame, detail = "parties"),
    subsampling_units(fit, frame), seq_len(times), host
  ))
  unlist(lapply(results, function(result) {
    if (!is.null(result$failure)) {
      abort(
        "replicate", "A subsample failed (", result$failure, "). ",
        "hub_control(subsamples = 0) draws none."
      )
    }
    x$nodes[result_hubs(result$value, frame$columns)]
  }))
}

# The bootstrap's units, numbered in an order that depends on the data alone.
subsampling_units <- function(fit, frame) {
  keys <- list(
    core_signatures(frame$data)$members, frame$data$times,
    as.character(fit$survey$strata), frame$data$contexts
  )
  sorted <- do.call(order, c(keys[lengths(keys) > 0], method = "radix"))
  unit <- resampling_units(fit)$of_group
  unit <- match(unit, unique(unit[sorted]))
  list(of_group = unit, stratum = rep(1L, max(unit)), share = subsample_share)
}
