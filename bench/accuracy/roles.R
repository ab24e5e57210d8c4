# The share of the true hubs that are found and called "sole", and the roles of
# the bakery's hubs.
cells <- data.frame(design = "uneven", n_groups = c(500, 2000))
table <- simulate_cells(cells, function(cell) {
  model <- uneven_design()
  found <- tidy(hub_select(hub_sample(model, cell$n_groups)), "rho")
  c(sole = mean(hubs(model) %in% found$hub[found$role %in% "sole"]))
})
bakery <- real_groups("bakery")
if (!is.null(bakery)) {
  role <- tidy(hub_select(bakery), "rho")$role[-1]
  cbind(
    table,
    bakery_hubs = length(role), bakery_sole = sum(role == "sole"),
    bakery_joint = sum(role == "joint")
  )
}
