#' Predict the hub of each group, or the member that it lacks
#'
#' @param object A `hubfit`.
#' @param newdata Groups, in any form that [as_groups()] takes, or `NULL` for
#'   the fitted ones. Nodes are matched by name, and by position if they have no
#'   names. A node that `newdata` lacks is absent. A node that the fit lacks is
#'   left out, with a warning. A vector of names is one group.
#' @param type String: `"hub"`, `"party"`, `"posterior"`, `"loglik"` or
#'   `"missing"`.
#' @param ... Must be empty.
#' @param given_size Logical, for `"loglik"`: whether to give the probability of
#'   the members given how many they are, not that of the whole group.
#' @param mix Number from 0 to 1, for `"missing"`: the share of each group's
#'   chances that goes to its members' past companions and not by the model.
#'   That helps where most nodes are rare, as a rare pair belongs to no party.
#'   `NULL` chooses by hiding members of the fitted groups, and takes 0 unless
#'   mixing clearly helps to find them. It chooses in every call, so complete
#'   many groups at once.
#' @param top Whole number, for `"missing"`: how many nodes to give for each
#'   group. `NULL` gives all, as a dense matrix.
#' @param strata,time,focal,place For a fit that used them: those of `newdata`,
#'   as in [hub_survey()]. Left out, they come from the same columns of
#'   [group_info()], or else the groups are taken as at an average site and
#'   moment. A stratum that the fit has not seen gets the common
#'   baseline.
#' @section How far to trust the posterior:
#' It holds only if the model does. On e-mails and bills it named the true
#' sender or sponsor one time in four at best, claiming to be over 90% sure.
#' To ask who started a group, use [hub_initiators()].
#' @details For the fitted groups, `"hub"` and `"posterior"` respect any
#'   `labels` that were given, and `"hub"` after a profile search returns the
#'   labels that it found.
#'
#'   With `time`, a new group can repeat an earlier one of `newdata`, or a
#'   fitted group that precedes them all. It then keeps that group's hub.
#'   Windows from the sightings are widened by three of each node's usual gaps,
#'   and beyond them its odds fall to a twentieth; `newdata` never changes them.
#'
#'   A maximum-likelihood fit can give a new group probability 0. Its
#'   log-likelihood is then `-Inf`, and its hub and posterior are `NA`, with a
#'   warning. A shrinkage or evidence fit with a null component never does.
#'
#'   `"missing"` supposes that exactly one member was left out. By the model, it
#'   is node `j` with probability in proportion to that of the group with `j`
#'   added, so `j` may be the hub. A group of none but unknown nodes gets the
#'   popular ones.
#' @return For `"hub"`, a factor with the most probable hub of each group, or
#'   `"(none)"`, which covers the crowds. A hub can be missing from its group.
#'   `"party"` is the same, with a level for each crowd too.
#'   For `"posterior"`, a matrix of groups by components. For `"loglik"`, each
#'   group's log-probability. For `"missing"`, a matrix of groups by nodes whose
#'   rows sum to 1 (to 0 if no node is left); or with `top`, a data frame of
#'   `group`, `rank`, `node` and `probability`.
#' @examples
#' fit <- hub_select(bakery_sim)
#' baskets <- list(c("Apple Tart", "Apple Danish"), "Truffle Cake")
#' predict(fit, baskets)
#' predict(fit, baskets, type = "loglik")
#' predict(fit, baskets, type = "missing", top = 2)
#' @export
predict.hubfit <- function(object, newdata = NULL,
                           type = c(
                             "hub", "posterior", "loglik", "missing", "party"
                           ),
                           ..., given_size = FALSE, top = NULL, strata = NULL,
                           time = NULL, focal = NULL, place = NULL,
                           mix = NULL) {
  # R would take `n` for `newdata`, and report the groups as an unnamed extra.
  stray <- setdiff(names(sys.call())[-1], c("", names(formals())))
  if (...length() > 0 && length(stray) > 0) {
    abort(
      "argument", "Unknown or unused arguments: ",
      listed(paste0("`", stray, "`")), ". For the first few, use `top`."
    )
  }
  check_no_dots(...)
  fit <- check_fit(object)
  type <- check_choice(type)
  where <- paste0("`type = ", quoted(type), "`")
  if (check_flag(given_size) && type != "loglik") {
    warn_unused("given_size", where)
  }
  if (!is.null(top) && type != "missing") warn_unused("top", where)
  if (!is.null(mix) && type != "missing") warn_unused("mix", where)
  watched <- mget(group_arguments)
  if (type == "missing") {
    return(predict_missing(fit, newdata, top, mix, watched))
  }
  scored <- score_groups(fit, newdata, type, watched)
  if (type == "posterior") {
    return(scored$posterior)
  }
  if (type == "loglik" && given_size) {
    log_size <- scored$log_size %||% size_chances(fit, group_sizes(scored$data))
    scored$loglik <- ifelse(log_size > -Inf, scored$loglik - log_size, -Inf)
  }
  stats::setNames(
    scored[[if (type == "party") "hub" else type]], scored$data$groups
  )
}

size_chances <- function(model, sizes) {
  host <- core_host(hub_control(), "Scoring sizes")
  core_size_chances(core_model(model), max(sizes), host)[sizes + 1]
}

