#' Test against the null model
#'
#' Given a fit, it asks whether there is more evidence for hubs or crowds than
#' groups without any would give. Given groups and a `statistic` of your own, it
#' asks whether that is larger than in shuffled copies.
#'
#' @param x A `hubfit`, or with `statistic` any groups that [as_groups()] takes.
#'   For a fit from [hub_select()], hubs are chosen afresh from its candidates
#'   each time. For one from [hub_fit()], its own hubs are tested, and they must
#'   not have been picked by looking at these data.
#' @param times Whole number of copies. The smallest p-value is
#'   `1 / (times + 1)`.
#' @param statistic `NULL`, or a function that takes [hub_groups] and returns
#'   one number. For the lower tail, return its negative.
#' @param ...,time With `statistic`, how the groups were watched: arguments of
#'   [hub_survey()], which finds those that are left out.
#' @details The copies are those of [hub_shuffle()], and keep the survey, each
#'   node's taste for large groups included. They follow [set.seed()], and run
#'   under any `future::plan()`. A small p-value says that some nodes go
#'   together more than sizes, sightings and the survey explain. Sites or
#'   seasons that nobody recorded will give one too.
#'
#'   Shuffles also break up groups that last or were recorded twice. So for a
#'   fit with `time`, the copies are drawn from a fit with repeats and no hub.
#'   A `statistic` is refused if the groups' times show that they last. If you
#'   recorded all groups at once, in scans, give the scans as `time`.
#'
#'   For a fit, the statistic is the evidence of the best set of one or more
#'   parties, less that of none, under the model given sizes. The data and each
#'   copy get the same search, which is a little quicker than the fit's own.
#' @return An `htest`, whose `null` holds the statistic of each copy.
#' @examples
#' set.seed(1)
#' hub_test(hub_select(bakery_sim[1:500, ]), times = 19)
#'
#' spread <- function(groups) sd(association(groups, "SRI"))
#' hub_test(passerines_sim, times = 19, statistic = spread)
#' @export
hub_test <- function(x, times = 99, statistic = NULL, ..., time = NULL) {
  name <- deparse1(substitute(x))
  times <- check_count(times)
  test <- if (is.null(statistic)) {
    if (!is.null(time)) check_no_dots(..., time = time) else check_no_dots(...)
    parties_test(check_fit(x))
  } else {
    groups <- if (inherits(x, "hubfit")) check_fit(x)$data else x
    own_test(hub_survey(groups, ..., time = time), statistic)
  }
  observed <- test_statistic(test$x, test)
  if (observed == -Inf) {
    abort("argument", "The fit has no hub or candidate to test.")
  }
  null <- unlist(run_replicates(
    draw_seeds(times), call_each,
    list(fun = test_copy, with = list(test), users = statistic), RNGkind(),
    progress_reporter("Testing", test$progress)
  ))
  structure(
    list(
      statistic = stats::setNames(observed, test$name),
      parameter = c(copies = length(null)),
      p.value = upper_share(null, observed, test$rounding),
      method = paste0(test$method, ". ", survey_line(test$x$survey)),
      alternative = test$alternative, data.name = name, null = null
    ),
    class = "htest"
  )
}

# The Monte Carlo p-value. Equal values can differ by `rounding`.
upper_share <- function(null, observed, rounding = NULL) {
  least <- observed - (rounding %||% (1e-12 * abs(observed)))
  (1 + sum(null >= least)) / (length(null) + 1)
}

parties_test <- function(fit) {
  args <- args_of(fit, "afresh")
  args$candidates <- fit$candidates
  args$method <- if (is_selection(fit)) "evidence" else "shrinkage"
  args[c("sizes", "null", "symmetric")] <- list("given", TRUE, FALSE)
  args$control$progress <- FALSE
  x <- fitted_groups(fit)
  hubless <- utils::modifyList(args, list(
    method = "shrinkage", hubs = character(), crowds = FALSE, candidates = NULL
  ))
  list(
    x = x, args = args, gregarious = args$gregarious, control = args$control,
    hubless = if (is_timed(x)) estimate(hubless, x), rounding = 1e-6,
    name = "evidence for hubs", progress = fit$control$progress,
    method = paste(
      "Test for", if (args$crowds) "hubs or crowds," else "hubs,", "against",
      if (is_timed(x)) "repeats alone" else "shuffled groups"
    ),
    alternative = paste0(
      "some groups have a hub", if (args$crowds) " or are a crowd's"
    )
  )
}

own_test <- function(x, statistic) {
  if (!is.function(statistic)) bad_argument("statistic", "a function of groups")
  control <- hub_control(progress = FALSE)
  noise <- dispersion(x, is_gregarious(x), control)[["independent"]]
  shuffled <- by_season(x)
  scan <- find_scans(shuffled)
  if (!is.null(scan)) shuffled$survey$cell <- factor(scan)
  # Among the k groups of a scan, counts vary k / (k - 1) times as much.
  if (noise * (1 - max(0, scan) / nrow(x)) > usual_dispersion) {
    abort(
      "time", "These groups last or repeat: pairs' counts vary over time ",
      decimals(noise, 1), " times as much as in independent groups. Shuffles ",
      "would break that up, and any statistic could seem large. Keep records ",
      "that lie further apart, or use hub_ties(), which allows for it."
    )
  }
  note_likeness(x, "a large statistic")
  list(
    x = shuffled, statistic = statistic, gregarious = is_gregarious(x),
    control = control, name = "statistic", progress = interactive(),
    method = "Test against shuffled groups", alternative = "greater"
  )
}

# Up to this share of the sightings in a scan may be a second one, by a slip.
seen_twice <- 0.02

# In a scan of the whole troop, no node is in two groups at once. Shuffles keep
# that only if they stay within each scan. Returns each group's, or NULL.
find_scans <- function(x) {
  if (!is_timed(x)) {
    return(check_not_scans(x))
  }
  strata <- chance_strata(x$survey) %||% integer(nrow(x))
  scan <- numbered_rows(list(x$survey$time, as.integer(strata)))
  twice <- duplicated(numbered_rows(list(scan[member_groups(x)], x$members)))
  if (max(scan) <= nrow(x) / 3 && mean(twice) < seen_twice) scan
}

test_copy <- function(i, test) {
  copy <- if (is.null(test$hubless)) {
    shuffle(test$x, test$gregarious, test$control)
  } else {
    simulate_once(test$hubless)
  }
  test_statistic(seen_as(copy, test$x$survey), test)
}

test_statistic <- function(x, test) {
  if (is.null(test$statistic)) {
    return(evidence_for_hubs(test$args, x))
  }
  value <- test$statistic(without_survey(x))
  if (!is_number(value)) {
    bad_argument("statistic", "a function that returns one finite number")
  }
  as.double(value)
}

evidence_for_hubs <- function(args, x) {
  frame <- core_frame(args, x)
  request <- core_request(args, frame, detail = "parties")
  host <- core_host(args$control, "Searching")
  result <- in_core(core_estimate(frame$data, request, host))
  if (is_selection(args)) {
    return(result$lead)
  }
  if (length(result$parties$hub) > 0 || args$crowds) result$gain else -Inf
}
