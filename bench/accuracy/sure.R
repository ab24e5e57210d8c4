# The share of true parties that are sure, and the number of sure parties in
# shuffles of the paper's synthetic bakery that keep each item's sizes.
bakery <- real_groups("bakery")

# Six parties of ten on a ring of 48 nodes. Neighbours share two members.
ring <- lapply(0:5, function(k) paste0("v", (8 * k + 0:9) %% 48 + 1))
overlapping <- function(n_groups) {
  chance <- t(vapply(ring, function(own) {
    ifelse(paste0("v", 1:48) %in% own, stats::runif(48, 0.3, 0.7), 0.02)
  }, numeric(48)))[sample(6, n_groups, TRUE), ]
  animal_groups(stats::runif(length(chance)) < chance, NULL)$x
}

sure_in <- function(x) subset(tidy(hub_select(x), "parties"), sure)
designs <- c("uneven", "overlapping", if (!is.null(bakery)) "shuffled bakery")
simulate_cells(data.frame(design = designs), function(cell) {
  if (cell$design == "uneven") {
    x <- hub_sample(uneven_design(), 1500)
    sure <- sure_in(x)
    true <- levels(true_hubs(x))[-1] %in% sure$hub
  } else if (cell$design == "overlapping") {
    sure <- sure_in(overlapping(1000))
    true <- vapply(ring, function(own) {
      any(vapply(sure$members, function(found) {
        length(intersect(own, found)) >= length(union(own, found)) / 2
      }, NA))
    }, NA)
  } else {
    sure <- sure_in(hub_shuffle(bakery, gregarious = TRUE))
    true <- NA
  }
  c(true_sure = mean(true), sure = nrow(sure))
})
