groups_heading <- function(n_groups, n_nodes, memberships) {
  say(
    "<hub_groups> ", counted(n_groups, "group"), ", ", counted(n_nodes, "node"),
    ", ", counted(memberships, "membership")
  )
}

#' @rdname hub_groups
#' @export
print.hub_groups <- function(x, ...) {
  groups_heading(nrow(x), ncol(x), length(x$members))
  if (nrow(x) > 0 && ncol(x) > 0 && length(c(x$info, x$watched)) > 0) {
    say(tryCatch(
      survey_line(suppressWarnings(hub_survey(x))$survey),
      hubmodel_error = conditionMessage
    ))
  }
  shown <- seq_len(min(nrow(x), 6))
  if (length(shown) > 0 && ncol(x) > 0) {
    names <- clip(paste0(x$groups[shown] %||% shown), 20)
    left <- max(nchar(names, "width"))
    lines <- vapply(members(x[shown, ]), fitting, "", screen_width() - left - 2)
    lines[!nzchar(lines)] <- "(empty)"
    writeLines(paste0(pad(names, left), "  ", lines))
  }
  say_more(nrow(x) - length(shown), "group")
  invisible(x)
}

#' @rdname hub_groups
#' @export
summary.hub_groups <- function(object, ...) {
  structure(
    list(
      n_groups = nrow(object), n_nodes = ncol(object),
      memberships = length(object$members), sizes = group_sizes(object),
      frequency = node_counts(object)
    ),
    class = "summary_hub_groups"
  )
}

#' @export
print.summary_hub_groups <- function(x, ...) {
  groups_heading(x$n_groups, x$n_nodes, x$memberships)
  if (x$n_groups == 0) {
    return(invisible(x))
  }
  say(
    "Group size: ", min(x$sizes), " to ", max(x$sizes), ", mean ",
    decimals(mean(x$sizes), 1), "; ", counted(sum(x$sizes == 0), "empty group")
  )
  say(
    "Nodes never seen: ", sum(x$frequency == 0), "; always seen: ",
    sum(x$frequency == x$n_groups)
  )
  top <- head(sort(x$frequency, decreasing = TRUE), 10)
  items <- paste0(names(top), " (", number(top), ")")
  say("Most seen: ", fitting(items, screen_width() - 12, x$n_nodes))
  invisible(x)
}
