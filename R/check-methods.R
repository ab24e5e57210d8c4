# The fit is said to miss a check below this p-value.
check_level_flagged <- 0.05

misses_in_words <- c(
  merging = paste(
    "The members of one hub or crowd also come together in the groups of",
    "others, so groups seem to merge several parties. The fit gives each group",
    "to one, and its weights are then too low. hub_ties() does not assume that."
  ),
  pairs = paste(
    "Some pairs are together far more often than the fit expects. They may",
    "have ties of their own, or a hub too small to find: see hub_ties()."
  ),
  duplicates = paste(
    "More groups are exact copies of another than the fit expects. If one",
    "group was recorded several times, give `time` to hub_select()."
  ),
  neighbours = paste(
    "Groups are more like the next one than the fit expects. If the rows are",
    "in order of time or site, give `time`, `windows` or `strata`."
  ),
  sizes = paste(
    "Group sizes do not spread as the paper's model says, so some hubs may",
    "only be making up for that. The default of hub_select() is safe from this."
  )
)

#' @rdname hub_check
#' @export
print.hub_check <- function(x, ...) {
  checks <- x$checks
  say(
    "<hub_check> The data beside ", nrow(x$simulated),
    " simulations from the fit"
  )
  writeLines("")
  figures <- function(values) formatC(values, 3, format = "fg", big.mark = ",")
  say_table(
    check = checks$check, observed = trimws(figures(checks$observed)),
    expected = trimws(figures(checks$expected)),
    p.value = decimals(checks$p.value, 2)
  )
  writeLines("")
  missed <- checks$check[checks$p.value < check_level_flagged]
  if (length(missed) == 0) {
    say("The fit misses nothing that these checks can see.")
  }
  for (text in misses_in_words[missed]) say(text)
  if (NROW(x$halves) > 0) print_halves(x$halves, x$n_halves)
  invisible(x)
}

print_halves <- function(halves, n) {
  writeLines("")
  weak <- halves[halves$recurs <= 0.5, ]
  say(
    "Of ", number(nrow(halves)), " hubs and crowds, ",
    number(nrow(halves) - nrow(weak)), " are found again in most of ", n,
    " halves of the data.",
    if (nrow(weak) > 0) {
      paste0(
        " More groups could well change the others, with the share of halves ",
        "that have each: ",
        listed(paste(clip(weak$party, 24), decimals(weak$recurs, 1)), 8), "."
      )
    }
  )
}

#' @rdname hub_check
#' @export
tidy.hub_check <- function(x, parameter = c("checks", "halves"), ...) {
  x[[check_choice(parameter)]] %||% abort(
    "argument",
    "Only a fit from hub_select(), with `halves` above 0, has halves."
  )
}

#' @rdname hub_check
#' @export
plot.hub_check <- function(x, type = c("checks", "halves"), main = NULL, ...) {
  draw_view(check_view(x, check_choice(type)), main, list(...))
  invisible(x)
}

#' @rdname hub_check
#' @exportS3Method ggplot2::autoplot
autoplot.hub_check <- function(object, type = c("checks", "halves"),
                               main = NULL, ...) {
  ggplot_view(check_view(object, check_choice(type)), main, ...)
}

check_view <- function(x, type) {
  table <- head(tidy(x, type), most_bars)
  if (type == "halves") {
    return(bars_view(
      stats::setNames(table$recurs, table$party), table$recurs > 0.5,
      "Share of halves in which it is found again", 1,
      caption = some_of(nrow(table), nrow(x$halves), "party")
    ))
  }
  ends <- t(apply(x$simulated, 2, stats::quantile, c(0.025, 0.975)))
  # Each check has its own scale, on which the longer of bar and line ends at 1.
  unit <- pmax(table$observed, ends[, 2], 1e-12)
  bars_view(
    stats::setNames(table$observed / unit, table$check),
    table$p.value < check_level_flagged,
    "Bar: the data. Line: 95% of simulations from the fit", 1, ends / unit,
    "Each check has its own scale. Coloured: the fit misses it"
  )
}
