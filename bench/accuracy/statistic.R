# hub_test() of the spread of the simple ratio: the share of data sets in which
# it is significant, and in which the test is refused.
spread <- function(x) {
  ratio <- association(x, "SRI")
  stats::sd(ratio[upper.tri(ratio)])
}
none <- matrix(0, 40, 40)
in_woods <- function(scans, dated) {
  info <- data.frame(wood = rep_len(c("east", "west"), scans))
  if (dated) info$time <- seq_len(scans)
  seen <- ifelse(outer(info$wood == "east", 1:40 > 20, "=="), 0.9, 0.3)
  observe(fresh_scans(none, scans, 8), info, seen = seen)
}
designs <- list(
  sites = function() {
    wood <- rep(c("east", "west"), 800)
    chance <- ifelse(outer(wood == "east", 1:40 > 20, "=="), 0.9, 0.3) / 8
    x <- as_groups(stats::runif(length(chance)) < chance)
    `group_info<-`(x, data.frame(wood))
  },
  `sites, in scans with times` = function() in_woods(200, TRUE),
  `sites, in scans with no times` = function() in_woods(200, FALSE),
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
