# The similarity of two periods, and how often a change is claimed at the 5%
# level. The society is the same, or new.
new_families <- function(liking) {
  replicate(2, simplify = FALSE, {
    observe(fresh_scans(liking * alike(balanced(40, 1:8)), 64, 8))
  })
}
designs <- list(
  `same, watched alike` = function() {
    likes <- random_likes(40, 1.2)
    list(joiners(likes, 150), joiners(likes, 150))
  },
  `same, watched otherwise` = function() {
    likes <- random_likes(40, 1.2)
    seen <- stats::runif(40, 0.3, 1)
    list(
      joiners(likes, 300, seen = seen),
      joiners(likes, 150, patches = 5, seen = sample(seen))
    )
  },
  `same, in lasting herds` = function() {
    x <- serial_study("herds", couples(40, 15, 2), effort = 2)
    early <- group_info(x)$day <= 200
    list(x[early, ], x[!early, ])
  },
  `no ties` = function() replicate(2, joiners(random_likes(40, 0), 70), FALSE),
  `new, with very weak ties` = function() new_families(0.4),
  `new, with weak ties` = function() new_families(0.45),
  new = function() replicate(2, joiners(random_likes(40, 1.2), 300), FALSE)
)
simulate_cells(data.frame(design = names(designs)), function(cell) {
  parts <- designs[[cell$design]]()
  found <- suppressWarnings(hub_compare(
    do.call(rbind, parts), rep(1:2, vapply(parts, nrow, 0)),
    time = if (cell$design == "same, in lasting herds") "time"
  ))
  c(judged = !is.na(found$similarity), rejected = found$p.value < 0.05)
}, times = 5 * replicates)
