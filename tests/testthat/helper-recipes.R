# The recipes of vignette("field-sheet"), and flocks to try them on. In both,
# one kind of bird is seen twice as often, which must not pass for an effect.

# Hubs bring in birds of their own species at `preference` times the odds.
species_flocks <- function(preference, n_nodes = 45, n_hubs = 9) {
  species <- sample(rep_len(c("a", "b", "c"), n_nodes))
  odds <- exp(stats::rnorm(n_nodes, -2.6, 0.4)) * (1 + (species == "a"))
  A <- outer(species[seq_len(n_hubs)], species, "==")
  A <- sweep(preference^A * exp(stats::rnorm(length(A), 0, 0.3)), 2, odds, "*")
  A <- A / (1 + A)
  diag(A) <- 1
  model <- hubmodel::hub_model(rep(1 / n_hubs, n_hubs), A, seq_len(n_hubs))
  x <- hubmodel::hub_sample(model, 900)
  hubmodel::node_info(x) <- data.frame(node = colnames(x), species)
  x
}

species_recipe <- function(flocks) {
  ties <- hubmodel::hub_ties(flocks)
  birds <- hubmodel::tidy(ties, "nodes")
  both_seen <- outer(birds$groups, birds$groups)^0.75
  matrices <- list(
    network = as.matrix(ties) / both_seen, both_seen = both_seen,
    same_species = outer(birds$species, birds$species, "==") + 0
  )
  # asnipe looks for a formula's matrices in the caller's frame.
  test <- with(matrices, asnipe::mrqap.dsp(
    network ~ same_species + both_seen,
    randomisations = 200
  ))
  c(slope = test$coefficients[[2]], p = test$P.values[[2]])
}

# Thirty of 150 birds are hubs, each of them `male` with that chance.
sexed_flocks <- function(male, n_nodes = 150, n_hubs = 30) {
  hub <- seq_len(n_nodes) <= n_hubs
  is_male <- stats::runif(n_nodes) < ifelse(hub, male, 0.5)
  chance <- exp(stats::rnorm(n_nodes, -4.2, 0.5)) * (1 + is_male)
  A <- matrix(chance, n_hubs + 1, n_nodes, byrow = TRUE)
  for (k in seq_len(n_hubs)) A[k + 1, sample(n_nodes, 5)] <- 0.5
  A[cbind(seq_len(n_hubs) + 1, seq_len(n_hubs))] <- 1
  rho <- prop.table(c(n_hubs, stats::runif(n_hubs, 0.5, 1.5)))
  x <- hubmodel::hub_sample(hubmodel::hub_model(rho, A, which(hub)), 1200)
  hubmodel::node_info(x) <- data.frame(
    node = colnames(x), sex = ifelse(is_male, "male", "female")
  )
  x
}

sex_recipe <- function(flocks) {
  fit <- hubmodel::hub_select(flocks)
  birds <- hubmodel::node_info(fit)
  birds$hub <- birds$node %in% hubmodel::hubs(fit)
  birds$seen <- stats::coef(fit)$A["(none)", ]
  model <- stats::glm(hub ~ sex + log(seen), stats::binomial, birds)
  table <- stats::coef(summary(model))
  c(slope = table["sexmale", 1], p = table["sexmale", 4])
}
