# Real and false ties, and false hubs and crowds, in the designs of
# helper-animals.R: when chance is told how the animals were watched, and when
# it is `plain`, knowing only sizes and sightings.
designs <- list(
  sizes = list(draw = size_lovers),
  patches = list(draw = patch_choosers),
  ranges = list(draw = home_ranges, told = list(place = c("x", "y"))),
  focals = list(draw = focal_follows, told = list(focal = "focal")),
  focal_couples = list(
    draw = function() focal_follows(couples = 5), told = list(focal = "focal")
  )
)
simulate_cells(data.frame(design = names(designs)), function(cell) {
  design <- designs[[cell$design]]
  data <- design$draw()
  measure <- function(told) {
    fit <- do.call(hub_select, c(list(data$x), told))
    c(
      pair_rates(do.call(hub_ties, c(list(data$x), told)), data),
      false_hubs = false_hubs(fit, data), hubs = length(hubs(fit)),
      crowds = glance(fit)$n_crowds
    )
  }
  c(measure(design$told), plain = measure(list(gregarious = FALSE)))
})
