#' @importFrom generics tidy
#' @export
generics::tidy

#' @importFrom generics glance
#' @export
generics::glance

#' @importFrom generics augment
#' @export
generics::augment

#' A fit as data frames
#'
#' @param x A `hubfit`.
#' @param parameter String: `"A"`, `"rho"`, `"parties"`, `"stand_ins"` or
#'   `"crowds"`.
#' @param ... Ignored, as in broom.
#' @param conf.int Logical: whether to add `conf.low` and `conf.high` from
#'   [confint()][confint.hubfit].
#' @param conf.level Number between 0 and 1.
#' @param times Whole number of resamples for the intervals.
#' @param data `NULL`, or a data frame with a row for each fitted group, whose
#'   columns come first in the result. The fitted groups themselves will do.
#' @inheritParams predict.hubfit
#' @return
#' * `tidy()`: a row for each entry of `A`, with the `hub` (or `"(none)"`), the
#'   `node`, the `estimate`, the node's `overall` chance of being in a group,
#'   the hub's `weight`, the `probability` that the node follows the hub, its
#'   `lift`, and `member`. The last three are `NA` for the null, a hub's own
#'   entry and the paper's model. `member` is the probability that the node is
#'   in this party, if the party is real and whoever leads it. After
#'   [hub_select()], `probability` is that times the probability that the party
#'   is real and this hub leads it. Past 100 million candidates x nodes, nodes
#'   that never met a hub have no row.
#'
#'   For `"rho"`, a row for each component, with its `weight`, its expected
#'   number of fresh `groups`, their mean `size`, the hub's `attendance`, and
#'   the `probability` that its party is real and has a hub. It also
#'   has the hub's `role` (see [hub_select()]) and its `stability`: the share of
#'   subsamples that name it as a hub again, or `NA` if none was drawn.
#'
#'   For `"parties"`, a row for each hub and crowd, the sure ones first: the
#'   `party`'s name, its `hub` (`NA` for a crowd), its `weight`, a list of its
#'   `members` with the hub among them, the share of subsamples in which it
#'   `recurs`, and whether it is `sure` (see [hub_select()]). The last two are
#'   `NA` if no subsamples tested it.
#'
#'   For `"crowds"`, a row for each `crowd` and `node`, the members first:
#'   `weight`, `estimate`, `lift`, and the `probability` that the crowd is real
#'   and the node a member.
#'
#'   For `"stand_ins"`, a row for each `hub` and each `node` of its party that
#'   might lead it, the hub included. `probability` is that this node, and no
#'   other, is the leader, given that the party has one.
#'
#'   All but `"parties"` have the columns of [node_info()].
#' * `glance()`: one row that describes the fit. With `time`, `repeats` is the
#'   share of groups that repeat another. `evidence` is the gain over no hub and
#'   no crowd.
#' * `augment()`: a row for each `group`, with its `size`, its most probable
#'   `.hub`, that hub's posterior `.probability`, its `.loglik`, and the columns
#'   of [group_info()] and of a data frame in `newdata`. With crowds, `.party`
#'   is its most probable party. With `time`, `.repeat` is the probability that
#'   it is a repeat, and `.forerunner` the row that it repeats where that is
#'   more likely than not (0 or less: a fitted group before `newdata`).
#' @examples
#' fit <- hub_select(bakery_sim)
#' head(tidy(fit, "parties"))
#' subset(tidy(fit), member > 0.9)[1:5, ]
#' tidy(fit, "rho")
#' head(tidy(fit, "stand_ins"))
#' glance(fit)
#' head(augment(fit))
#' @export
tidy.hubfit <- function(x,
                        parameter = c(
                          "A", "rho", "parties", "stand_ins", "crowds"
                        ),
                        ..., conf.int = FALSE, conf.level = 0.95, times = 200) {
  x <- check_fit(x)
  parameter <- check_choice(parameter)
  check_flag(conf.int)
  if (parameter %in% c("stand_ins", "parties") && conf.int) {
    warn_unused("conf.int", quoted(parameter))
  }
  table <- switch(parameter,
    parties = return(tidy_parties(x)),
    stand_ins = stand_ins(x),
    A = tidy_entries(x),
    rho = tidy_weights(x),
    crowds = tidy_crowds(x)
  )
  nodes <- table[[if (parameter == "rho") "hub" else "node"]]
  info <- info_rows(x$data$node_info, match(nodes, model_nodes(x)))
  table <- side_by_side(table, info)
  if (!conf.int || parameter == "stand_ins") {
    return(table)
  }
  ends <- stats::confint(x, parameter, conf.level, times = times)
  if (parameter == "crowds") {
    ends <- ends[entry_names("crowds", table$crowd, nodes), , drop = FALSE]
  }
  with_interval(table, ends)
}

