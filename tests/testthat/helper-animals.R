# Animals that choose patches, join friends or keep to home ranges. None of
# these uses the hub model. Each returns the groups `x`, and the `pairs` that
# are real as a matrix of column numbers.

first_couples <- function(n) cbind(2 * seq_len(n) - 1, 2 * seq_len(n))

animal_groups <- function(G, pairs, info = NULL) {
  kept <- rowSums(G) > 0
  x <- hubmodel::as_groups(G[kept, ], nodes = "columns")
  if (!is.null(info)) hubmodel::group_info(x) <- info[kept, , drop = FALSE]
  list(x = x, pairs = pairs)
}

# The second of each pair does as the first does, that share of the time.
following <- function(choice, pairs, share) {
  for (i in seq_len(nrow(pairs))) {
    rows <- stats::runif(nrow(choice)) < share
    choice[rows, pairs[i, 2]] <- choice[rows, pairs[i, 1]]
  }
  choice
}

# From scans by animals of the patch that each is at, or NA if it is not seen.
patch_groups <- function(patch, pairs) {
  key <- (row(patch) - 1) * max(patch, na.rm = TRUE) + patch
  keys <- sort(unique(c(key)))
  G <- matrix(FALSE, length(keys), ncol(patch))
  G[cbind(match(key, keys), c(col(patch)))[!is.na(key), ]] <- TRUE
  animal_groups(G, pairs, data.frame(scan = row(patch)[match(keys, key)]))
}

# Each group's size is drawn first. Animals differ in how its log sways them. A
# third of them also shun sizes, by `middling`, that are far from the usual.
size_lovers <- function(n_groups = 1500, n = 40, couples = 5, spread = 0.6,
                        middling = 0) {
  size <- pmin(n / 2, ceiling(stats::rlnorm(n_groups, 1.3, 0.65)))
  wish <- outer(log(size) - 1.8, stats::rnorm(n, 0, spread)) +
    rep(stats::rnorm(n, 0, 0.4), each = n_groups) -
    middling * outer((log(size) - 1.6)^2, seq_len(n) %% 3 == 0) -
    log(stats::rexp(n_groups * n))
  pairs <- first_couples(couples)
  G <- t(apply(-following(wish, pairs, 0.25), 1, rank, ties.method = "random"))
  animal_groups(G <= size, pairs)
}

# In each scan every animal picks one of some patches, of which some are rich.
# `taste` is how much each minds that, and `seen` its chance of being recorded.
patch_choosers <- function(n_scans = 220, n = 40, couples = 5, patches = 8,
                           taste = stats::rnorm(n, 0.7, 0.5), seen = 0.85,
                           pairs = first_couples(couples), share = 0.25) {
  patch <- t(replicate(n_scans, max.col(
    outer(rep_len(taste, n), stats::rnorm(patches)) -
      log(stats::rexp(n * patches))
  )))
  patch <- following(patch, pairs, share)
  patch[stats::runif(length(patch)) > rep(seen, each = n_scans)] <- NA
  patch_groups(patch, pairs)
}

# Groups form anywhere in a square, of the animals whose ranges reach there.
home_ranges <- function(n_groups = 1500, n = 40, couples = 5, reach = 0.2) {
  anywhere <- function(n) complex(n, stats::runif(n), stats::runif(n))
  pairs <- first_couples(couples)
  home <- anywhere(n)
  home[pairs[, 2]] <- home[pairs[, 1]]
  place <- anywhere(n_groups)
  chance <- 0.5 * exp(-Mod(outer(place, home, "-"))^2 / (2 * reach^2))
  G <- following(stats::runif(length(chance)) < chance, pairs, 0.35)
  animal_groups(G, pairs, data.frame(x = Re(place), y = Im(place)))
}

