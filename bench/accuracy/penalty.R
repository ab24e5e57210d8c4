hub_paper("table3", replicates)
