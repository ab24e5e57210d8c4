party_counts <- function(fit) {
  n_crowds <- length(crowd_places(fit))
  paste0(
    counted(length(hubs(fit)), "hub"),
    if (n_crowds > 0) paste(" and", counted(n_crowds, "crowd"))
  )
}

fit_heading <- function(fit) {
  how <- switch(fit$method,
    em = "fitted by EM",
    profile = "fitted by profile likelihood",
    shrinkage = "fitted with shrinkage",
    evidence = "chosen by evidence",
    penalty = paste("chosen by penalty and", fit$criterion)
  )
  say(
    "<hubfit> ", party_counts(fit), " ", how,
    if (!is.null(fit$candidates)) {
      paste(" from", counted(length(fit$candidates), "candidate"))
    },
    if (fit$symmetric) ", symmetric", if (!has_null(fit)) ", no null",
    if (!fit$converged) " (not converged)"
  )
  say(
    counted(nobs(fit), "group"), ", ", counted(ncol(fit$data), "node"),
    "; log-likelihood ", decimals(fit$loglik, 1), ", BIC ",
    decimals(stats::BIC(fit), 1)
  )
  if (length(party_names(fit)) > 1 && !is.na(evidence_gain(fit))) {
    say(
      "Evidence: ", decimals(evidence_gain(fit), 1), " against no hub",
      if (fit$crowds) " or crowd", " (above ", strong_evidence, " is strong)"
    )
  }
  survey <- fit$design
  notes <- c(
    if (isTRUE(fit$consulted)) "the paper's model fits, and chose the hubs",
    if (!is.null(survey$strata)) {
      paste(number(nlevels(survey$strata)), "strata")
    },
    if (!is.null(survey$windows)) "windows of presence",
    if (!is.null(fit$repeats)) {
      paste0(
        decimals(100 * fit$repeats, 0), "% of groups repeat an earlier one"
      )
    }
  )
  if (length(notes) > 0) say("Sizes given; ", paste(notes, collapse = "; "))
}

# In logs: odds of about 150 to 1 (Kass and Raftery 1995).
strong_evidence <- 5

# A hub or crowd is marked as in doubt below this probability.
beyond_doubt <- 0.9

# A fit of format 2 knows only of its stand-ins.
doubtful_hubs <- function(model) {
  party <- model[["stand_ins"]]
  leads <- party_value(model, "leads", hubs(model))
  union(
    party$hub[party$hub == party$node & party$probability < beyond_doubt],
    hubs(model)[which(leads < beyond_doubt)]
  )
}

# One line for each of the `shown`, from entries whose `party` names it.
member_lines <- function(entries, party, shown, nodes, width) {
  rows <- split(seq_along(party), factor(party, shown))
  vapply(rows, function(top) {
    top <- head(top, 12)
    lifted <- !anyNA(entries$lift[top])
    # Without probabilities, a follower far weaker than the first is noise.
    if (!lifted) top <- top[entries$excess[top] > entries$excess[top[1]] / 5]
    share <- entries$estimate[top]
    lift <- number(signif(entries$lift[top], 2))
    fitting(
      sprintf(
        "%s %s%s", clip(nodes[entries$j[top]], min(24, width - 5)),
        ifelse(share < 0.005, "<0.01", decimals(share, 2)),
        if (lifted) paste0(" (", lift, "x)") else ""
      ),
      width
    )
  }, "")
}

marked_weights <- function(weights, doubted) {
  paste0(decimals(weights, 3), ifelse(doubted, " ?", ""))
}

heaviest <- function(weights, most) {
  head(names(weights)[order(-weights)], most)
}

# The heaviest hubs, each with its strongest followers, and then the null.
# Returns what the reader must be told.
print_hubs <- function(model, most) {
  shown <- heaviest(model$rho[hubs(model)], most)
  rows <- c(shown, if (has_null(model)) no_hub)
  doubted <- rows %in% doubtful_hubs(model)
  attends <- hub_attendance(model)[match(shown, names(model$rho))]
  weights <- party_weights(model)[rows]
  columns <- list(hub = rows, weight = marked_weights(weights, doubted))
  if (any(attends < 1)) columns$attends <- c(decimals(attends, 2), "")
  used <- min(name_width(), max(nchar(c(rows, no_hub), "width"))) + 11 +
    9 * any(attends < 1)
  edges <- followers_of(model)
  followers <- member_lines(
    edges, names(model$rho)[edges$k], shown, model_nodes(model),
    screen_width() - used
  )
  lonely <- is_given(model) & !nzchar(followers)
  followers[lonely] <- "(no followers)"
  columns$`strongest followers` <- c(followers, if (has_null(model)) "")
  writeLines("")
  do.call(say_table, columns)
  say_more(length(hubs(model)) - length(shown), "hub")
  c(if (any(doubted)) "hub", if (any(lonely)) "lonely")
}

