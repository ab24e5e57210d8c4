# The largest gap between an edge's probability in hub_select(), and in
# hub_fit() with the same hubs and crowds, and the largest factor between the
# lifts of a sure edge. The first design is that of "Getting started", with one
# more follower.
flocks <- function() {
  chances <- rbind(
    c(1, 0.7, 0.6, 0.6, rep(0.03, 4), 0.2, rep(0.03, 3)),
    c(rep(0.03, 4), rep(0.6, 4), rep(0.03, 4)), c(rep(0.15, 8), rep(0.3, 4))
  )
  from_chances(chances[rep(1:3, 400), ])
}
designs <- list(flocks = flocks, half = function() communities(1000, led = 3))
simulate_cells(data.frame(design = names(designs)), function(cell) {
  x <- designs[[cell$design]]()$x
  selected <- hub_select(x)
  a <- tidy(selected)
  b <- tidy(hub_fit(x, hubs(selected), crowds = TRUE))
  gap <- max(abs(a$probability - b$probability), na.rm = TRUE)
  sure <- which(a$probability > 0.9)
  c(
    gap = gap, beyond = gap > 0.1,
    factor = exp(max(abs(log(a$lift / b$lift))[sure]))
  )
})
