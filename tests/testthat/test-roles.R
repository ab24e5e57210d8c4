roles_of <- function(fit) with(tidy(fit, "rho"), stats::setNames(role, hub))

arrows <- function(fit) {
  network_view(fit, list(labels = TRUE, layout = "ring"))$edges$arrow
}

test_that("hubs are sole, joint or unsure, and print and plot say which", {
  fit <- hub_select(lifted_groups(1, 2000))
  expect_identical(
    roles_of(fit), c(`(none)` = NA, v1 = "sole", v2 = "sole", v3 = "sole")
  )
  expect_output(print(fit), "v1 +[0-9.]+ +6/6 +sole.*[(]no party[)]")
  fit$given$parties$real[fit$given$parties$name == "v2"] <- 0.6
  expect_identical(roles_of(fit)[["v2"]], "unsure")
  expect_output(print(fit), "v2 +[0-9.]+ +6/6 +unsure.*Sure: 2 of 3")
  expect_identical(role_key(fit, c("v1", "v2"))$marks, c(NA, "?"))
  bakery <- hub_select(bakery_sim)
  expect_gt(sum(roles_of(bakery) %in% c("sole", "joint")), 12)
  sizes <- with(tidy(bakery, "parties"), stats::setNames(lengths(members), hub))
  pairs <- names(which(sizes == 2))
  expect_gt(length(pairs), 3)
  expect_identical(unique(roles_of(bakery)[pairs]), "joint")
  expect_true(all(is.na(roles_of(hub_fit(bakery_sim, 1)))))
})

test_that("friends with no leader are called a web", {
  set.seed(1)
  fit <- hub_select(friends_web(kind = "random", meet = 0.15)$x)
  expect_gt(sum(roles_of(fit) %in% "mutual"), 12)
  expect_lte(sum(roles_of(fit) %in% "sole"), 2)
  expect_output(print(fit), "web of friends.*hub_ties")
  expect_match(role_key(fit, hubs(fit))$caption, "web", all = FALSE)
})

test_that("a ring of friends is called a web", {
  set.seed(1)
  x <- friends_web(meet = 0.15)$x
  bound <- quietly_select(x, crowds = FALSE)
  expect_gt(sum(roles_of(bound) %in% "mutual"), 12)
  for (fit in list(quietly_select(x), bound)) {
    expect_lte(sum(roles_of(fit) %in% "sole"), 2)
    expect_output(print(fit), "web of friends.*hub_ties")
  }
})

test_that("one follower shows a party and its members, but not who leads", {
  set.seed(1)
  fit <- hub_select(outings(c(1, 0.6), 3000))
  expect_identical(unname(roles_of(fit)), c(NA, rep("joint", 4)))
  expect_output(print(summary(fit)), "two sure followers are needed")
  edges <- subset(tidy(fit), member > 0.9)
  expect_setequal(c(edges$hub, edges$node), paste0("v", 1:8))
  expect_lte(max(edges$probability), 0.5)
  expect_false(any(arrows(fit)))
  skip_if_not_installed("igraph")
  expect_identical(igraph::E(igraph::as.igraph(fit))$arrow.mode, rep(0, 4))
})

test_that("a leader of three is sole, and the commonest of equals is not", {
  set.seed(1)
  fit <- hub_select(outings(c(1, 0.6, 0.6, 0.6), 3000))
  expect_identical(names(which(roles_of(fit) == "sole")), paste0("v", 1:4))
  expect_true(all(arrows(fit)))
  fit$given$parties$attendance[2] <- 0.9
  expect_output(print(summary(fit)), "joint: it misses over 5%")
  expect_false("sole" %in% roles_of(hub_select(outings(rep(0.85, 3), 2000))))
})

test_that("a follower that is never missed is a member, however rare", {
  set.seed(1)
  x <- outings(c(1, 0.9995, 0.8), 40000, drop_in = 0.01)
  edges <- tidy(hub_select(x, control = hub_control(subsamples = 0)))
  edges <- subset(edges, estimate > 0.7 & hub != node)
  expect_identical(nrow(edges), 8L)
  expect_gt(min(edges$member), 0.99)
})

