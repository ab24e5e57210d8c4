# Every exported function and its main methods: the seconds, and the most memory
# that R held, at 100 nodes x 2,000 groups, at ten times the groups, and at ten
# times both. Calls that repeat a fit are given few repeats.
study_of <- function(n_nodes, n_groups) {
  model <- basket_design(n_nodes / 20, n_nodes, 4, 4)
  x <- hub_sample(model, n_groups)
  x <- x[summary(x)$sizes > 0, ]
  n <- nrow(x)
  node_info(x) <- data.frame(node = colnames(x), sex = c("f", "m"))
  reads <- as.data.frame(x)[c("group", "node")]
  reads$second <- 600 * match(reads$group, unique(reads$group))
  file <- tempfile(fileext = ".csv")
  utils::write.csv(reads[1:2], file, row.names = FALSE)
  list2env(list(
    model = model, x = x, n = n, reads = reads, file = file, G = as.matrix(x),
    lists = members(x), pieces = split(x, seq_len(n) %/% 20),
    place = matrix(stats::runif(2 * n), n), day = seq_len(n) %/% 10
  ))
}

calls <- expression(
  read_groups(file), as_groups(G), as_groups(lists), as_groups(reads[1:2]),
  stream_groups(reads, "node", "second"), members(x), group_info(x),
  node_info(x), summary(x), plot(x), do.call(rbind, pieces), split(x, day),
  hub_survey(x, time = day), hub_shuffle(x), association(x),
  association(x, "SRI", period = day), ties <- hub_ties(x), plot(ties),
  tidy(ties, "nodes"), hub_ties(x, place = place), hub_ties(x, time = day),
  hub_effects(x, together ~ same(sex)), hub_effects(x, company ~ sex),
  hub_communities(x, times = 3), hub_compare(x, seq_len(n) > n / 2),
  hub_test(x, 3, function(x) max(association(x))), fit <- hub_select(x),
  print(fit), summary(fit), tidy(fit), glance(fit), augment(fit), hubs(fit),
  coef(fit), plot(fit), predict(fit, x), predict(fit, x[1:100, ], "missing"),
  simulate(fit), hub_test(fit, 1), hub_check(fit, 19, 0), hub_initiators(x),
  known <- hub_fit(x, hubs(model)), confint(known, times = 20),
  hub_fit(x, hubs(model), method = "profile"),
  chosen <- hub_select(x, hubs(model), "penalty", 0.002),
  hub_bootstrap(chosen, 2), hub_design(ncol(x) / 20, ncol(x)),
  hub_model(coef(model)$rho, coef(model)$A, hubs(model)), hub_sample(model, n),
  true_hubs(hub_sample(model, n)), hub_identifiable(model),
  hub_recovery(known, hub_sample(model, n)), hub_replicate(10, sqrt)
)

cost_of <- function(call, study) {
  gc(reset = TRUE)
  time <- system.time(gcFirst = FALSE, utils::capture.output(
    invisible(suppressWarnings(suppressMessages(eval(call, study))))
  ))
  c(seconds = time[["elapsed"]], mb = sum(gc()[, 6]))
}

grDevices::pdf(NULL)
sizes <- list(small = c(100, 2e3), long = c(100, 2e4), large = c(1000, 2e4))
costs <- lapply(sizes, function(size) {
  study <- study_of(size[1], size[2])
  t(vapply(calls, cost_of, c(seconds = 0, mb = 0), study))
})
data.frame(call = sub("^\\w+ <- ", "", vapply(calls, deparse1, "")), costs)
