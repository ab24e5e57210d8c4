# Groups that last or are recorded again, among 40 animals with five couples or
# none. "none" has independent groups. The generators are in societies.R.
cells <- data.frame(kind = c("herds", "whole herds", "scans", "follow", "none"))

# Each day one herd may split in two at random, and two may merge.
whole_herds <- function(likes, days = 200) {
  herd <- sample(8, 40, TRUE)
  mates <- which(likes > 0 & upper.tri(likes), arr.ind = TRUE)
  patch <- matrix(0L, days, 40)
  for (day in seq_len(days)) {
    leaves <- stats::runif(40) < 0.5
    loyal <- mates[stats::runif(nrow(mates)) < 0.9, , drop = FALSE]
    leaves[loyal[, 2]] <- leaves[loyal[, 1]]
    herd[herd == sample(herd, 1) & leaves] <- max(herd) + 1
    if (length(unique(herd)) > 8) {
      two <- sample(unique(herd), 2)
      herd[herd == two[1]] <- two[2]
    }
    patch[day, ] <- herd <- match(herd, unique(herd))
  }
  observe(patch, found = 0.5, traits = data.frame(sex = balanced(40)))
}
draw <- function(kind, likes) {
  if (kind == "whole herds") whole_herds(likes) else serial_study(kind, likes)
}
passing <- function(ties) {
  ends <- cbind(match(ties$from, ids(40)), match(ties$to, ids(40)))
  couples(40, 5, 1)[ends[ties$q.value < 0.05, , drop = FALSE]] > 0
}
simulate_cells(cells, function(cell) {
  null <- draw(cell$kind, couples(40, 0, 0))
  x <- draw(cell$kind, couples(40, 5, 1.5))
  count <- function(x, ...) passing(hub_ties(x, ...))
  c(
    false = length(count(null)), couples = sum(count(x)) / 5,
    false_untimed = length(count(null, time = FALSE)),
    couples_untimed = sum(count(x, time = FALSE)) / 5
  )
})