print_crowds <- function(model, most) {
  crowds <- crowd_names(model)
  shown <- head(crowds, most)
  entries <- crowd_entries(model)
  entries <- entries[entries$follows > supported, ]
  entries <- entries[order(-entries$estimate), ]
  doubted <- party_value(model, "real", shown) *
    (1 - party_value(model, "led", shown)) < beyond_doubt
  members <- member_lines(
    entries, crowds[entries$k], shown, model_nodes(model),
    screen_width() - max(nchar(shown)) - 11
  )
  writeLines("")
  say_table(
    crowd = shown,
    weight = marked_weights(party_weights(model)[shown], doubted),
    `most constant members` = replace(
      members, !nzchar(members), "(none stands out)"
    )
  )
  say_more(length(crowds) - length(shown), "crowd")
  if (any(doubted)) "crowd"
}

party_notes <- c(
  hub = "? In doubt: it may not be real, or another node may lead, or none.",
  crowd = "? In doubt: it may not be real, or it may have a hub.",
  lonely = "No followers: it is often alone, or its company is unclear."
)

print_parties <- function(model, most) {
  n_hubs <- length(hubs(model))
  n_crowds <- length(crowd_places(model))
  if (n_hubs + n_crowds == 0 && is_given(model) && is_selection(model)) {
    return(print_misses(model))
  }
  # Two tables share the screen, and each has a heading and a last line.
  if (n_hubs > 0 && n_crowds > 0) most <- max(3, most - 3)
  room <- min(n_crowds, max(most %/% 3, most - n_hubs))
  if (is.infinite(most)) room <- n_crowds
  notes <- c(
    if (n_hubs > 0 || n_crowds == 0) print_hubs(model, most - room),
    if (n_crowds > 0) print_crowds(model, room)
  )
  if ("hub" %in% notes) notes <- setdiff(notes, "crowd")
  for (note in party_notes[notes]) say(note)
  if (n_hubs == 0 && n_crowds > 0) {
    say(
      "Groups form around crowds, not hubs: each crowd's members keep ",
      "company, but none is in ", decimals(100 * (model$attendance %||% 1), 0),
      "% of its groups."
    )
  }
}

print_misses <- function(fit) {
  writeLines("")
  say(
    "No hub", if (fit$crowds) " or crowd", " has enough evidence. hub_test() ",
    "asks whether the groups differ from shuffled ones at all."
  )
  misses <- fit$misses
  if (NROW(misses) == 0) {
    return()
  }
  say_table(
    `nearest misses` = replace(misses$hub, is.na(misses$hub), "(a crowd)"),
    evidence = decimals(misses$gain, 1),
    with = vapply(misses$members, function(names) {
      fitting(clip(head(names, 12), 24), screen_width() - 38)
    }, "")
  )
}

#' @rdname hubfit
#' @export
print.hubfit <- function(x, ..., n = NULL) {
  fit <- check_fit(x)
  fit_heading(fit)
  print_parties(fit, check_count(n %||% (screen_rows - is_given(fit)), 1, "n"))
  invisible(x)
}

#' @export
print.hub_model <- function(x, ...) {
  say(
    "<hub_model> ", counted(length(hubs(x)), "hub"), ", ",
    counted(length(model_nodes(x)), "node"), if (!has_null(x)) ", no null"
  )
  print_parties(check_format(x), screen_rows)
  invisible(x)
}

#' @rdname hubfit
#' @export
summary.hubfit <- function(object, ...) {
  object <- check_fit(object)
  structure(
    list(
      fit = object, statistics = glance(object),
      weights = tidy(object, "rho"),
      identifiable = if (!is.null(object$A)) hub_identifiable(object)
    ),
    class = "summary_hubfit"
  )
}

#' @export
print.summary_hubfit <- function(x, ...) {
  fit_heading(x$fit)
  noun <- if (is.null(x$fit[["df"]])) "parameter" else "effective parameter"
  say(
    counted(x$statistics$df, noun), ", AIC ",
    decimals(x$statistics$AIC, 1), "; ",
    counted(x$statistics$iterations, "iteration")
  )
  if (is.null(x$identifiable)) {
    print_parties(x$fit, 100)
    return(invisible(x))
  }
  print_parties(x$fit, Inf)
  if (length(hubs(x$fit)) == 0 && is_given(x$fit)) {
    return(invisible(x))
  }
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
