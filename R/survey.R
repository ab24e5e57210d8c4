#' Say how the groups were watched
#'
#' Animals that share a site, a season or a herd meet often, whether or not they
#' like one another. The *survey* is what the null model knows of such things.
#' Every analysis begins by calling `hub_survey()`, which finds them in
#' [group_info()] and [node_info()]. Call it yourself to see what it finds, or
#' to correct it once for all later calls.
#'
#' For each argument, the first of these holds: its value in the call, the value
#' that the groups carry, or the value that is found. `FALSE` means none. The
#' paper's own model has no survey.
#'
#' @param x Groups: anything that [as_groups()] takes.
#' @param strata A vector with each group's site or season, or the names of
#'   columns of [group_info()]. A node may be more common in one such *stratum*
#'   than in another.
#' @param time A vector of numbers, dates or date-times with one for each group,
#'   or the names of columns, such as a date and a time of day. Text is read as
#'   in [hub_times]. A group may then last a while, or be recorded again.
#' @param windows When each node was present; its absence at other times counts
#'   for nothing. Either a data frame of `node`, `from` and `to`, in the units
#'   of `time` or else in row numbers, or `"seen"`. That runs from a node's
#'   first sighting to its last, widened at each end by its mean gap between
#'   sightings. Both ends belong to a window, and a date covers its whole day. A
#'   node with no row, an `NA` end or only one sighting is not confined.
#' @param focal A vector with the node around which each group was recorded
#'   (`NA` for none), or the name of a column. That node must be among the
#'   members, and its presence there counts for nothing.
#' @param place A matrix or data frame with two columns of coordinates in the
#'   same units, or the names of two columns. Nodes may then have home ranges:
#'   each stratum's map is cut into cells, about as many as each has groups.
#' @param rhythm Logical: whether nodes may keep different hours, where `time`
#'   has times of day. If their sightings show that they do, the day is cut into
#'   up to twelve parts. `NULL` allows it.
#' @param gregarious Logical: whether nodes may differ in their taste for large
#'   groups. With `FALSE`, nodes that merely like large groups seem to like one
#'   another. `NULL` allows it, except in [hub_shuffle()].
#'
#' @section What is found:
#' Names match in any letter case.
#'
#' * `time`: the first column of dates or date-times, with any column of clock
#'   times; or columns called year, month and day; or numbers called time, date
#'   or day.
#' * `strata`: the columns of categories that predict who is seen, whatever they
#'   are called. Never one that names nodes.
#' * `place`: numbers called longitude and latitude, lon (or long) and lat,
#'   easting and northing, or x and y.
#' * `focal`: a column called focal.
#' * `windows`, if there is a `time`: `from` and `to` in [node_info()], or else
#'   `"seen"`.
#'
#' A column is passed over as `strata` if it would leave more than a fifth of
#' the groups in strata of under 15. Groups that lack its value form a stratum
#' of their own. A missing date or place is refused, and a missing time of day
#' is taken as the median one.
#'
#' **Read the line that begins "Allowed for" in each printed result.** A column
#' that you worked out from the members, such as "has a male", predicts who is
#' seen too, and allowing for it hides real ties. Name the `strata` yourself
#' then.
#' @return A [hub_groups] that carries its survey through `[`, `rbind()`,
#'   `dimnames<-`, [saveRDS()] and every analysis.
#' @examples
#' flocks <- as_groups(rep(list(c("ann", "bob"), c("cy", "di")), 20))
#' group_info(flocks) <- data.frame(wood = rep(c("north", "south"), 20))
#' hub_survey(flocks)
#' hub_survey(flocks, strata = FALSE, time = 1:40)
#' @export
hub_survey <- function(x, strata = NULL, time = NULL, windows = NULL,
                       focal = NULL, place = NULL, rhythm = NULL,
                       gregarious = NULL) {
  x <- carry(as_groups(x), list(
    strata = strata, time = time, focal = focal, place = place,
    windows = windows, rhythm = rhythm, gregarious = gregarious
  ))
  x <- carry_found(x, find_columns(x))
  seen_as(x, new_survey(x))
}

# The survey in the form that the analyses use, or NULL if there is none. It is
# made afresh from `x$watched` (see survey-carried.R) for each analysis, travels
# with the groups inside it as `x$survey`, and is kept as `fit$survey`. It has
# * the `group_parts`, with a value for each group;
# * `windows`, a `from` and `to` for each node, and whether they are `seen`;
# * `has_times`, which is FALSE if `time` holds row numbers, and the times'
#   `clock` and `zone`;
# * the `centres` of the map's cells and the `hours` that cut the day;
# * each part's `source`, and which parts were `found`.
new_survey <- function(x) {
  watched <- x$watched
  survey <- list(
    has_times = FALSE, found = watched$found,
    source = Filter(is.character, watched[group_arguments])
  )
  checked <- function(part, check) checked_part(x, part, check)
  found <- "strata" %in% survey$found
  strata <- checked("strata", function(table, x) check_strata(table, x, found))
  if (!found || nlevels(strata) > 1) survey$strata <- strata
  time <- checked("time", check_time)
  if (!is.null(time)) {
    survey[c("has_times", "clock", "time")] <- list(
      TRUE, clock_of(time, "`time`"), as_moments(time)
    )
    if (inherits(time, "POSIXct")) survey$zone <- c(attr(time, "tzone"), "")[1]
  }
  survey <- with_windows(survey, x)
  survey$focal <- checked("focal", function(table, x) {
    check_focal(table, x, strict = FALSE)
  })
  place <- checked("place", check_place)
  if (!is.null(place)) survey <- with_cells(survey, place)
  if (!isFALSE(watched$rhythm) && has_time_of_day(time, x)) {
    survey <- with_rhythm(survey, x)
  }
  if (any(group_arguments %in% names(survey))) survey
}

