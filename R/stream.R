#' Make groups from a logger's detections
#'
#' A logger writes down a tag, a site and a time. This sorts each site's reads,
#' and starts a new group after every pause that is longer than `gap`. Reads may
#' be in any order, and may be listed twice.
#'
#' @param x A data frame with a row for each detection, or a string: the path of
#'   a text file or workbook that holds one.
#' @param node,site The name or position of the column of tags, and of sites.
#'   Left out, `site` is a column headed site, location, place, station or
#'   feeder. You must choose if there is only a column such as logger or
#'   antenna, since one place may have several. `FALSE` takes all reads as from
#'   one place. Fixes with coordinates and no site are refused.
#' @param time The name or position of the column of times: numbers, date-times
#'   or text as in [hub_times]. Two columns give a date and a time of day.
#'   Times of day alone are joined to the table's column of dates.
#' @param gap `"auto"`, a `difftime`, or a number: seconds for date-times, and
#'   otherwise the units of `time`.
#' @param dates String: `"dmy"`, `"mdy"` or `"ymd"`, for dates such as 05/06/22.
#' @param quiet Logical: whether to leave out the message.
#' @param sep,skip,encoding For a file, as in [read_groups()].
#' @param na Character vector: tags that stand for no animal, such as `"NA"` or
#'   a test tag. Their reads are left out, and so are those with no tag.
#' @section Choosing the gap:
#' Too short a gap splits one visit into several groups, and too long a one
#' joins strangers. Either way the ties that are found are more of an accident.
#' So `"auto"` tries gaps of 1, 2, 5, 10, 20 and so on. For each it splits the
#' study into alternate stretches, and correlates the pairs' departures from
#' chance in one half with those in the other. That is the *repeatability*.
#'
#' It keeps the gaps that come within a tenth of the best, and at which the
#' halves differ by no more than sampling explains, since records of one visit
#' would pass for ties. Of those it takes the middle one.
#' If no gap gives ties that repeat, there is a warning, and it takes the one
#' with the most groups of two or more. Past 300,000 reads, the choice rests on
#' that many from the busiest sites.
#'
#' `plot(x, "gaps")` draws the repeatability of each gap that was tried.
#' @return A [hub_groups] in order of time, with each group's `start`, `end` and
#'   `site` in [group_info()]. It carries these as the `time` and `strata` of
#'   its [survey][hub_survey].
#'   `attr(x, "gap")` is the gap as a number. After `"auto"`, `attr(x, "gaps")`
#'   has each `gap` that was tried, with its `groups`, their mean `size`, the
#'   `repeatability`, and the `dispersion`: the variance between the halves,
#'   over what sampling explains.
#' @examples
#' reads <- data.frame(
#'   tag = c("ann", "bob", "ann", "cy", "bob"), feeder = "oak",
#'   time = c(0, 4, 9, 300, 310)
#' )
#' visits <- stream_groups(reads, "tag", "time", "feeder", gap = 60)
#' visits
#' group_info(visits)
#' @export
stream_groups <- function(x, node, time, site = NULL, gap = "auto",
                          dates = NULL, quiet = FALSE, sep = NULL, skip = NULL,
                          na = NULL, encoding = NULL) {
  if (missing(node) || missing(time)) {
    abort("argument", "Give the columns `node` and `time`.")
  }
  check_flag(quiet)
  if (!is.null(dates)) dates <- check_choice(dates, c("dmy", "mdy", "ymd"))
  how <- list(sep = sep, skip = skip, na = na, encoding = encoding)
  reading_options(how)
  wanted <- list(node = node, time = time, site = if (!isFALSE(site)) site)
  columns <- stream_columns(x, wanted, how)
  others <- attr(columns, "others")
  if (is.null(site)) columns$site <- find_site(others)
  columns$time <- with_date(columns$time, others)
  reads <- sorted_reads(columns, dates)
  unit <- if (reads$seconds) " s" else if (!is.numeric(reads$like)) " days"
  choice <- if (identical(gap, "auto")) choose_gap(reads)
  gap <- choice$gap %||% check_gap(gap, reads)
  x <- visit_groups(reads, gap)
  warn_twins(x$nodes, case = TRUE)
  doubt_names(x, na)
  doubt_gap(reads, gap, x)
  if (!quiet) {
    from <- lapply(columns, function(own) toString(quoted(names(own))))
    inform(
      "read", "Made ", counted(nrow(x), "group"), " of ",
      counted(ncol(x), "node"), " from ", counted(length(reads$node), "read"),
      ", with a gap of ", format(gap, scientific = FALSE), unit, ". Times are ",
      "from ", from$time, if (!is.null(from$site)) ", and sites from ",
      from$site, ".", choice$why
    )
  }
  structure(as_logged(x), gap = gap, gaps = choice$tried)
}

