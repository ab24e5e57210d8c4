# Groups with ties that were recorded apart from them, and made-up ones.

tie_studies <- c("school", "baboons", "senate", "uwcse", "enron")

# The groups `x` and the known `pairs`, or NULL where the files are not at hand.
tie_study <- function(name) {
  paths <- lapply(paste0("ties/", name, c("", "-pairs"), ".tsv"), shared_file)
  if (any(lengths(paths) == 0)) {
    return(NULL)
  }
  tables <- lapply(paths, utils::read.delim, colClasses = "character")
  list(
    x = hubmodel::as_groups(strsplit(tables[[1]]$members, " ")),
    pairs = tables[[2]]
  )
}

# Pairs of equal score all count at the last of their ranks.
average_precision <- function(score, tie) {
  above <- rank(-score, ties.method = "max")[tie]
  mean(rank(-score[tie], ties.method = "max") / above)
}

# Nodes of uneven popularity in groups of uneven size. In each of 15 pairs, the
# second follows the first into that share of its groups.
planted_pairs <- function(n_groups, n_nodes, log_odds, follows) {
  logits <- outer(
    stats::rnorm(n_groups, 0, 0.7), stats::rnorm(n_nodes, log_odds, 0.7), "+"
  )
  G <- matrix(stats::runif(length(logits)) < stats::plogis(logits), n_groups)
  first <- 2 * seq_len(15) - 1
  G[, first + 1] <- G[, first + 1] |
    G[, first] & stats::runif(15 * n_groups) < follows
  list(
    G = G[rowSums(G) > 0, colSums(G) > 0 | seq_len(n_nodes) <= 30] * 1,
    planted = cbind(first, first + 1)
  )
}

# The adjacency matrix that backbone's SDSM keeps at a false discovery rate of
# 5%.
sdsm_backbone <- function(G) {
  kept <- if (utils::packageVersion("backbone") >= "3") {
    backbone::backbone_from_projection(t(G), model = "sdsm", mtc = "BH")
  } else {
    backbone::sdsm(t(G), alpha = 0.05, mtc = "BH")
  }
  if (is.list(kept)) kept$backbone else kept
}
