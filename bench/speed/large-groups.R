# The default selection on 200 groups that are drawn at random from three times
# as many nodes as each has members.
do.call(rbind, lapply(c(100, 200, 400, 800, 1600), function(size) {
  x <- as_groups(replicate(200, sample(3 * size, size), simplify = FALSE))
  data.frame(size = size, seconds = seconds(function() select(x)))
}))
