# The similarity of two periods, and how often no change is rejected at the 5%
# level, beside the correlation of the simple ratios. The second period is
# watched as the first was, or for half as long, with other animals easy to see
# and larger groups. The society is the same, or new.
cells <- data.frame(
  society = c("same", "same", "new"), watched = c("alike", "otherwise", "alike")
)
simulate_cells(cells, function(cell) {
  likes <- random_likes(40, 1.2)
  seen <- stats::runif(40, 0.4, 1)
  first <- joiners(likes, 300, seen = seen)
  if (cell$society == "new") likes <- random_likes(40, 1.2)
  second <- if (cell$watched == "alike") {
    joiners(likes, 300, seen = seen)
  } else {
    joiners(likes, 150, patches = 6, seen = sample(seen))
  }
  found <- hub_compare(
    rbind(first, second), rep(1:2, c(nrow(first), nrow(second)))
  )
  ratios <- function(x) association(x, "simple_ratio")[upper.tri(likes)]
  c(
    similarity = found$similarity, rejected = found$p.value < 0.05,
    correlation = stats::cor(ratios(first), ratios(second))
  )
}, times = 10 * replicates)