# In each scan one of the focal animals is followed, and its group is recorded.
# Some couples have a focal animal in them, and some do not.
focal_follows <- function(n_scans = 1000, couples = 0, focals = 8) {
  data <- patch_choosers(n_scans, couples = couples, seen = 1, share = 0.4)
  focal <- sample(4 * seq_len(focals) - 3, n_scans, TRUE)
  info <- hubmodel::group_info(data$x)
  G <- as.matrix(data$x)
  kept <- G[cbind(seq_len(nrow(G)), focal[info$scan])] == 1
  animal_groups(G[kept, ], data$pairs, data.frame(focal = paste0("v", focal)))
}

# Each day some friends meet, and all who are linked that way form a group.
friends_web <- function(n_days = 150, n = 40, kind = "ring", meet = 0.25) {
  pairs <- if (kind == "ring") {
    cbind(rep(seq_len(n), 2), c(seq_len(n) %% n, (seq_len(n) + 1) %% n) + 1)
  } else {
    t(utils::combn(n, 2))[sample(choose(n, 2), 1.5 * n), ]
  }
  patch <- t(replicate(n_days, {
    group <- seq_len(n)
    for (i in which(stats::runif(nrow(pairs)) < meet)) {
      group[group == group[pairs[i, 2]]] <- group[pairs[i, 1]]
    }
    group
  }))
  patch_groups(patch, pairs)
}

# The second of each pair mostly moves on if it finds the first at its patch.
avoiders <- function(n_scans = 220, n = 40, patches = 8) {
  pairs <- first_couples(5)
  patch <- matrix(sample(patches, n_scans * n, TRUE), n_scans)
  for (i in seq_len(nrow(pairs))) {
    met <- patch[, pairs[i, 1]] == patch[, pairs[i, 2]] &
      stats::runif(n_scans) < 0.85
    patch[met, pairs[i, 2]] <- patch[met, pairs[i, 2]] %% patches + 1
  }
  patch_groups(patch, pairs)
}

# In each scan the animals arrive in a random order. Each picks a patch by its
# `taste` for rich ones, and by how much it `likes` those who are there, on
# average. `seen` is each one's chance of being recorded.
joiners <- function(likes, n_scans = 120, patches = 8, taste = 0.5,
                    seen = 0.9) {
  n <- nrow(likes)
  taste <- rep_len(taste, n)
  rich <- matrix(stats::rnorm(n_scans * patches), n_scans)
  arrival <- t(replicate(n_scans, sample(n)))
  patch <- matrix(0L, n_scans, n)
  for (turn in seq_len(n)) {
    who <- arrival[, turn]
    pull <- vapply(seq_len(patches), function(p) {
      rowSums(likes[who, ] * (patch == p)) / pmax(1, rowSums(patch == p))
    }, numeric(n_scans))
    patch[cbind(seq_len(n_scans), who)] <- max.col(
      pull + taste[who] * rich - log(stats::rexp(length(rich)))
    )
  }
  patch[stats::runif(length(patch)) > rep(seen, each = n_scans)] <- NA
  patch_groups(patch, NULL)$x
}

random_likes <- function(n, spread) {
  likes <- matrix(stats::rnorm(n^2, 0, spread / sqrt(2)), n)
  likes + t(likes)
}

# Animals with a sex and a table of `kin`. Pairs differ a little at random. The
# sexes do not mind each other, unless that is "planted".
sexed_animals <- function(design, n = if (design == "few") 20 else 40) {
  male <- sample(rep_len(c(TRUE, FALSE), n))
  alike <- function(value) outer(value, value, "==")
  family <- sample(8, n, TRUE)
  if (design == "correlated") family <- sample(4, n, TRUE) + 3 * male
  likes <- random_likes(n, 0.5) + switch(design,
    cliques = ,
    few = 2 * alike(sample(5, n, TRUE)),
    correlated = 1.5 * alike(family),
    planted = 0.25 * alike(male),
    planted_cliques = 0.5 * alike(male) + 2 * alike(sample(5, n, TRUE)),
    0
  )
  x <- if (design == "site") {
    sites <- lapply(c(TRUE, FALSE), function(own) {
      joiners(likes, 90, seen = ifelse(male == own, 0.9, 0.3))
    })
    site <- rep(1:2, vapply(sites, nrow, 0))
    hubmodel::`group_info<-`(do.call(rbind, sites), data.frame(site))
  } else {
    joiners(
      likes,
      taste = 0.5 + 0.8 * male * (design == "gregarious"),
      seen = 0.9 * (1 - 0.4 * male * (design == "overlooked"))
    )
  }
  hubmodel::node_info(x) <- data.frame(
    node = colnames(x), sex = ifelse(male, "male", "female")
  )
  at <- which(upper.tri(likes), arr.ind = TRUE)
  kin <- data.frame(
    a = colnames(x)[at[, 1]], b = colnames(x)[at[, 2]],
    kin = alike(family)[at] + 0
  )
  list(x = x, kin = kin)
}

