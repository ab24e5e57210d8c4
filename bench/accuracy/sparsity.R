grDevices::pdf(NULL)
rbind(hub_paper("figureS2", replicates), hub_paper("figureS3", replicates))
