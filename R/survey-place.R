# Where each group was. The map of each stratum is cut into cells, which then
# serve as strata. `survey$place` has the coordinates as complex numbers, `cell`
# each group's cell, and `centres` each cell's `stratum` and `place`.

check_place <- function(place, x) {
  table <- named_columns(place, x, "place") %||% place
  if (is.matrix(table)) table <- asplit(table, 2)
  if (!is.list(table) || length(table) != 2 || any(lengths(table) != nrow(x))) {
    bad_argument(
      "place", "two columns of coordinates with a row for each of the ",
      counted(nrow(x), "group"), ", or name two columns of group_info(x)"
    )
  }
  axes <- lapply(table, function(axis) {
    if (is.numeric(axis)) axis else suppressWarnings(as.double(paste(axis)))
  })
  bad <- which(!is.finite(axes[[1]]) | !is.finite(axes[[2]]))
  if (length(bad) > 0) {
    abort(
      "place", "`place` must be two numbers, but is ",
      quoted(paste0(table[[1]][bad[1]], ", ", table[[2]][bad[1]])),
      " for group ", listed(placed(bad, x$groups)),
      ". Fill it in, or leave those groups out."
    )
  }
  complex(real = axes[[1]], imaginary = axes[[2]])
}

# In a cell with fewer groups, each node's sightings say too much about who it
# was with, and real ties are lost.
fewest_in_cell <- 10

strata_names <- function(survey, n) as.character(survey$strata %||% rep("", n))

# Finer cells leave less of each home range's slope within them, and cost power.
# As many cells as each has groups keeps both small.
with_cells <- function(survey, place) {
  by_stratum <- split(place, strata_names(survey, length(place)))
  centres <- lapply(by_stratum, function(own) {
    n <- length(own)
    cell_centres(sort(own), max(1, round(min(sqrt(n), n / fewest_in_cell))))
  })
  uncut <- lengths(centres) == 1 & lengths(lapply(by_stratum, unique)) > 1
  if (sum(lengths(by_stratum)[uncut]) > length(place) / 2 &&
    !"place" %in% survey$found) {
    warn(
      "place", "`place` has next to no effect: it is used within each ",
      "stratum, and most have too few groups to be cut into cells."
    )
  }
  survey$centres <- data.frame(
    stratum = rep(names(centres), lengths(centres)),
    place = unlist(centres, use.names = FALSE)
  )
  in_cells(survey, place)
}

# Each group is in the nearest cell of its stratum.
in_cells <- function(survey, place) {
  centres <- survey$centres
  strata <- strata_names(survey, length(place))
  cell <- rep(NA_integer_, length(place))
  for (rows in split(seq_along(place), strata)) {
    own <- which(centres$stratum == strata[rows[1]])
    if (length(own) == 0) next
    cell[rows] <- own[nearest(place[rows], centres$place[own])]
  }
  name <- ifelse(is.na(cell), paste("(new)", strata), paste("(cell)", cell))
  survey[c("place", "cell")] <- list(place, factor(name, unique(name)))
  survey
}

# The squared distance to a centre c is |c|^2 - 2 c.p, but for a constant. The
# places go in batches, so that no table is large.
nearest <- function(place, centres) {
  origin <- mean(centres)
  centres <- centres - origin
  sides <- rbind(2 * Re(centres), 2 * Im(centres), -Mod(centres)^2)
  batches <- split(place - origin, (seq_along(place) - 1L) %/% 1024L)
  unlist(use.names = FALSE, lapply(batches, function(own) {
    max.col(cbind(Re(own), Im(own), 1) %*% sides, "first")
  }))
}

# K-means from cells of equal counts, so that it draws no random numbers.
cell_centres <- function(place, k) {
  if (length(unique(place)) <= k) {
    return(unique(place))
  }
  halve <- function(place, k) {
    if (k == 1) {
      return(mean(place))
    }
    wide <- stats::var(Re(place)) >= stats::var(Im(place))
    place <- place[order(if (wide) Re(place) else Im(place))]
    first <- seq_len(round(length(place) * (k %/% 2) / k))
    c(halve(place[first], k %/% 2), halve(place[-first], k - k %/% 2))
  }
  centres <- halve(place, k)
  for (round in 1:10) {
    centres <- vapply(split(place, nearest(place, centres)), mean, 0i)
  }
  unname(centres)
}
