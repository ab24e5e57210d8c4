# What times and places gain on real data: the held-out log-likelihood a group,
# given its size.
gain_of <- function(name, told, x, folds, ...) {
  score <- function(...) {
    unlist(lapply(folds, function(fold) {
      fit <- suppressMessages(hub_select(x[fold$train, ], ...))
      predict(fit, x[fold$test, ], "loglik", given_size = TRUE)
    }))
  }
  plain <- score()
  gain <- score(...) - plain
  fits <- suppressMessages(list(hub_select(x), hub_select(x, ...)))
  data.frame(
    data = name, told = told, plain = mean(plain), gain = mean(gain),
    gain_se = stats::sd(gain) / sqrt(length(gain)),
    hubs_plain = n_parties(fits[[1]]), hubs = n_parties(fits[[2]]),
    repeats = glance(fits[[2]])$repeats
  )
}

# Each of the last three sixths of the groups is predicted from all before it.
forwards <- function(time) {
  sixth <- ceiling(6 * rank(time, ties.method = "min") / length(time))
  lapply(4:6, function(k) list(train = sixth < k, test = sixth == k))
}

chimps <- real_groups("chimps")
sheet <- shared_file("sparrows2-field-sheet.csv")
if (!is.null(chimps) && !is.null(sheet)) {
  group_info(chimps) <- data.frame(time = as.numeric(group_info(chimps)$time))
  wytham <- real_groups("wytham")
  group_info(wytham) <- data.frame(time = packaged("times", "asnipe")$times)
  sparrows <- read_groups(sheet, info = 1:3, quiet = TRUE)
  fold <- seq_len(nrow(sparrows)) %% 5
  by_row <- lapply(0:4, function(k) list(train = fold != k, test = fold == k))
  rbind(
    gain_of(
      "chimpanzees", "time", chimps, forwards(group_info(chimps)$time),
      time = "time"
    ),
    gain_of(
      "wytham", "time", wytham, forwards(group_info(wytham)$time),
      time = "time"
    ),
    gain_of("sparrows2", "strata", sparrows, by_row, strata = "Location")
  )
}
