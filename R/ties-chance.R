# What chance is for pairs, in hub_ties(), hub_effects() and hub_compare().

# A repeat that stays in the test doubles its pairs, and a fresh group that is
# left out only costs power. So the doubtful ones are left out.
surely_fresh <- 0.9

# Some groups resemble a recent one in any order, and the odds of repeating have
# about twenty parts to fit that with. Repeats that gain less log-likelihood
# than this are taken as none.
least_repeat_gain <- 10

# Which groups are `fresh`, which of those are `tested`, and the bootstrap's
# `units`. If nodes are gregarious, how often each is alone is its own affair.
pair_chance <- function(x, gregarious, control) {
  found <- list(fresh = rep(TRUE, nrow(x)), units = seq_len(nrow(x)))
  if (isTRUE(x$survey$repeats)) {
    # In a fit with no party, friends who meet again pass for a repeat.
    args <- list(
      method = "evidence", sizes = "given", null = TRUE, symmetric = FALSE,
      candidates = x$nodes, min_sightings = fewest_sightings, crowds = TRUE,
      attendance = formals(hub_select)$attendance, gregarious = gregarious,
      control = control
    )
    fit <- estimate(args, x, "estimates")
    data <- given_data(fit, without_focals(x))
    scored <- score_given(data, fit$given, control = control)
    data$times <- double()
    untimed <- score_given(data, fit$given, control = control)
    if (sum(scored$loglik) - sum(untimed$loglik) > least_repeat_gain) {
      found <- list(
        fresh = 1 - scored$repeated > surely_fresh, units = chains(scored)
      )
    }
  }
  c(found, list(tested = found$fresh & group_sizes(x) > gregarious))
}

pair_data <- function(x, gregarious) {
  replace(core_data(x, gregarious = gregarious), "times", list(double()))
}

# The groups that count towards chance, with no repeats left among them.
tested_groups <- function(x, chance) {
  x <- x[chance$tested, ]
  if (!is.null(x$survey)) x$survey$repeats <- FALSE
  x
}

# What is `observed` and `expected` of each pair, where a group counts
# 1 / (size - 1): matrices with a column for each block. `block` has one for
# each stratum, and each `from` is below its `to`.
count_pairs <- function(x, from, to, gregarious, control, block = NULL) {
  block <- block %||% rep(1L, max(1, nlevels(chance_strata(x$survey))))
  host <- core_host(control, "Counting pairs")
  in_core(core_count_pairs(pair_data(x, gregarious), from, to, block, host))
}

all_pairs <- function(n) {
  list(from = sequence(seq_len(n) - 1L), to = rep(seq_len(n), seq_len(n) - 1L))
}
