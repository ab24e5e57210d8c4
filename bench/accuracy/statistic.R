# hub_test() of the spread of the simple ratio: the share of data sets in which
# it is significant, and in which the test is refused.
spread <- function(x) {
  ratio <- association(x, "SRI")
  stats::sd(ratio[upper.tri(ratio)])
}
none <- matrix(0, 40, 40)
designs <- list(
  sites = function() {
    wood <- rep(c("east", "west"), 100)
    seen <- ifelse(outer(wood == "east", 1:40 > 20, "=="), 0.9, 0.3)
    observe(fresh_scans(none, 200, 8), data.frame(wood), seen = seen)
  },
  gregariousness = function() size_lovers(800, couples = 0)$x,
  `dated herds` = function() serial_study("herds", none),
  families = function() {
    observe(fresh_scans(0.5 * alike(rep(1:10, each = 4)), 100, 8))
  }
)
simulate_cells(data.frame(design = names(designs)), function(cell) {
  test <- tryCatch(
    hub_test(designs[[cell$design]](), 39, spread),
    hubmodel_error_time = function(error) NULL
  )
  c(significant = isTRUE(test$p.value <= 0.05), refused = is.null(test))
})
