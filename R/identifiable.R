#' Check the conditions for identifiability
#'
#' Tests parameters against the paper's Theorem 1 (no null component), or its
#' Theorems 2 and S1 (a null component, with the hubs known or not). The
#' conditions are sufficient: where one fails, other parameters may give the
#' same likelihood, but need not. They take no account of symmetry.
#'
#' @param model_or_fit A [hub_model] or a `hubfit`.
#' @param tol Number: probabilities that differ by no more count as equal.
#' @details A follower is any node that is not a hub.
#' * `weights`: every component has a weight above 0. All three theorems assume
#'   it.
#' * `i`: no node but the hub itself is certain to join a component.
#' * `ii`: any two hubs differ on some follower.
#' * `iii`, with a null: each hub differs from it on two followers or more.
#' * `iv`, with a null: some follower tells every hub from the null. Theorem S1
#'   asks the same of that follower under any rival hub set, which one model
#'   cannot show.
#' @return A data frame with a row for each condition that applies: its name
#'   (`condition`), the `theorems` that need it, a `description`, whether it
#'   `holds`, and a list of the `nodes` that break it. Under `i` these are the
#'   certain nodes and their hubs.
#' @examples
#' hub_identifiable(
#'   hub_model(c(0.5, 0.5), rbind(c(1, 0.5, 0), c(1, 1, 0.5)), 1:2)
#' )
#' @export
hub_identifiable <- function(model_or_fit, tol = 1e-8) {
  model <- as_model(model_or_fit)
  tol <- check_number(tol, 0, 1)
  A <- model$A
  hubs <- hubs(model)
  certain <- A >= 1 - tol & !own_entries(A)
  followed <- A[hubs, !colnames(A) %in% hubs, drop = FALSE]
  nodes <- list(
    weights = names(model$rho)[model$rho <= tol],
    i = union(
      colnames(A)[colSums(certain) > 0], rownames(A)[rowSums(certain) > 0]
    ),
    ii = hubs[has_twin(followed, tol)]
  )
  theorems <- "1"
  if (has_null(model)) {
    differs <- abs(sweep(followed, 2, A[no_hub, colnames(followed)])) > tol
    telling <- differs[, which.max(colSums(differs)), drop = FALSE]
    nodes$iii <- hubs[rowSums(differs) < 2]
    nodes$iv <- hubs[rowSums(telling) == 0]
    theorems <- c(rep("2, S1", 4), "S1")
  }
  table <- data.frame(
    condition = names(nodes), theorems = theorems,
    description = unname(condition_text[names(nodes)]),
    holds = unname(lengths(nodes) == 0)
  )
  table$nodes <- unname(nodes)
  structure(table, class = c("hub_identifiable", "data.frame"))
}

condition_text <- c(
  weights = "every component has a weight above 0",
  i = "no node but the hub is certain to join",
  ii = "any two hubs differ on a follower",
  iii = "each hub differs from the null on two followers",
  iv = "one follower tells every hub from the null"
)

# Equal rows have equal sums, which spares nearly all comparisons.
has_twin <- function(rows, tol) {
  sums <- rowSums(rows)
  vapply(seq_len(nrow(rows)), function(i) {
    close <- setdiff(which(abs(sums - sums[i]) <= tol * ncol(rows)), i)
    !is.null(Find(function(j) all(abs(rows[i, ] - rows[j, ]) <= tol), close))
  }, TRUE)
}

print_conditions <- function(table) {
  for (i in seq_len(nrow(table))) {
    verdict <- paste("fails for", listed(table$nodes[[i]]))
    say(
      "(", table$condition[i], ") ", table$description[i], ": ",
      if (table$holds[i]) "holds" else verdict
    )
  }
}

#' @export
print.hub_identifiable <- function(x, ...) {
  if (!all(c("condition", "description", "holds", "nodes") %in% names(x))) {
    return(NextMethod())
  }
  print_conditions(x)
  invisible(x)
}
