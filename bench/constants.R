# Halves and doubles each constant of src/core/constants.h, in a copy of
# the package that reads the factor from its environment. Writes how far the
# results move on a few data sets to bench/results/constants.csv.
source("tools/scratch.R")
for (file in c("common", "crowd-designs")) source(paste0("bench/", file, ".R"))

package <- scratch_package("constants")
header <- file.path(package$source, "src/core/constants.h")
text <- readLines(header)
pattern <- "^constexpr (\\w+) (k\\w+) = (.*);$"
at <- grep(pattern, text)
reason <- vapply(at, function(line) {
  first <- max(which(!startsWith(text[seq_len(line - 1)], "//"))) + 1
  paste(sub("^// ", "", text[first:(line - 1)]), collapse = " ")
}, "")
constants <- data.frame(
  name = sub(pattern, "\\2", text[at]), value = sub(pattern, "\\3", text[at]),
  reason
)
writeLines(c(
  "#include <cstdlib>",
  sub(pattern, paste(
    "inline const \\1 \\2 = \\3 *",
    "(getenv(\"\\2\") ? atof(getenv(\"\\2\")) : 1);"
  ), text)
), header)
install_scratch(package, "-O2")

.libPaths(c(package$library, .libPaths()))
set.seed(2023)
drawn <- function(model, n) hubmodel::hub_sample(model, n)
sets <- list(
  communities(300, led = 3)$x, missed_hubs(400, 0.1)$x,
  drawn(uneven_design(8, 200), 300), drawn(party_design(6, 50), 200),
  drawn(hubmodel::hub_design(10, 60), 400), field_data("repeats", 500)$x
)

# Each fit's hubs, crowds, edge probabilities and held-out log-likelihood.
fits_under <- function(name, factor) {
  callr::r(function(sets) {
    loadNamespace("hubmodel")
    lapply(sets, function(x) {
      train <- seq_len(nrow(x)) <= 0.8 * nrow(x)
      time <- if (!is.null(x$info)) "time"
      fit <- suppressMessages(hubmodel::hub_select(
        x[train, ],
        time = time, control = hubmodel::hub_control(threads = 1)
      ))
      list(
        hubs = hubmodel::hubs(fit), crowds = hubmodel::glance(fit)$n_crowds,
        edges = stats::na.omit(
          hubmodel::tidy(fit)[c("hub", "node", "probability")]
        ),
        held_out = mean(predict(fit, x[!train, ], "loglik", given_size = TRUE))
      )
    })
  }, list(sets), env = stats::setNames(as.character(factor), name))
}

usual <- fits_under("kNone", 1)
moves <- function(name, factor) {
  apart <- mapply(function(a, b) {
    edges <- merge(a$edges, b$edges, c("hub", "node"))
    c(
      parties = max(
        lengths(list(setdiff(a$hubs, b$hubs), setdiff(b$hubs, a$hubs)))
      ) +
        abs(a$crowds - b$crowds),
      edges = max(abs(edges$probability.x - edges$probability.y), 0),
      held_out = abs(a$held_out - b$held_out)
    )
  }, usual, fits_under(name, factor))
  c(parties = sum(apart[1, ]), apply(apart[-1, ], 1, max))
}
moved <- parallel::mclapply(constants$name, function(name) {
  pmax(moves(name, 0.5), moves(name, 2))
}, mc.cores = 2)
found <- sum(vapply(usual, function(fit) length(fit$hubs) + fit$crowds, 0))
write_result(cbind(constants, do.call(rbind, moved), found), "constants")
