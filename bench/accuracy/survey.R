# Societies with no preferences, whose groups hold how they were watched. No
# call names a survey argument. Each figure is a count or a share of false
# claims, and `untold` is the number of false ties with the survey turned off.
societies <- list(
  sites = function() {
    sex <- balanced(40)
    wood <- rep(c("east", "west"), 100)
    observe(
      fresh_scans(matrix(0, 40, 40), 200, 8), data.frame(Q = wood),
      seen = ifelse(outer(wood == "east", sex == "m", "=="), 0.9, 0.3),
      traits = data.frame(sex)
    )
  },
  `dated herds` = function() {
    x <- serial_study("herds", matrix(0, 40, 40))
    day <- group_info(x)$day
    group_info(x) <- data.frame(When = as.Date("2020-01-01") + day)
    x
  },
  `home ranges` = function() home_ranges(couples = 0)$x,
  focals = function() focal_follows()$x,
  `births and deaths` = function() turnover_study(matrix(0, 60, 60))$x
)
simulate_cells(data.frame(design = names(societies)), function(cell) {
  x <- with_idle_columns(societies[[cell$design]]())
  if (is.null(node_info(x)$sex)) {
    node_info(x) <- data.frame(node_info(x), sex = balanced(ncol(x)))
  }
  term <- if (is.null(node_info(x)$born)) ~ same(sex) else ~ gap(born)
  late <- seq_len(nrow(x)) > nrow(x) / 2
  untold <- x
  group_info(untold) <- NULL
  suppressWarnings(c(
    ties = glance(hub_ties(x))$passing, parties = n_parties(hub_select(x)),
    effect = tidy(hub_effects(x, term))$p.value < 0.05,
    change = isTRUE(hub_compare(x, late)$p.value < 0.05),
    communities = glance(hub_communities(x, times = 19))$p.value <= 0.05,
    untold = glance(hub_ties(untold))$passing
  ))
})
