# What strata and times cost, against the plain selection on the same groups.
against_plain <- function(work, x, ...) {
  times <- race(
    plain = function() select(x), told = function() select(x, ...), rounds = 3
  )
  data.frame(work = work, t(times))
}
plain_groups <- function(n_groups) field_data(NULL, n_groups)$x
few <- plain_groups(5000)
many <- plain_groups(50000)
rbind(
  against_plain(
    "50 strata, 5,000 groups", few,
    strata = sample(50, nrow(few), TRUE)
  ),
  against_plain(
    "50 strata, 50,000 groups", many,
    strata = sample(50, nrow(many), TRUE)
  ),
  against_plain("50,000 ordered groups", many, time = "time"),
  against_plain(
    "50,000 ordered groups, 70% repeats", field_data("repeats", 50000)$x,
    time = "time"
  )
)
