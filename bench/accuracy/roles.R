# Who is called "sole", where there are leaders and where there are none.
designs <- list(
  `2 equal friends` = function() outings(rep(0.7, 2), 2000),
  `3 equal friends` = function() outings(rep(0.7, 3), 2000),
  `4 equal friends` = function() outings(rep(0.7, 4), 2000),
  `2 close friends` = function() outings(rep(0.9, 2), 2000),
  `3 close friends` = function() outings(rep(0.9, 3), 2000),
  `4 close friends` = function() outings(rep(0.9, 4), 2000),
  `leader and 1 follower` = function() outings(c(1, 0.6), 3000),
  `leader and 1 follower, small groups` = function() {
    outings(c(1, 0.6), 3000, drop_in = 0.02)
  },
  `leader and 3 followers` = function() outings(c(1, 0.6, 0.6, 0.6), 3000),
  uneven = function() hub_sample(uneven_design(), 1500)
)
simulate_cells(data.frame(design = names(designs)), function(cell) {
  x <- designs[[cell$design]]()
  leaders <- if (cell$design == "uneven") {
    levels(true_hubs(x))[-1]
  } else if (startsWith(cell$design, "leader")) {
    paste0("v", 1:4)
  }
  found <- tidy(hub_select(x), "rho")[-1, ]
  sole <- found$hub[found$role == "sole"]
  c(
    hubs = nrow(found), wrong_sole = sum(!sole %in% leaders),
    leaders_sole = sum(sole %in% leaders) / length(leaders),
    most_nodes = nrow(found) > ncol(x) / 2
  )
})
