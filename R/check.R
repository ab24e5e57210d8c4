#' Does the model fit, and are there enough groups?
#'
#' Sets the data beside simulations from the fit, and says in words what the fit
#' misses. For a fit from [hub_select()] it also searches random halves of the
#' data, and reports how often each hub and crowd is found again.
#'
#' @param fit A `hubfit`.
#' @param times Whole number of simulations, at least 19.
#' @param halves Whole number of halves to search; 0 for none.
#' @param x,object The result of `hub_check()`.
#' @param parameter String: `"checks"` or `"halves"`.
#' @param type The same, for the plot.
#' @param main String: the title, or `NULL` for none.
#' @param ... For `hub_check()`, named arguments of [hub_control()]. For the
#'   plots, as in [plot.hubfit()]. Otherwise ignored.
#' @section The checks:
#' * `merging`: how far the members of each of the 30 heaviest hubs and crowds
#'   turn up together in groups that it did not form. About 1 if they do not.
#' * `pairs`: how far pairs are together more often than the fit expects, among
#'   the 300 commonest nodes.
#' * `duplicates`: the groups of two or more that are the same as another.
#' * `neighbours`: the share of members that a group has in common with the
#'   next of its stratum, in order of `time` or else of the rows.
#' * `sizes`, for the paper's model: the standard deviation of group sizes.
#'
#' The p-values allow for there being several checks, and the fit is said to
#' miss one at 0.05 or less. A fit that passes need not be true.
#'
#' @section Halves:
#' A party that recurs in most halves rests on enough groups. One that seldom
#' does may be real, but more groups could well replace it. These halves are
#' drawn and matched like the subsamples of [hub_select()], but at random.
#' @return A list of class `hub_check`, which follows [set.seed()]. `tidy()`
#'   gives each `check` with its `observed` value, the value `expected` from the
#'   simulations, and a `p.value`. `tidy(x, "halves")` gives each `party`, its
#'   `kind` (hub or crowd), its `weight`, and the share of halves in which it
#'   `recurs`.
#' @examples
#' set.seed(1)
#' check <- hub_check(hub_select(bakery_sim[1:1000, ]), times = 39, halves = 4)
#' check
#' plot(check)
#' @export
hub_check <- function(fit, times = 99, halves = 10, ...) {
  fit <- check_fit(fit)
  times <- check_count(times, 19)
  halves <- check_count(halves, 0)
  fit$control <- change_control(fit$control, ...)
  check <- c(compare_with_fit(fit, times), list(
    n_halves = halves, format = current_format, unused = unused_survey(fit)
  ))
  if (is_selection(fit) && halves > 0) {
    check$halves <- tidy_halves(fit, refit_halves(fit, draw_seeds(halves)))
  }
  structure(check, class = "hub_check")
}

# What the fit could still be told.
unused_survey <- function(fit) {
  survey <- fit$survey
  c(
    if (!isTRUE(survey$has_times)) "time",
    setdiff(c("windows", "strata"), names(survey))
  )
}

# Pairs are counted in a dense table.
most_paired <- 300

compare_with_fit <- function(fit, times) {
  x <- fitted_groups(fit)
  counts <- node_counts(x)
  paired <- sort(head(order(-counts), min(most_paired, sum(counts > 0))))
  profiles <- party_profiles(fit)
  report <- progress_reporter("Simulating", fit$control$progress)
  signs <- lapply(0:times, function(i) {
    report(i / times)
    copy <- if (i == 0) {
      x
    } else if (is_given(fit)) {
      sample_given(fit, group_sizes(x), x)
    } else {
      hub_sample(fit, nrow(x))
    }
    copy$survey <- x$survey
    signs <- signs_of(copy, paired)
    signs$values <- c(merging = merging(copy, fit, profiles), signs$values)
    signs
  })
  values <- cbind(
    pairs = pair_excess(lapply(signs, `[[`, "pairs")),
    do.call(rbind, lapply(signs, `[[`, "values"))
  )
  if (is_given(fit)) values <- values[, colnames(values) != "sizes"]
  simulated <- values[-1, ]
  list(
    checks = data.frame(
      check = colnames(values), observed = values[1, ],
      expected = colMeans(simulated), p.value = joint_p_values(values),
      row.names = NULL
    ),
    simulated = simulated
  )
}

