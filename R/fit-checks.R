# Checks that hubs, labels and starts agree with the data.

check_method <- function(args) {
  if (args$symmetric && args$method == "profile") {
    abort(
      "argument", "`method = \"profile\"` has no symmetric form. Use \"em\" ",
      "or \"shrinkage\" with `symmetric = TRUE`."
    )
  }
  plain <- args$method == "shrinkage" && args$null && !args$symmetric
  if (sizes_given(args) && !plain) {
    abort(
      "argument", "`sizes = \"given\"`, `crowds`, `gregarious`, `strata` and ",
      "the like need `method = \"shrinkage\"`, `null = TRUE` and ",
      "`symmetric = FALSE`."
    )
  }
}

check_hubs <- function(hubs, x) {
  hubs <- sort(find_nodes(hubs, x$nodes, "hubs"))
  absent <- hubs[node_counts(x)[hubs] == 0]
  if (length(absent) > 0) {
    abort(
      "absent_hub", "Hub ", listed(quoted(x$nodes[absent])), " never appears ",
      "in a group", if (!is.null(x$survey$focal)) " except as its focal",
      ". Remove it from `hubs`."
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
      "allow that, or add hubs.", if (any(group_sizes(x) == 0)) {
        " Leave out empty groups with `x[lengths(members(x)) > 0, ]`."
      }
    )
  }
}

check_labels <- function(labels, x, hubs, null, stranger = "is not in `hubs`") {
  if (is.null(labels)) {
    return(NULL)
  }
  column <- info_columns(labels, x)
  if (length(column) == 1 && column %in% names(x$info)) {
    # A column holds ids, even if they are numbers.
    labels <- as_ids(x$info[[column]])
  }
  if (is.character(labels)) labels[!nzchar(labels)] <- NA
  if (!is.atomic(labels) || length(labels) != nrow(x)) {
    abort(
      "label", "`labels` must have one entry for each of the ",
      counted(nrow(x), "group"), ", not ", length(labels), ", or name a ",
      "column of group_info(x)."
    )
  }
  typed <- as.character(labels)
  names <- typed
  if (is.numeric(labels)) {
    warn_numbered(labels, x$nodes, "`labels`")
    names <- x$nodes[match(labels, seq_len(ncol(x)))]
  }
  bad <- which(!is.na(typed) & !names %in% c(if (null) no_hub, hubs))[1]
  if (!is.na(bad)) {
    abort(
      "label", "The label of group ", placed(bad, x$groups), " is ",
      quoted(typed[bad]), ", which ",
      if (typed[bad] == no_hub) "needs `null = TRUE`" else stranger,
      ". Use NA for a hub that is not known."
    )
  }
  node <- match(names, x$nodes)
  bad <- which(!is.na(node) & !holds_node(x, node))[1]
  if (!is.na(bad)) {
    abort(
      "label", "Group ", placed(bad, x$groups), " is labelled ",
      quoted(names[bad]), ", but that node is not in it",
      if (!is.null(x$survey$focal)) ", or is its focal",
      ". A hub is a member of each group that it forms."
    )
  }
  names
}

# The start, on the data's nodes: by name, or by position if one side has only
# the default names. An estimator `given` sizes takes such a fit whole.
check_start <- function(start, x, given) {
  if (is.null(start)) {
    return(NULL)
  }
  start <- check_model(start)
  if (given && is_given(start) && setequal(model_nodes(start), x$nodes)) {
    return(given_model(start))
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

check_start_possible <- function(args, x) {
  scored <- evaluate_model(args$start, x, args$labels, control = args$control)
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
