# What strata, places, windows and times cost, against the plain selection on
# the same groups. No subsamples are drawn.
against_plain <- function(work, x, ...) {
  control <- hub_control(subsamples = 0)
  times <- race(
    plain = function() select(x, control = control),
    told = function() select(x, ..., control = control), rounds = 1
  )
  data.frame(work = work, t(times))
}
x <- hub_sample(basket_design(20, 600, 6, 6), 9000)
rbind(
  against_plain("strata of 50 groups", x, strata = rep(1:180, each = 50)),
  against_plain("`place`", x, place = matrix(stats::runif(18000), ncol = 2)),
  against_plain("`windows = \"seen\"`", x, windows = "seen"),
  against_plain("`time`", x, time = 1:9000)
)
