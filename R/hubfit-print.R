fit_heading <- function(fit) {
  how <- switch(fit$method,
    em = "fitted by EM",
    profile = "fitted by profile likelihood",
    shrinkage = "fitted with shrinkage",
    evidence = "chosen by evidence",
    penalty = paste("chosen by penalty and", fit$criterion)
  )
  say(
    "<hubfit> ", counted(length(hubs(fit)), "hub"), " ", how,
    if (!is.null(fit$candidates)) {
      paste(" from", counted(length(fit$candidates), "candidate"))
    },
    if (fit$symmetric) ", symmetric", if (!has_null(fit)) ", no null",
    if (!fit$converged) " (not converged)"
  )
  say(
    counted(nobs(fit), "group"), ", ", counted(ncol(fit$A), "node"),
    "; log-likelihood ", decimals(fit$loglik, 1), ", BIC ",
    decimals(stats::BIC(fit), 1)
  )
}

# The heaviest hubs, then the null, each with its strongest followers.
print_hubs <- function(model, most) {
  hubs <- hubs(model)
  shown <- utils::head(hubs[order(-model$rho[hubs])], most)
  left <- min(name_width(), max(nchar(c(shown, no_hub), "width")))
  width <- screen_width() - left - 10
  excess <- excess_chance(model)
  followers <- vapply(shown, function(hub) {
    top <- utils::head(order(-excess[hub, ]), 12)
    # A follower far weaker than the first is mostly noise.
    top <- top[excess[hub, top] > max(0, excess[hub, top[1]] / 5)]
    names <- clip(colnames(excess)[top], min(24, width - 5))
    fitting(sprintf("%s %s", names, decimals(model$A[hub, top], 2)), width)
  }, "")
  rows <- c(shown, if (has_null(model)) no_hub)
  writeLines("")
  say_table(
    hub = rows, weight = decimals(model$rho[rows], 3),
    `strongest followers` = c(followers, if (has_null(model)) "")
  )
  say_more(length(hubs) - length(shown), "hub")
}

#' @rdname hubfit
#' @export
print.hubfit <- function(x, ...) {
  fit_heading(check_fit(x))
  print_hubs(x, screen_rows)
  invisible(x)
}

#' @export
print.hub_model <- function(x, ...) {
  say(
    "<hub_model> ", counted(length(hubs(x)), "hub"), ", ",
    counted(ncol(x$A), "node"), if (!has_null(x)) ", no null"
  )
  print_hubs(x, screen_rows)
  invisible(x)
}

#' @rdname hubfit
#' @export
summary.hubfit <- function(object, ...) {
  structure(
    list(
      fit = check_fit(object), statistics = glance(object),
      weights = tidy(object, "rho"), identifiable = hub_identifiable(object)
    ),
    class = "summary_hubfit"
  )
}

#' @export
print.summary_hubfit <- function(x, ...) {
  fit_heading(x$fit)
  say(
    counted(x$statistics$df, "parameter"), ", AIC ",
    decimals(x$statistics$AIC, 1), "; ",
    counted(x$statistics$iterations, "iteration")
  )
  print_hubs(x$fit, Inf)
  writeLines("")
  broken <- x$identifiable[!x$identifiable$holds, ]
  if (nrow(broken) == 0) {
    say("The fit meets the paper's conditions for identifiability.")
  } else {
    say("The fit may not be identifiable. It breaks these conditions:")
    print_conditions(broken)
  }
  invisible(x)
}
