# Who started each group of three or more, where that is on record. Ties count
# as a random pick among them.
judge <- function(x, truth, score, among = TRUE) {
  sizes <- summary(x)$sizes
  group <- rep(seq_along(sizes), sizes)
  top <- stats::ave(score, group, FUN = max)
  tied <- score >= top - 1e-12
  right <- tied & unlist(members(x)) == truth[group]
  right <- rowsum(right + 0, group) / rowsum(tied + 0, group)
  used <- (sizes >= 3 & among & truth != "(none)")[unique(group)]
  c(right = mean(right[used]), stated = mean(top[!duplicated(group)][used]))
}

guesses <- function(x, truth, name) {
  node <- unlist(members(x))
  seen <- summary(x)$frequency[node]
  right <- function(score) judge(x, truth, score)[["right"]]
  hub <- augment(suppressMessages(hub_select(x)))
  used <- hub$size >= 3 & truth != "(none)"
  data.frame(
    data = name, groups = sum(used), random = right(0 * seen),
    frequent = right(seen), rarest = right(-seen),
    posterior.right = mean((hub$.hub == truth)[used]),
    posterior.stated = mean(hub$.probability[used]),
    unaided = t(judge(x, truth, hub_initiators(x)$score))
  )
}

# The share right among the unlabelled groups, beside two rivals.
with_labels <- function(x, truth, share) {
  known <- stats::runif(nrow(x)) < share
  node <- factor(unlist(members(x)), colnames(x))
  group <- rep(seq_len(nrow(x)), summary(x)$sizes)
  led <- table(factor(truth[known], colnames(x)))
  rate <- (led + 0.5) / (table(node[known[group]]) + 2)
  labels <- replace(truth, !known, NA)
  c(
    judge(x, truth, hub_initiators(x, labels)$score, !known),
    rate = judge(x, truth, as.vector(rate[node]), !known)[["right"]],
    alone = if (ncol(x) < 1000) labelled_alone(x, truth, known) else NA
  )
}

labelled_alone <- function(x, truth, known) {
  starters <- setdiff(truth[known], "(none)")
  fit <- hub_fit(
    x[known, ], starters,
    method = "shrinkage", labels = truth[known]
  )
  posterior <- predict(fit, x, "posterior")
  at <- cbind(
    rep(seq_len(nrow(x)), summary(x)$sizes),
    match(unlist(members(x)), colnames(posterior))
  )
  judge(
    x, truth, pmax(log(posterior[at]), -1e4, na.rm = TRUE), !known
  )[["right"]]
}

sets <- real_sets("enron", "senate-110", "korea-17", "dblp")
if (!is.null(sets)) {
  sets$design <- hub_sample(hub_design(10, 100, variant = "script"), 2000)
  group_info(sets$design) <- data.frame(
    hub = as.character(true_hubs(sets$design))
  )
  do.call(rbind, Map(function(x, name) {
    truth <- group_info(x)$hub
    cells <- data.frame(guesses(x, truth, name), labelled = c(0.01, 0.1, 0.5))
    simulate_cells(
      cells, function(cell) with_labels(x, truth, cell$labelled),
      max(2, replicates %/% 10)
    )
  }, sets, names(sets)))
}
