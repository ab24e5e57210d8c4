# The gap at which a stream's ties repeat best. See ?stream_groups.

# Each gap is tried on at most so many reads, from the busiest sites. That
# bounds the time.
most_trial_reads <- 3e5
# Each half has ten stretches, so that a trend over the study is in both.
trial_stretches <- 20
# A repeatability must be this many standard errors above 0. It is the best of a
# dozen, and pairs are not independent.
least_repeat_score <- 4
# Gaps within this share of the best repeatability are as good.
near_best <- 0.9
# Above this, the same visits are being counted again.
most_dispersion <- 1.15

# The `gap`, the table of those `tried`, and `why`.
choose_gap <- function(reads) {
  rows <- seq_along(reads$site)
  if (length(rows) > most_trial_reads) {
    counts <- tabulate(reads$site)
    busiest <- order(-counts)
    taken <- diff(c(0, pmin(cumsum(counts[busiest]), most_trial_reads)))
    rows <- sort(sequence(taken, cumsum(c(1, counts))[busiest]))
  }
  parts <- c("node", "site", "at", "pause")
  reads[parts] <- lapply(reads[parts], `[`, rows)
  gaps <- round_gaps(reads$pause)
  tried <- do.call(rbind, lapply(gaps, try_gap, reads))
  repeats <- which(tried$repeatability * sqrt(tried$pairs) > least_repeat_score)
  if (length(repeats) == 0) {
    best <- which.max(tried$company)
    warn(
      "gap", "No gap gives ties that repeat from one part of the study to ",
      "another: there may be too few reads, or no preferences. The gap with ",
      "the most groups of two or more was taken. Give `gap` if you know better."
    )
    why <- NULL
  } else {
    own <- tried[repeats, ]
    near <- own$repeatability >= near_best * max(own$repeatability)
    excess <- pmax(own$dispersion, most_dispersion)
    good <- repeats[near & excess == min(excess[near])]
    best <- good[ceiling(length(good) / 2)]
    why <- paste0(
      " Of ", length(gaps), " gaps, it is where the ties repeat best without ",
      "one visit counting twice: alternate stretches of the study correlate ",
      "by ", decimals(tried$repeatability[best], 2), ". See plot(x, \"gaps\")."
    )
  }
  kept <- c("gap", "groups", "size", "repeatability", "dispersion")
  list(gap = gaps[best], tried = tried[kept], why = why)
}

# Steps of 1, 2 and 5, from the short pauses to the long ones.
round_gaps <- function(pause) {
  pause <- pause[is.finite(pause) & pause > 0]
  if (length(pause) == 0) {
    return(0)
  }
  ends <- log10(stats::quantile(pause, c(0.1, 0.99), names = FALSE))
  gaps <- c(outer(c(1, 2, 5), 10^seq(floor(ends[1]), ceiling(ends[2]))))
  inside <- log10(gaps) >= ends[1] - 1e-9
  gaps[inside][seq_len(max(1, sum(log10(gaps[inside]) <= ends[2])))]
}

try_gap <- function(gap, reads) {
  x <- visit_groups(reads, gap)
  sizes <- group_sizes(x)
  found <- data.frame(
    gap = gap, groups = nrow(x), size = mean(sizes), company = sum(sizes > 1),
    repeatability = NA_real_, dispersion = NA_real_, pairs = 0
  )
  x$survey <- list(strata = factor(x$info$site, exclude = NULL))
  x$info$half <- alternate(as.integer(x$survey$strata))
  control <- hub_control(progress = FALSE)
  counts <- block_counts(x, commonest_nodes(x), TRUE, control, cut_halves, 2)
  both <- if (!is.null(counts)) which(rowSums(counts$expected > 1e-6) == 2)
  if (length(both) < 3) {
    return(found)
  }
  # The 1 keeps two chance meetings of a rare pair from outweighing the rest.
  expected <- rowSums(counts$expected)[both]
  z <- counts$residual[both, ] / sqrt(expected + 1)
  squares <- colSums(z^2)
  found$repeatability <- sum(z[, 1] * z[, 2]) / sqrt(prod(squares) + 1e-300)
  share <- expected / (expected + 1)
  found$pairs <- sum(share)^2 / sum(share^2)
  # A pair's sampling variance is its count times the usual weight of a group.
  company <- sizes[sizes > 1]
  weight <- sum(company / (company - 1)) / sum(company)
  counted <- rowSums(counts$residual)[both] + expected
  sampling <- sum(weight * counted / (expected + 1))
  found$dispersion <- sum((z[, 1] - z[, 2])^2) / sampling
  found
}

# Whether each group is in an odd stretch of its site. Lone visits count too: a
# stretch of a few groups would often end in the middle of one meeting.
alternate <- function(sites) {
  place <- stats::ave(sites, sites, FUN = seq_along)
  ((place - 1) * trial_stretches) %/% tabulate(sites)[sites] %% 2
}

# As cut_blocks(), into those two halves.
cut_halves <- function(x) {
  key <- 2 * as.integer(x$survey$strata) + x$info$half
  list(part = match(key, unique(key)), block = as.integer(unique(key) %% 2 + 1))
}

gaps_view <- function(x) {
  tried <- attr(x, "gaps")
  if (!any(is.finite(tried$repeatability))) {
    abort(
      "argument", "Only groups from stream_groups() with `gap = \"auto\"`, ",
      "and enough of them, have gaps to plot."
    )
  }
  tried <- tried[is.finite(tried$repeatability), ]
  points <- data.frame(
    x = tried$gap, y = tried$repeatability, label = decimals(tried$size, 1)
  )
  list(
    kind = "curve", x = points$x, y = points$y, log = TRUE, points = points,
    chosen = points[points$x == attr(x, "gap"), ], xlab = "Gap",
    ylab = "Repeatability of the ties",
    caption = "Numbers: the mean size of a group. Dashed: the chosen gap"
  )
}
