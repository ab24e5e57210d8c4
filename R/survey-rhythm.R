# Daily rhythms. Animals that keep the same hours meet more often without liking
# one another. So the day is cut into parts, and each part of each stratum is a
# `cell` of its own. `survey$hours` has the cuts, in seconds after midnight UTC.

day_seconds <- 86400

# Parts of about an hour follow a rhythm closely enough.
most_day_parts <- 12

# Cells cost power, so they are made only if the nodes' sightings differ between
# the parts by this many standard errors.
least_presence_score <- 3

# A logger's plain numbers are taken as seconds if they span days.
has_time_of_day <- function(time, x) {
  logged <- all(c("start", "end", "site") %in% names(x$info))
  inherits(time, c("POSIXct", "difftime")) ||
    logged && is.numeric(time) && diff(range(time)) > 2 * day_seconds
}

with_rhythm <- function(survey, x) {
  cells <- tabulate(chance_strata(survey) %||% rep(1L, nrow(x)))
  usual_cell <- sum(cells^2) / nrow(x)
  parts <- min(most_day_parts, usual_cell %/% fewest_in_cell)
  clock <- survey$time %% day_seconds
  hours <- stats::quantile(clock, seq_len(max(0, parts - 1)) / parts, type = 1)
  hours <- setdiff(hours, min(clock))
  if (!presence_differs(x, findInterval(clock, hours) + 1L)) {
    return(survey)
  }
  if (is.null(x$watched$rhythm)) survey$found <- c(survey$found, "rhythm")
  in_day_parts(replace(survey, "hours", list(hours)))
}

# By Pearson's chi-squared for nodes by parts of the groups, as a normal score.
presence_differs <- function(x, part) {
  seen <- node_counts(x)
  used <- seen > 0 & seen < nrow(x)
  held <- part[member_groups(x)]
  counts <- matrix(
    tabulate(x$members + ncol(x) * (held - 1L), ncol(x) * max(part)), ncol(x)
  )
  counts <- counts[used, colSums(counts) > 0, drop = FALSE]
  expected <- outer(rowSums(counts), colSums(counts)) / sum(counts)
  df <- prod(pmax(dim(counts) - 1, 0))
  squares <- (counts - expected)^2 / expected / (1 - seen[used] / nrow(x))
  sum(squares, na.rm = TRUE) - df > least_presence_score * sqrt(2 * max(df, 1))
}

in_day_parts <- function(survey) {
  part <- findInterval(survey$time %% day_seconds, survey$hours)
  name <- paste(chance_strata(survey) %||% "", "(part of day)", part)
  replace(survey, "cell", list(factor(name, unique(name))))
}
