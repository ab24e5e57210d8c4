# Effects in two field studies: kinship and range overlap among the Shark Bay
# dolphins, and being of one sex among woodpeckers and nuthatches at feeders.
dolphins <- field_study("sharkbay")
if (!is.null(dolphins)) {
  pairs <- field_table("sharkbay-pairs")
  pairs$kin <- stats::relevel(factor(pairs$kin), "unrelated")
  windows <- field_table("sharkbay-nodes")
  windows[c("from", "to")] <- lapply(windows[c("from", "to")], as.Date)
  fits <- list(dolphins = hub_effects(
    dolphins, together ~ kin + range_overlap, pairs,
    time = as.Date(group_info(dolphins)$time), windows = windows
  ))
  birds <- field_table("feeders-nodes")
  birds$sex[birds$sex == "U"] <- NA
  for (species in c("dowo", "wbnu")) {
    x <- field_study(paste0("feeders-", species))
    node_info(x) <- birds
    fits[[species]] <- suppressMessages(suppressWarnings(
      hub_effects(x, together ~ same(sex), strata = "site")
    ))
  }
  do.call(rbind, Map(function(fit, study) {
    cbind(study, nodes = fit$nodes, tidy(fit))
  }, fits, names(fits)))
}
