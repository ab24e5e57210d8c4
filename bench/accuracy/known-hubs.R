rbind(hub_paper("table1", replicates), hub_paper("table2", replicates))
