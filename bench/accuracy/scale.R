# Hubs that should not be there: among 50,000 nodes in groups of five, and in
# the 75,000 synthetic receipts, whose first 5,000 have 14 bundles.
receipts <- real_groups("receipts")
if (!is.null(receipts)) {
  cell <- data.frame(receipts = length(hubs(hub_select(receipts))))
  simulate_cells(cell, times = 4, function(cell) {
    party_rates(fives(50000))[c("tpr", "false", "crowds")]
  })
}
