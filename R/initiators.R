#' Who started each group?
#'
#' Scores each member as the one who started its group: the sender of an e-mail,
#' or the sponsor of a bill. It draws no random numbers.
#'
#' @inheritParams hub_fit
#' @param labels `NULL`; a vector with each group's initiator (by name or
#'   column) and `NA` where it is not known; or the name of such a column of
#'   [group_info()]. `"(none)"` marks a group that no member started.
#' @details Without labels, a member is likely if it is active and the others
#'   are its usual company. That suits e-mails and bills. It does not suit
#'   papers, whose first author tends to be the least active; nothing in the
#'   groups says which kind of data you have. So label a few if you can: a few
#'   dozen already help.
#'
#'   With labels, a message says how often the likeliest member was right.
#'   `docs/accuracy.md` in the source has the record on real data.
#' @return A data frame with a row for each membership, in the order of
#'   [members()]: `group`, `node`, `score` and `probability`. The `score` ranks
#'   a group's members. It sums to 1 in each group, but does not say how often
#'   the choice is right. The `probability` does, and is `NA` unless labelled
#'   groups of two or more calibrate it. The attribute `"accuracy"` then has the
#'   number of such `groups`, the share that were `right`, and the mean
#'   probability that was `stated`.
#' @examples
#' set.seed(1)
#' groups <- hub_sample(hub_design(3, 30, null = FALSE), 300)
#' head(hub_initiators(groups))
#'
#' labels <- replace(true_hubs(groups), 31:300, NA)
#' attr(hub_initiators(groups, labels), "accuracy")
#' @export
hub_initiators <- function(x, labels = NULL, control = hub_control()) {
  x <- as_groups(x)
  control <- check_control(control)
  labels <- check_labels(labels, x, x$nodes, TRUE, "is not a node")
  check_memory(200 * length(x$members), "Give fewer groups.")
  host <- core_host(control, "Finding initiators")
  found <- in_core(core_initiators(core_data(without_survey(x), labels), host))
  table <- data.frame(
    group = group_names(x)[member_groups(x)], node = x$nodes[x$members],
    score = found$probability,
    probability = found$probability * if (found$groups > 0) 1 else NA
  )
  accuracy <- unlist(found[c("groups", "right", "stated")])
  if (found$groups > 0) {
    inform(
      "accuracy", "In cross-validation on ",
      counted(found$groups, "labelled group"),
      ", the likeliest member was right ", decimals(100 * found$right, 0),
      "% of the time, at a mean probability of ", decimals(found$stated, 2), "."
    )
    attr(table, "accuracy") <- accuracy
  }
  table
}
