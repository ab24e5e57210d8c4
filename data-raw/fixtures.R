# Saves test fixtures in the current format. Run it once for each new format,
# and keep the files of the earlier ones: they stand for what users have saved.
library(hubmodel)

set.seed(1)
A <- rbind(0.1, rep(c(0.6, 0.1), 6), rep(c(0.1, 0.6), 6))
A[cbind(2:3, 1:2)] <- 1
colnames(A) <- month.name
x <- hub_sample(hub_model(c(0.3, 0.4, 0.3), A, 1:2), 150)
group_info(x) <- data.frame(day = as.Date("2024-01-01") + 1:150, site = 1:2)
node_info(x) <- data.frame(
  node = month.name, days = c(31, 28, rep(30, 10)), odd = c(TRUE, FALSE)
)
fits <- list(
  hub_fit(x, 1:2, strata = "site", time = "day", windows = "seen"),
  hub_fit(x, 1:2, labels = replace(true_hubs(x), 21:150, NA)),
  hub_fit(x, 1:2, method = "profile"),
  hub_select(x),
  hub_select(x, 1:2, "penalty"),
  hub_select(x[, -(1:2)])
)

stem <- paste0("tests/testthat/fixtures/format-", x$format)
stopifnot(!file.exists(paste0(stem, "-fits.rds")))
saveRDS(x, paste0(stem, "-groups.rds"))
pairs <- suppressWarnings(list(
  hub_ties(x), hub_effects(x, together ~ same(odd)), hub_compare(x, "site")
))
saveRDS(pairs, paste0(stem, "-pairs.rds"))
saveRDS(fits, paste0(stem, "-fits.rds"))
