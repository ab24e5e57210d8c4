# Whether a selection finds the same parties when it sees only half of the
# groups. The model is never quite true, and its probabilities are then too
# sure.

# Subsamples hold half of the groups, as in stability selection (Meinshausen and
# Buehlmann 2010). They are drawn without replacement, since the copies of one
# group would look like a party.
subsample_share <- 0.5

# With six, a party may be missed once and still be sure: see `least_stability`.
usual_subsamples <- 6L

# Two parties are the same if they share this much of the union of their
# members.
same_party <- 0.5

# Adds the share of subsamples in which each party `recurs`, and in which its
# hub is a hub: its `stability`. For hubs that the user named, subsamples are
# drawn only on request, or if some hub needs them to be sole.
with_stability <- function(fit) {
  if (!is_given(fit) || length(party_names(fit)) == 1) {
    return(fit)
  }
  needed <- is_selection(fit) || "untested" %in% hub_doubts(fit)
  times <- fit$control$subsamples %||% (usual_subsamples * needed)
  if (times > 0) {
    found <- refit_halves(fit, seq_len(times))
    own <- match(fit$given$parties$name, found$party)
    fit$given$parties$stability <- found$stability[own]
    if (is_selection(fit)) fit$given$parties$recurs <- found$recurs[own]
    fit$given$subsamples <- times
  }
  fit
}

# Selects afresh on one half of the groups for each seed. Returns each `party`
# of the fit with the share of halves in which it `recurs`, and its `stability`.
refit_halves <- function(fit, seeds) {
  args <- args_of(fit, "afresh")
  frame <- core_frame(args, fitted_groups(fit))
  host <- core_host(fit$control, "Searching halves")
  input <- list(
    data = frame$data, request = core_request(args, frame, detail = "parties"),
    units = subsampling_units(fit, frame)
  )
  results <- Filter(length, run_replicates(
    seeds, resample_each, input, host[names(host) != "report"], host$report
  ))
  members <- party_members(fit)
  named <- unlist(lapply(results, result_hubs, frame$columns))
  hub <- match(names(members), model_nodes(fit))
  list(
    party = names(members),
    recurs = unname(share_found(members, fit, results, frame$columns)),
    stability = tabulate(named, ncol(fit$data))[hub] / length(results)
  )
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

# For each party's `members`, the share of the core's `results` that find it
# again: its hub is a hub there, or some party there is the same.
share_found <- function(members, fit, results, columns) {
  hub <- match(names(members), model_nodes(fit))
  found <- lapply(results, function(result) {
    hub %in% result_hubs(result, columns) |
      has_match(members, result_members(result, columns))
  })
  stats::setNames(Reduce(`+`, found) / length(results), names(members))
}

# The members of each party of a result, as columns of the data. A hub's several
# parties count as one.
result_members <- function(result, columns) {
  parties <- result$parties
  hub <- as.integer(parties$hub)
  owner <- ifelse(hub > 0, hub, -seq_along(hub))
  node <- c(hub[hub > 0], unlist(parties$members))
  party <- c(owner[hub > 0], rep(owner, lengths(parties$members)))
  lapply(split(columns[node], party), unique)
}

# Whether each of the `sets` of nodes is the same party as one of the `others`.
has_match <- function(sets, others) {
  node <- as.integer(unlist(others, use.names = FALSE))
  wanted <- as.integer(unlist(sets, use.names = FALSE))
  holders <- tabulate(node, max(node, wanted, 1))
  set <- rep(rep(seq_along(sets), lengths(sets)), holders[wanted])
  other <- rep(seq_along(others), lengths(others))[order(node)][
    sequence(holders[wanted], cumsum(c(1L, holders))[wanted])
  ]
  pair <- numbered_rows(list(set, other), length(set))
  shared <- tabulate(pair)[pair]
  union <- lengths(sets)[set] + lengths(others)[other] - shared
  seq_along(sets) %in% set[shared >= same_party * union]
}
