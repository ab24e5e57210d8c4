# Checks that hubs, labels and starts agree with the data.

check_method <- function(task) {
  if (task$symmetric && task$method == "profile") {
    abort(
      "argument", "`method = \"profile\"` has no symmetric form. Use \"em\" ",
      "or \"shrinkage\" with `symmetric = TRUE`."
    )
  }
  plain <- task$method == "shrinkage" && task$null && !task$symmetric
  if (sizes_given(task) && !plain) {
    abort(
      "argument", "`sizes = \"given\"`, `strata`, `time` and `windows` need ",
      "`method = \"shrinkage\"`, `null = TRUE` and `symmetric = FALSE`."
    )
  }
}

check_hubs <- function(hubs, x) {
  hubs <- sort(find_nodes(hubs, x$nodes, "hubs"))
  absent <- hubs[node_counts(x)[hubs] == 0]
  if (length(absent) > 0) {
    abort(
      "absent_hub", "Hub ", listed(quoted(x$nodes[absent])), " never appears ",
      "in a group. Remove it from `hubs`."
    )
  }
  x$nodes[hubs]
}

check_every_group_has_hub <- function(x, hubs) {
  is_hub <- x$nodes %in% hubs
  hubless <- which(tabulate(member_groups(x)[is_hub[x$members]], nrow(x)) == 0)
  if (length(hubless) > 0) {
    abort(
      "hubless_group", "There is no hub in ", counted(length(hubless), "group"),
      ": ", listed(placed(hubless, x$groups), 10), ". Use `null = TRUE` to ",
      "allow that, or add hubs."
    )
  }
}

check_labels <- function(labels, x, hubs, null, stranger = "is not in `hubs`") {
  if (is.null(labels)) {
    return(NULL)
  }
  if (!is.atomic(labels) || length(labels) != nrow(x)) {
    abort(
      "label", "`labels` must have one entry for each of the ",
      counted(nrow(x), "group"), ", not ", length(labels), "."
    )
  }
  given <- as.character(labels)
  names <- given
  if (is.numeric(labels)) {
    warn_numbered(labels, x$nodes, "`labels`")
    names <- x$nodes[match(labels, seq_len(ncol(x)))]
  }
  bad <- which(!is.na(given) & !names %in% c(if (null) no_hub, hubs))[1]
  if (!is.na(bad)) {
    abort(
      "label", "The label of group ", placed(bad, x$groups), " is ",
      quoted(given[bad]), ", which ",
      if (given[bad] == no_hub) "needs `null = TRUE`" else stranger,
      ". Use NA for a hub that is not known."
    )
  }
  node <- match(names, x$nodes)
  group <- member_groups(x)
  holds_label <- tabulate(group[which(x$members == node[group])], nrow(x)) > 0
  bad <- which(!is.na(node) & !holds_label)[1]
  if (!is.na(bad)) {
    abort(
      "label", "Group ", placed(bad, x$groups), " is labelled ",
      quoted(names[bad]), ", but that node is not in it. A hub is a member ",
      "of each group that it forms."
    )
  }
  names
}

# The start, on the data's nodes: by name, or by position if one side has only
# the default names. Of a large fit, a `sparse` estimator takes only the hubs.
check_start <- function(start, x, sparse) {
  if (is.null(start)) {
    return(NULL)
  }
  check_model(start)
  if (sparse && is.null(start$A) && identical(model_nodes(start), x$nodes)) {
    return(light_model(start))
  }
  start <- as_model(start)
  nodes <- colnames(start$A)
  if (identical(nodes, x$nodes)) {
    return(start)
  }
  if (setequal(nodes, x$nodes)) {
    return(hub_model(start$rho, start$A[, x$nodes, drop = FALSE], hubs(start)))
  }
  unnamed <- default_names(ncol(x))
  if (length(nodes) != ncol(x) ||
    !(identical(nodes, unnamed) || identical(x$nodes, unnamed))) {
    abort(
      "start", "`start` and the data must have the same nodes. Only one has ",
      listed(quoted(c(setdiff(nodes, x$nodes), setdiff(x$nodes, nodes)))), "."
    )
  }
  A <- start$A
  dimnames(A) <- list(NULL, x$nodes)
  hub_model(unname(start$rho), A, x$nodes[match(hubs(start), nodes)])
}

check_start_possible <- function(task, x) {
  scored <- evaluate_model(task$start, x, task$labels, control = task$control)
  impossible <- which(scored$loglik == -Inf)
  if (length(impossible) > 0) {
    abort(
      "start", "`start` gives probability 0 to ",
      counted(length(impossible), "group"), ": ",
      listed(placed(impossible, x$groups)), ". Move its entries off 0 and 1, ",
      "or leave `start` out."
    )
  }
}