tidy_parties <- function(fit) {
  members <- party_members(fit)
  sure <- sure_parties(fit, members)
  party <- as.character(ranked_parties(fit, sure))
  list2DF(lapply(list(
    party = party, hub = replace(party, !party %in% hubs(fit), NA),
    weight = party_weights(fit)[party],
    members = lapply(members[party], function(own) model_nodes(fit)[own]),
    recurs = party_value(fit, "recurs", party), sure = sure[party]
  ), unname))
}

tidy_crowds <- function(fit) {
  entries <- crowd_entries(fit)
  entries <- entries[
    order(entries$k, entries$follows <= supported, -entries$estimate),
  ]
  crowd <- crowd_names(fit)[entries$k]
  data.frame(
    crowd = crowd, weight = unname(party_weights(fit)[crowd]),
    node = model_nodes(fit)[entries$j], estimate = entries$estimate,
    lift = entries$lift, probability = entries$probability
  )
}

tidy_weights <- function(fit) {
  weight <- unname(fit$rho)
  data.frame(
    hub = names(fit$rho), weight = weight,
    groups = weight * nobs(fit) * (1 - (fit$repeats %||% 0)),
    size = mean_sizes(fit), attendance = hub_attendance(fit),
    probability = party_value(fit, "real", names(fit$rho)) *
      party_value(fit, "led", names(fit$rho)),
    role = unname(hub_roles(fit)[names(fit$rho)]),
    stability = party_value(fit, "stability", names(fit$rho))
  )
}

tidy_entries <- function(fit) {
  entries <- entries_of(fit, fits_table(fit))
  data.frame(
    hub = names(fit$rho)[entries$k], node = model_nodes(fit)[entries$j],
    estimate = entries$estimate,
    overall = unname(overall_chance(fit))[entries$j],
    weight = unname(fit$rho)[entries$k], probability = entries$probability,
    lift = entries$lift, member = entries$follows
  )
}

stand_ins <- function(fit) {
  fit$stand_ins %||% data.frame(
    hub = hubs(fit), node = hubs(fit),
    probability = rep(NA_real_, length(hubs(fit)))
  )
}

#' @rdname tidy.hubfit
#' @export
glance.hubfit <- function(x, ...) {
  x <- check_fit(x)
  loglik <- logLik(x)
  data.frame(
    method = x$method, n_hubs = length(hubs(x)), n_nodes = ncol(x$data),
    nobs = nobs(x), logLik = as.numeric(loglik), df = attr(loglik, "df"),
    AIC = stats::AIC(loglik), BIC = stats::BIC(loglik),
    iterations = x$iterations, converged = x$converged, sizes = x$sizes,
    repeats = x$repeats %||% NA_real_, n_crowds = length(crowd_places(x)),
    evidence = evidence_gain(x)
  )
}

# Over no hub and no crowd; NA where the method has no such figure.
evidence_gain <- function(fit) {
  path <- fit$path
  c(
    fit[["evidence"]],
    path[["evidence"]][path$chosen] - path[["evidence"]][path$n_hubs == 0], NA
  )[1] + 0
}

#' @rdname tidy.hubfit
#' @export
augment.hubfit <- function(x, newdata = NULL, ..., data = NULL, strata = NULL,
                           time = NULL, focal = NULL, place = NULL) {
  x <- check_fit(x)
  watched <- mget(group_arguments)
  scored <- score_groups(x, newdata, "hub", watched)
  groups <- scored$data
  if (is.null(newdata) && !is.null(x$labels)) {
    scored$loglik <- score_groups(x, NULL, "loglik", watched)$loglik
  }
  table <- data.frame(
    group = group_names(groups), size = group_sizes(groups), .hub = scored$hub,
    .probability = scored$probability, .loglik = scored$loglik
  )
  if (!is.null(x$repeats)) {
    table$.repeat <- scored$repeated
    table$.forerunner <- replace(scored$forerunner, scored$repeated <= 0.5, NA)
  }
  party <- if (length(crowd_places(x)) > 0) {
    # Any warning about these groups has just been given.
    scored <- suppressWarnings(score_groups(x, newdata, "party", watched))
    list(.party = scored$hub)
  }
  if (is.null(newdata) && !is.null(data)) {
    if (NROW(data) != nrow(table)) {
      bad_argument("data", "a table with a row for each of the fitted groups")
    }
    if (is.data.frame(data)) {
      return(side_by_side(data, c(table[startsWith(names(table), ".")], party)))
    }
  }
  table <- side_by_side(side_by_side(table, groups$info), party)
  if (is.data.frame(newdata) && nrow(newdata) == nrow(table)) {
    table <- side_by_side(
      table, newdata[!names(newdata) %in% names(groups$info)]
    )
  }
  table
}

# A second column of one name gets a suffix.
side_by_side <- function(left, right) {
  names <- make.unique(c(names(left), names(right)))
  if (length(right) > 0) left[tail(names, length(right))] <- as.list(right)
  left
}
