# Small odd data, crossed with every argument. Each call must give a sound
# result or one of our own conditions.

odd_groups <- function() {
  n <- sample(c(1:6, 12), 1)
  n_groups <- sample(c(1:5, 30, 90), 1)
  G <- matrix(stats::runif(n * n_groups) < sample(c(0.05, 0.4, 1), 1), n_groups)
  if (stats::runif(1) < 0.3) G <- G[rep(1, n_groups), , drop = FALSE]
  if (stats::runif(1) < 0.2) G <- G & col(G) == sample(n, n_groups, TRUE)
  x <- suppressWarnings(as_groups(G, nodes = "columns"))
  node_info(x) <- data.frame(
    node = colnames(x), sex = sample(c("f", "m", NA), n, TRUE),
    age = sample(3, n, TRUE), unit = sample(n, n, TRUE)
  )
  x
}

odd_survey <- function(x) {
  n <- nrow(x)
  hours <- as.POSIXct("2024-01-01", "UTC") + 3600 * sample(200, n, TRUE)
  all <- list(
    strata = sample(sample(3, 1), n, TRUE), windows = "seen",
    time = list(hours, rep(1, n), seq_len(n))[[sample(3, 1)]],
    focal = vapply(members(x), function(own) c(own, NA_character_)[1], ""),
    place = matrix(sample(3, 2 * n, TRUE), n), gregarious = FALSE
  )
  all[stats::runif(length(all)) < 0.3]
}

odd_calls <- list(
  function(x, ...) hub_select(x, ...),
  function(x, ...) hub_select(x, ..., control = hub_control(subsamples = 2)),
  function(x, ...) hub_fit(x, 1, sizes = "given", crowds = TRUE, ...),
  function(x, ...) hub_select(x, method = "penalty"),
  function(x, ...) hub_select(x, NULL, "penalty", 0.1, algorithm = "paper"),
  function(x, ...) hub_ties(x, ...),
  function(x, ...) hub_ties(x, ..., alternative = "less", unit = "unit"),
  function(x, ...) hub_effects(x, together ~ same(sex) + gap(age), ...),
  function(x, ...) hub_effects(x, together ~ gap(age), unit = "unit", ...),
  function(x, ...) hub_effects(x, company ~ age, ...),
  function(x, ...) hub_effects(x, centrality ~ sex, ...),
  function(x, ...) hub_compare(x, rep_len(1:2, nrow(x)), ...),
  function(x, ...) hub_communities(x, ..., times = 2)
)

# The messages of the conditions that are not ours.
raw_conditions <- function(code) {
  raw <- character()
  note <- function(condition) {
    if (!any(startsWith(class(condition), "hubmodel_"))) {
      raw <<- c(raw, conditionMessage(condition))
    }
  }
  try(silent = TRUE, suppressMessages(suppressWarnings(
    withCallingHandlers(code, warning = note, error = note)
  )))
  raw
}

use_result <- function(result) {
  utils::capture.output(print(result))
  table <- tidy(result)
  shares <- unlist(table[names(table) %in% c("p.value", "member", "stability")])
  stopifnot(!is.nan(shares), is.na(shares) | abs(shares - 0.5) <= 0.5 + 1e-9)
  plot(result)
  if (!is.null(result[["path"]])) plot(result, "path")
}

test_that("odd data give a sound result or a classed condition", {
  skip_if_not_installed("igraph")
  withr::local_pdf(NULL)
  for (seed in seq_len(getOption("hubmodel.odd_cases", 30))) {
    set.seed(seed)
    x <- odd_groups()
    survey <- odd_survey(x)
    for (i in seq_along(odd_calls)) {
      raw <- raw_conditions(
        use_result(do.call(odd_calls[[i]], c(list(x), survey)))
      )
      expect_identical(raw, character(), label = paste("seed", seed, "call", i))
    }
  }
})

test_that("the core refuses indices that are out of range", {
  data <- core_groups(bakery_sim[1:5, ])
  host <- core_host(hub_control(), "")
  refused <- function(code) expect_error(code, class = "std::invalid_argument")
  refused(core_pack(1:2, c(1L, NA), 2L))
  refused(core_pack(c(1L, 3L), 1:2, 2L))
  refused(core_likeness(data, 1L, 6L))
  refused(core_signatures(replace(data, "n_nodes", 2L)))
  refused(core_count_pairs(data, 1L, 51L, 1L, TRUE, host))
  refused(core_product(1L, 2L, 1, 1, 1L))
  refused(core_sociality(data, 1, host))
  refused(column_codes(list(code = 1L, column = 1L, filled = 2L), 1L))
})