test_that("the largest community is a crowd, and a mere background is not", {
  set.seed(1)
  x <- community_groups(c(18, 10, 8))
  fit <- hub_select(x)
  members <- lapply(unname(party_members(fit)), sort)
  expect_identical(members, list(1:18, 19:28, 29:36))
  expect_lt(party_weights(fit)[["(none)"]], 0.01)
  expect_equal(sum(predict(fit, type = "loglik")), as.numeric(logLik(fit)))
  expect_identical(glance(update(fit, start = fit))$n_crowds, 3L)
  expect_identical(unname(hub_bootstrap(fit, 3)$crowd_frequency), c(1, 1, 1))
  cliques <- hub_select(outings(rep(0.5, 4), 2000))
  expect_identical(glance(cliques)$n_crowds, 4L)
})

test_that("the paper's model does not make every node a hub", {
  for (seed in 1:6) {
    set.seed(seed)
    x <- outings(c(1, 0.6), 3000, n = 12, drop_in = 0.02)
    expect_lte(length(hubs(hub_select(x))), 4)
  }
})

test_that("lifts do not depend on which party the fit takes as its baseline", {
  set.seed(1)
  chances <- rbind(
    c(1, 0.7, 0.6, 0.6, rep(0.03, 4), 0.2, rep(0.03, 3)),
    c(rep(0.03, 4), rep(0.6, 4), rep(0.03, 4)), c(rep(0.15, 8), rep(0.3, 4))
  )[rep(1:3, 2000), ]
  G <- matrix(stats::runif(length(chances)) < chances, 6000)
  a <- subset(tidy(hub_select(G)), hub == "v1")
  b <- subset(tidy(hub_fit(G, 1, crowds = TRUE)), hub == "v1")
  expect_lt(max(abs(a$probability - b$probability), na.rm = TRUE), 0.1)
  expect_identical(a$node[which(a$probability > 0.5)], c("v2", "v3", "v4"))
  # Against the other two thirds, of which 0.09 hold it.
  expect_equal(c(a$lift[2], b$lift[2]), rep(0.7 / 0.3 / 0.099, 2),
    tolerance = 0.3
  )
})

test_that("followers come by their excess, and those left out are counted", {
  fit <- hub_select(bakery_sim)
  expect_false(is.unsorted(-followers_of(fit)$excess))
  withr::local_options(width = 85)
  lines <- utils::capture.output(print(fit, n = 20))
  hub <- names(which.max(table(names(fit$rho)[followers_of(fit)$k])))
  line <- lines[startsWith(lines, hub)]
  shown <- lengths(regmatches(line, gregexpr("x)", line, fixed = TRUE)))
  expect_equal(
    shown + as.numeric(sub(".*[+]([0-9]+) more$", "\\1", line)),
    sum(names(fit$rho)[followers_of(fit)$k] == hub)
  )
})

test_that("candidates do not limit the crowds, and a barred hub is owned to", {
  x <- party_groups(1, 600, c(1, 0.5, 0.5, 0.5))
  all <- hub_select(x)
  fit <- hub_select(x, "v10")
  expect_identical(glance(fit)$n_crowds, n_parties(all))
  text <- paste(utils::capture.output(fit), collapse = " ")
  expect_match(text, "80% of its groups or more, but is no candidate")
  expect_no_match(text, "none is in")
  expect_output(print(hub_select(x, character())), "no hub or crowd was sought")
})

test_that("a hub that attends under half its groups is as sure as any", {
  set.seed(1)
  A <- matrix(0.01, 3, 45)
  A[cbind(rep(1:3, each = 15), 1:45)] <- c(0.45, rep(0.25, 14))
  G <- matrix(stats::runif(9000 * 45) < A[rep(1:3, 3000), ], 9000)
  for (attendance in c(0.4, 0)) {
    hubs <- tidy(hub_select(G, attendance = attendance), "rho")[-1, ]
    expect_gt(nrow(hubs), 1)
    expect_true(all(hubs$probability > 0.9))
    expect_lt(min(hubs$attendance), 0.48)
  }
})

test_that("a ring of friends has no sole leader", {
  set.seed(1)
  fit <- hub_select(friends_web()$x)
  expect_gt(n_parties(fit), 5)
  expect_false("sole" %in% roles_of(fit))
})

test_that("a hub's rival need not be a candidate", {
  set.seed(1)
  x <- outings(c(1, 1, 0.6, 0.6), 3000)
  fit <- hub_select(x, paste0("v", 1:4))
  expect_identical(unname(roles_of(fit)), c(NA, rep("joint", 4)))
  expect_true(all(paste0("v", 5:8) %in% tidy(fit, "stand_ins")$node))
})
