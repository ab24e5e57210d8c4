# The two recipes of vignette("field-sheet"), with and without a planted effect:
# how often each finds a positive effect at P < 0.05, and how often a negative.
source("tests/testthat/helper-recipes.R")
cells <- data.frame(
  recipe = rep(c("species", "sex"), each = 2), planted = c(FALSE, TRUE)
)
simulate_cells(cells, times = 5 * replicates, function(cell) {
  test <- if (cell$recipe == "species") {
    species_recipe(species_flocks(if (cell$planted) 2 else 1))
  } else {
    sex_recipe(sexed_flocks(if (cell$planted) 0.9 else 0.5))
  }
  found <- test[["p"]] < 0.05
  c(
    positive = found && test[["slope"]] > 0,
    negative = found && test[["slope"]] < 0
  )
})
