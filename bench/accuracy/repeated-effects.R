# The effect of sex on who is together, from all records with `time`, over that
# from the independent ones alone.
likes <- function(sex) 0.15 * alike(sex)
designs <- list(
  `groups recorded again` = function(sex) {
    x <- observe(fresh_scans(likes(sex), 100, 8))
    again <- rep(seq_len(nrow(x)), 1 + stats::rgeom(nrow(x), 0.4))
    list(x = x[again, ], time = seq_along(again), fresh = !duplicated(again))
  },
  `five scans a day` = function(sex) {
    time <- 24 * rep(1:100, each = 5) + 1:5 / 2
    x <- observe(daily_scans(likes(sex), 100, 5, 8, 0.2), data.frame(time))
    time <- group_info(x)$time
    list(x = x, time = time, fresh = time %% 24 == 2.5)
  }
)
effects <- simulate_cells(data.frame(design = names(designs)), function(cell) {
  sex <- balanced(40)
  study <- designs[[cell$design]](sex)
  node_info(study$x) <- data.frame(node = ids(40), sex)
  effect <- function(x, ...) {
    coef(suppressMessages(hub_effects(x, together ~ same(sex), ...)))[[1]]
  }
  fresh <- effect(study$x[study$fresh, ])
  c(fresh = fresh, excess = effect(study$x, time = study$time) - fresh)
})
transform(effects, ratio = 1 + excess / fresh, ratio_se = excess_se / fresh)
