# The largest community can hide in the null, and a liking for middling sizes
# can pass for a party.
designs <- list(
  `communities of 18, 10 and 8` = function() {
    hub_select(community_groups(c(18, 10, 8)))
  },
  `communities of 12, 12 and 12` = function() {
    hub_select(community_groups(c(12, 12, 12)))
  },
  `four cliques among others` = function() {
    hub_select(
      outings(rep(0.5, 4), 2000)
    )
  },
  `middling sizes` = function() {
    hub_select(size_lovers(1500, 30, 0, 0, middling = 2)$x)
  },
  `middling sizes, with time` = function() {
    x <- size_lovers(1500, 30, 0, 0, middling = 2)$x
    hub_select(x, time = seq_len(nrow(x)))
  }
)
simulate_cells(data.frame(design = names(designs)), function(cell) {
  fit <- designs[[cell$design]]()
  c(crowds = glance(fit)$n_crowds, any_party = n_parties(fit) > 0)
})