# A logger's sites count however few groups each has.
as_logged <- function(x) {
  carry_found(x, as.list(c(time = "start", strata = "site")[
    c("start", "site") %in% names(x$info)
  ]))
}

# Codes for the `node` and `site` of each read, in order of site and then of its
# time `at`, and the `pause` before each.
sorted_reads <- function(columns, dates) {
  time <- joined_time(columns$time, "`time`", dates)
  clock_of(time, "`time`")
  site <- if (length(columns$site) > 1) {
    replace(
      joined_names(columns$site), !stats::complete.cases(columns$site), NA
    )
  } else {
    columns$site[[1]]
  }
  coded <- lapply(list(node = columns$node[[1]], site = site), function(ids) {
    if (!is.null(ids)) code_ids(if (is.factor(ids)) droplevels(ids) else ids)
  })
  at <- as_moments(time)
  lost <- c(lapply(Filter(length, coded), function(ids) {
    blank <- is.na(ids$words) | !nzchar(trimws(ids$words))
    if (any(blank) || anyNA(ids$code)) which(blank[ids$code] %in% c(TRUE, NA))
  }), list(time = which(!is.finite(at))))
  for (argument in names(Filter(length, lost))) {
    abort(
      "missing", "`", argument, "` is missing for detection ",
      listed(lost[[argument]]), ". Fill it in, or leave those rows out.",
      if (argument == "node") " `na = \"\"` does that."
    )
  }
  note_dateless(time)
  doubt_strays(time, "`time`")
  warn_twins(as.character(coded$site$words), TRUE, "values of `site`")
  site <- coded$site$code %||% rep.int(1L, length(at))
  # Sites go by name, so that the order of the rows changes nothing.
  sites <- sort_names(coded$site$words %||% "")
  site <- match(coded$site$words %||% "", sites)[site]
  order <- order(site, at, method = "radix")
  at <- at[order]
  site <- site[order]
  pause <- at - c(0, at[-length(at)])
  pause[cumsum(c(1L, head(tabulate(site), -1)))] <- Inf
  nodes <- sort_names(coded$node$words)
  list(
    node = match(coded$node$words, nodes)[coded$node$code[order]], site = site,
    at = at, pause = pause, nodes = nodes,
    sites = if (!is.null(coded$site)) sites, like = time[0],
    seconds = inherits(time, c("POSIXct", "difftime"))
  )
}

check_gap <- function(gap, reads) {
  if (inherits(gap, "difftime")) {
    if (is.numeric(reads$like)) {
      abort(
        "argument", "`time` holds plain numbers, whose unit is not known. ",
        "Give `gap` as a number in that unit."
      )
    }
    gap <- as_moments(gap) / if (reads$seconds) 1 else 86400
  }
  if (!is_number(gap) || gap < 0) {
    bad_argument("gap", "\"auto\", a difftime or a number, 0 or more")
  }
  as.double(gap)
}

visit_groups <- function(reads, gap) {
  # A pause that equals the gap must not pass it by rounding.
  begins <- reads$pause > gap + 4 * .Machine$double.eps * max(abs(reads$at))
  first <- which(begins)
  last <- c(first[-1] - 1L, length(begins))
  order <- order(reads$at[first], method = "radix")
  x <- groups_from_pairs(
    order(order)[cumsum(begins)], reads$node, length(first), reads$nodes
  )
  like <- reads$like
  if (inherits(like, "difftime")) units(like) <- "secs"
  when <- function(rows) `attributes<-`(reads$at[rows[order]], attributes(like))
  site <- reads$sites[reads$site[first[order]]] %||% rep(NA_character_, nrow(x))
  x$info <- list2DF(list(start = when(first), end = when(last), site = site))
  x
}

# The result of asnipe's gmmevents().
gmm_groups <- function(gbi, metadata) {
  x <- as_groups(gbi, nodes = "columns")
  ours <- c(Start = "start", End = "end", Location = "site")[names(metadata)]
  names(metadata) <- ifelse(is.na(ours), names(metadata), ours)
  group_info(x) <- metadata
  as_logged(x)
}