# The groups `x` on the fit's nodes; the same `surveyed`, with any earlier
# groups that they can repeat; and which had only nodes that are `unknown` to
# the fit. If `strict`, some node must be known. `watched` has the caller's
# group_arguments.
groups_to_score <- function(fit, newdata, watched, strict = TRUE) {
  if (is.null(newdata) && all(lengths(watched) == 0)) {
    x <- fitted_groups(fit)
    return(list(x = x, surveyed = x, unknown = integer()))
  }
  if (is.character(newdata) && is.null(dim(newdata))) newdata <- list(newdata)
  new <- as_new_groups(newdata %||% fit$data, model_nodes(fit))
  x <- match_nodes(new, model_nodes(fit), strict)
  list(
    x = x, surveyed = with_new_survey(x, fit, watched),
    unknown = which(group_sizes(x) == 0 & group_sizes(new) > 0)
  )
}

score_groups <- function(fit, newdata, type, watched = NULL) {
  fitted <- is.null(newdata) && all(lengths(watched) == 0)
  found <- groups_to_score(fit, newdata, watched)
  x <- found$x
  if (type == "posterior") {
    check_limit(
      "cells", as.double(nrow(x)) * length(fit$rho), "groups x components",
      "Predict fewer groups at a time, or use `type = \"hub\"`."
    )
  }
  labels <- if (fitted && type != "loglik") fit$labels
  scored <- if (is_given(fit)) {
    classes <- if (type == "party") party_classes(fit) else hub_classes(fit)
    evaluate_given(fit, found$surveyed, classes, labels, type == "posterior")
  } else {
    evaluate_model(as_model(fit, "object"), x, labels, type == "posterior")
  }
  impossible <- which(scored$best == 0)
  if (length(impossible) > 0 && type != "loglik") {
    warn(
      "impossible_group", "The fit gives probability 0 to ",
      counted(length(impossible), "group"), ", so the hub is NA: ",
      listed(placed(impossible, x$groups)), ". A fit with `method = ",
      "\"shrinkage\"` and `null = TRUE` can score any group."
    )
    scored$best[impossible] <- NA
    scored$probability[impossible] <- NA
  }
  if (type == "posterior") {
    scored$posterior[impossible, ] <- NA
    dimnames(scored$posterior) <- list(x$groups, names(fit$rho))
  }
  scored$hub <- (if (fitted) fit$searched_labels) %||%
    component_factor(scored$best, fit)
  if (type == "party") levels(scored$hub) <- party_names(fit)
  scored$data <- x
  scored
}

match_nodes <- function(x, nodes, strict) {
  if (identical(x$nodes, nodes)) {
    return(x)
  }
  position <- match_names(x$nodes, nodes)
  if (strict && all(is.na(position))) {
    abort(
      "unknown_node", "No node of `newdata` is in the fit. It has ",
      listed(quoted(x$nodes), 3), "; the fit has ", listed(quoted(nodes), 3),
      "."
    )
  }
  if (anyNA(position)) {
    warn(
      "unknown_node", "`newdata` has nodes that the fit lacks, and they are ",
      "left out: ", listed(quoted(x$nodes[is.na(position)]), 10), "."
    )
  }
  move_nodes(x, position, nodes)
}

# A table of nothing but the fit's nodes has a group in each row, and no ids.
rows_as_members <- function(table, nodes) {
  if (!is.data.frame(table) && !is.matrix(table)) {
    return(NULL)
  }
  columns <- if (is.matrix(table)) list(table) else table
  if (!all(vapply(columns, function(x) is.character(x) || is.factor(x), NA))) {
    return(NULL)
  }
  cells <- as.matrix(table)
  held <- !is.na(cells) & nzchar(cells)
  if (any(held) && !anyNA(match_names(cells[held], nodes))) {
    rows <- split(cells[held], factor(row(cells)[held], seq_len(nrow(cells))))
    stats::setNames(rows, rownames(cells))
  }
}

# Input without node names takes the fit's, by position.
as_new_groups <- function(newdata, nodes) {
  newdata <- rows_as_members(newdata, nodes) %||% newdata
  bare_list <- is.list(newdata) && !is.object(newdata)
  if (bare_list && length(newdata) > 0 && all(lengths(newdata) == 0)) {
    none <- integer()
    return(
      groups_from_pairs(none, none, length(newdata), nodes, names(newdata))
    )
  }
  # Beside a fit, neither a few wide rows nor its own names are in doubt.
  again <- function(...) function(error) as_groups(newdata, ...)
  x <- tryCatch(
    as_groups(newdata),
    hubmodel_error_orientation = again(nodes = "columns"),
    hubmodel_error_singletons = again(split = FALSE),
    hubmodel_error_split = again(split = FALSE)
  )
  if (!identical(x$nodes, default_names(ncol(x)))) {
    return(x)
  }
  unnamed_table <- !bare_list && is.null(colnames(newdata))
  if (!unnamed_table && any(x$nodes %in% nodes)) {
    return(x)
  }
  if (ncol(x) > length(nodes) || (!bare_list && ncol(x) < length(nodes))) {
    abort(
      "unknown_node", "`newdata` has ", counted(ncol(x), "unnamed node"),
      ", but the fit has ", length(nodes), ". Name its columns."
    )
  }
  if (bare_list) warn_numbered(x$members, nodes, "`newdata`")
  x$nodes <- nodes
  x
}