# Parties by nodes: how far each party raises each node above its overall
# chance, centred so that a random member adds nothing.
party_profiles <- function(fit) {
  weights <- party_weights(fit)
  parties <- heaviest(weights[names(weights) != no_hub], most_parties)
  if (length(parties) == 0) {
    return(NULL)
  }
  overall <- overall_chance(fit)
  raised <- pmax(t(party_table(fit, parties)) - overall, 0)
  t(raised) - colSums(raised * overall) / sum(overall)
}

# The variance of a party's profile summed over a group that another formed,
# against what it would be if its members came independently.
merging <- function(x, fit, profiles) {
  if (is.null(profiles)) {
    return(1)
  }
  best <- if (is_given(fit)) {
    evaluate_given(fit, x, party_classes(fit))$best
  } else {
    evaluate_model(fit, x)$best
  }
  # A group that no party could have formed has 0 as its best.
  own <- c(0L, match(party_names(fit), rownames(profiles), 0L))
  core_merging(core_groups(x), profiles, own[best + 1L])
}

signs_of <- function(x, paired) {
  sizes <- group_sizes(x)
  signature <- core_signatures(core_groups(x))$members[sizes > 1]
  strata <- as.integer(x$survey$strata %||% rep(1L, nrow(x)))
  row <- order(strata, x$survey$time %||% strata, x$survey$turn %||% strata)
  at <- which(diff(strata[row]) == 0)
  common <- if (length(paired) < ncol(x)) keep_nodes(x, paired) else x
  list(
    pairs = pair_counts(common, hub_control(progress = FALSE)),
    values = c(
      duplicates = sum(duplicated(signature)),
      neighbours = sum(likeness(x, row[at], row[at + 1])) / max(1, length(at)),
      sizes = sqrt(mean((sizes - mean(sizes))^2))
    )
  )
}

# The squared excess of each data set's pairs over the mean of the others, once
# both nodes' sightings are allowed for. Roots make rare and common pairs alike.
# The first `beyond_chance` standard deviations are noise, and would drown it.
pair_excess <- function(tables, beyond_chance = 2) {
  total <- Reduce(`+`, tables)
  upper <- which(upper.tri(total))
  i <- row(total)[upper]
  j <- col(total)[upper]
  vapply(tables, function(pairs) {
    others <- (total - pairs) / (length(tables) - 1)
    scale <- (diag(pairs) + 1) / (diag(others) + 1)
    z <- sqrt(4 * pairs[upper] + 2) -
      sqrt(4 * others[upper] * scale[i] * scale[j] + 2)
    sum((z[z > beyond_chance] - beyond_chance)^2)
  }, 0)
}

# Westfall and Young's: each check of the first row is set against the most
# extreme check of every row. Only sizes can also be too low.
joint_p_values <- function(values) {
  roots <- sqrt(values)
  z <- scale(roots, TRUE, apply(roots, 2, stats::sd) + 1e-12)
  two_sided <- colnames(z) == "sizes"
  z[, two_sided] <- abs(z[, two_sided])
  extreme <- apply(z, 1, max)
  vapply(z[1, ], function(own) mean(extreme >= own), 0)
}

tidy_halves <- function(fit, found) {
  table <- data.frame(
    party = found$party,
    kind = c("crowd", "hub")[1 + found$party %in% hubs(fit)],
    weight = unname(party_weights(fit)[found$party]), recurs = found$recurs
  )
  info_rows(table, order(-table$weight))
}