# A logger's reads at feeders, in seconds. Birds visit alone, and the second of
# a couple comes along on half of the first's visits. A visit lasts about `stay`
# seconds, in which a bird is read every few.
feeder_reads <- function(n_visits = 6000, n = 40, couples = 8, sites = 4,
                         stay = 20, days = 20) {
  pairs <- first_couples(couples)
  habit <- matrix(stats::rgamma(n * sites, 1), n)
  habit[pairs[, 2], ] <- habit[pairs[, 1], ]
  cell <- sample(length(habit), n_visits, TRUE, habit)
  visits <- data.frame(
    bird = row(habit)[cell], site = col(habit)[cell],
    time = 86400 * (sample(days, n_visits, TRUE) + 0.4 * stats::runif(n_visits))
  )
  along <- visits[visits$bird %in% pairs[, 1] & stats::runif(n_visits) < 0.5, ]
  along$bird <- along$bird + 1
  along$time <- along$time + stats::rnorm(nrow(along), 0, stay / 2)
  visits <- rbind(visits, along)
  lasts <- stats::rlnorm(nrow(visits), log(stay), 0.7)
  visit <- rep(seq_along(lasts), 1 + stats::rpois(length(lasts), sqrt(lasts)))
  into <- lasts[visit] * stats::runif(length(visit))
  reads <- data.frame(
    tag = paste0("v", visits$bird)[visit],
    site = make.unique(rep_len(LETTERS, sites))[visits$site][visit],
    time = round(visits$time[visit] + into)
  )
  list(reads = reads, pairs = pairs)
}

# How many of the real pairs are among those ties, and how many others.
pair_rates <- function(ties, data, kept = ties$q.value < 0.05) {
  ends <- matrix(paste0("v", data$pairs), ncol = 2)
  real <- paste(ties$from, ties$to)[kept] %in%
    c(paste(ends[, 1], ends[, 2]), paste(ends[, 2], ends[, 1]))
  c(found = sum(real), false = sum(!real))
}

# Each group is an outing of one of four parties, or of none, and any animal may
# drop in. `turnout` has each member's chance of coming on its party's outings:
# a leader's is 1. The first members of the parties are v1 to v4.
outings <- function(turnout, n_groups, n = 24, drop_in = 0.06) {
  chance <- matrix(drop_in, 5, n)
  chance[5, ] <- 2 * drop_in
  members <- seq_len(4 * length(turnout))
  chance[cbind(1:4, members)] <- rep(turnout, each = 4)
  chance <- chance[sample(5, n_groups, TRUE, c(1, 1, 1, 1, 3)), ]
  animal_groups(stats::runif(length(chance)) < chance, NULL)$x
}

# Each group comes from one community, whose members are `inside` times as
# likely to be in it as the others.
community_groups <- function(sizes, n_groups = 1500, inside = 12) {
  home <- rep(seq_along(sizes), sizes)
  from <- sample(home, n_groups, TRUE)
  chance <- ifelse(outer(from, home, "=="), 0.3, 0.3 / inside)
  animal_groups(stats::runif(length(chance)) < chance, NULL)$x
}