group_arguments <- c("strata", "time", "focal", "place")
group_parts <- c(group_arguments, "turn", "cell")

is_gregarious <- function(x) !isFALSE(x$watched$gregarious)

is_timed <- function(x) isTRUE(x$survey$has_times)

# The line of print() that says what a result allowed for.
survey_line <- function(survey) {
  words <- c(
    strata = if (!is.null(survey$strata)) {
      paste(number(nlevels(survey$strata)), "strata")
    },
    time = if (isTRUE(survey$has_times)) "time",
    windows = if (!is.null(survey$windows)) "windows",
    focal = if (!is.null(survey$focal)) "focal follows",
    place = if (!is.null(survey$place)) "place",
    rhythm = if (!is.null(survey$hours)) "daily rhythms"
  )
  if (length(words) == 0) {
    return("Allowed for: no sites, times or focals (see ?hub_survey)")
  }
  source <- vapply(survey$source[names(words)], toString, "")
  words[] <- paste0(words, ifelse(nzchar(source), sprintf(" (%s)", source), ""))
  found <- names(words) %in% survey$found
  paste0(
    "Allowed for", if (!all(found)) paste0(": ", toString(words[!found])),
    if (any(found)) {
      paste(if (all(found)) ", as" else ";", "found:", toString(words[found]))
    }
  )
}

# Those groups, seen where and when the survey says. Groups that share a time
# take turns by who is in them, so that the order of the rows does not matter.
# Where there are too many to look back over, that order is all there is.
seen_as <- function(x, survey) {
  if (isTRUE(survey$has_times)) {
    moment <- paste(as.integer(survey$strata), match(survey$time, survey$time))
    moment <- match(moment, moment)
    few <- tabulate(moment)[moment] <= core_build()$most_links
    signature <- core_signatures(core_groups(x))$groups
    survey$turn <- few * rank(signature, ties.method = "min")
  }
  x$survey <- survey
  x
}

fitted_groups <- function(fit) {
  x <- as_groups(fit$data)
  x$survey <- fit$survey
  x
}

# `old` has each new node's former position, or NA.
survey_nodes <- function(survey, old) {
  if (!is.null(survey$windows)) {
    survey$windows <- Map(
      function(end, open) ifelse(is.na(old), open, end[old]),
      survey$windows, open_windows(1)
    )
  }
  survey
}

# The strata within which chance is reckoned: with `place` or a daily rhythm,
# their cells.
chance_strata <- function(survey) survey[["cell"]] %||% survey$strata

# The core's view: see src/core/chance/survey.h.
core_survey <- function(survey, nodes, fitted) {
  n_groups <- max(0, lengths(survey[intersect(group_parts, names(survey))]))
  if (n_groups == 0) {
    return(list(
      contexts = integer(), times = double(), turns = integer(), survey = NULL
    ))
  }
  strata <- chance_strata(survey)
  windows <- survey$windows %||% open_windows(0)
  stretch <- window_stretches(windows, survey$time %||% 0)
  focal <- match(survey$focal, nodes, 0L)
  focal[is.na(survey$focal)] <- NA
  key <- as.integer(strata %||% rep(1L, n_groups)) *
    (2 * length(windows$from) + 1) + stretch
  if (length(focal) > 0) {
    key <- match(key, sort(unique(key))) * (length(nodes) + 2) +
      replace(focal, is.na(focal), -1)
  }
  first <- which(!duplicated(key))
  first <- first[order(key[first])]
  check_limit(
    "parameters", as.double(length(first)) * length(nodes),
    "nodes x strata, or x stretches between the ends of `windows`",
    "Use fewer strata, or round the windows to weeks or months."
  )
  stratum <- if (is.null(fitted)) {
    rep(1L, length(first))
  } else {
    match(as.character(strata[first]), fitted, 0L)[seq_along(first)]
  }
  list(
    contexts = match(key, key[first]),
    times = if (survey$has_times) survey$time else double(),
    turns = as.integer(survey$turn),
    survey = list(
      strata = max(1L, length(fitted)),
      series = as.integer(survey$strata[first] %||% rep(1L, length(first))),
      stratum = replace(stratum, is.na(stratum), 0L),
      time = as.double(survey$time[first]),
      from = windows$from, to = windows$to, outside = survey$outside %||% 0,
      focal = if (length(focal) > 0) focal[first] else integer()
    )
  )
}
