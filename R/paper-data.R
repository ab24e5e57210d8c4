# The paper's tables on its two data sets, for hub_paper().

# The paper's data if they are at hand, and their simulated twin if not.
real_or_twin <- function(name) {
  tryCatch(hub_data(name), hubmodel_error = function(error) {
    inform(
      "simulated", "Using the SIMULATED twin of the ", name, " data, so the ",
      "results are not the paper's. ", conditionMessage(error)
    )
    switch(name,
      passerines = hubmodel::passerines_sim,
      bakery = hubmodel::bakery_sim
    )
  })
}

# Only the twins know their true hubs.
data_label <- function(x, name) {
  if (is.null(x$truth)) name else "simulated twin"
}

species_table <- function() {
  birds <- hubmodel::passerine_species
  species <- factor(birds$species, unique(birds$species))
  data.frame(
    species = levels(species), birds = tabulate(species),
    columns = tapply(birds$column, species, function(columns) {
      paste(unique(range(columns)), collapse = " to ")
    })
  )
}

# The paper's hub sets, as column numbers named by lambda.
paper_hub_sets <- function(name) {
  sets <- paper_table("paper-hub-sets.csv")
  sets <- sets[startsWith(sets$data, name), ]
  stats::setNames(lapply(strsplit(sets$hubs, " "), as.integer), sets$lambda)
}

# The penalty with the paper's candidates, values of lambda, criterion and
# starts.
select_as_paper <- function(x, name, algorithm) {
  hub_select(
    x, seq_len(c(passerines = 55, bakery = 40)[[name]]), "penalty",
    as.numeric(names(paper_hub_sets(name))), "BIC",
    control = hub_control(starts = 20), algorithm = algorithm
  )
}

# The paper's hub sets and ours, each refitted here without the penalty. Ours
# also have the penalised `objective` at which their search ended.
hub_sets_table <- function(name) {
  x <- real_or_twin(name)
  printed <- do.call(rbind, lapply(paper_hub_sets(name), function(hubs) {
    fit <- hub_fit(x, hubs)
    list2DF(list(
      hubs = list(hubs(fit)), loglik = fit$loglik, AIC = stats::AIC(fit),
      BIC = stats::BIC(fit), objective = NA
    ))
  }))
  ours <- lapply(c("paper", "path"), function(algorithm) {
    select_as_paper(x, name, algorithm)$path[names(printed)]
  })
  table <- data.frame(
    lambda = as.numeric(names(paper_hub_sets(name))),
    from = rep(c("the paper", "Algorithm 1", "our path"), each = nrow(printed)),
    data = data_label(x, name), rbind(printed, ours[[1]], ours[[2]]),
    row.names = NULL
  )
  table$hubs <- vapply(table$hubs, function(hubs) {
    if (length(hubs) == 0) "none" else toString(match(hubs, x$nodes))
  }, "")
  table[-(1:4)] <- round(table[-(1:4)], 1)
  table[order(table$lambda), ]
}

# The share of resamples that choose each bird, for those that reach a tenth.
bootstrap_table <- function(times) {
  x <- real_or_twin("passerines")
  printed <- paper_table("paper-bootstrap.csv", row.names = 1)
  shares <- lapply(c("paper", "path"), function(algorithm) {
    fit <- select_as_paper(x, "passerines", algorithm)
    t(hub_bootstrap(fit, times)$by_lambda)
  })
  paper <- 0 * shares[[1]]
  paper[rownames(printed), ] <- as.matrix(printed)
  all <- rbind(paper, shares[[1]], shares[[2]])
  table <- data.frame(
    bird = rownames(all),
    from = rep(c("the paper", "Algorithm 1", "our path"), each = nrow(paper)),
    data = rep(c("passerines", data_label(x, "passerines")), 1:2 * nrow(paper)),
    round(all, 2),
    largest_se = round(sqrt(apply(all * (1 - all), 1, max) / times), 2),
    row.names = NULL, check.names = FALSE
  )
  table$largest_se[table$from == "the paper"] <- NA
  table <- table[table$bird %in% rownames(all)[apply(all, 1, max) >= 0.1], ]
  table[order(match(table$bird, x$nodes)), ]
}
