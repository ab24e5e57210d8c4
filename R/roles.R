# Each hub's role: whether the data show that it leads its party, and if not,
# why.

# A party, or who leads it, is in doubt below this probability.
beyond_doubt <- 0.9

# A sole hub needs two sure followers, as in Theorem 2 of He et al. It must be
# in nearly all its party's groups, since the commonest of three equal friends
# is in up to 93% of theirs.
least_followers <- 2
least_attendance <- 0.95

# A sure party, and a sole hub, must be found in five subsamples of six.
least_stability <- 0.8

# Named by party: whether it is sure, or NA if no subsamples were drawn.
sure_parties <- function(model, members = party_members(model)) {
  recurs <- party_value(model, "recurs", names(members))
  sure <- recurs >= least_stability & lengths(members) >= 2 &
    party_value(model, "real", names(members)) >= beyond_doubt
  stats::setNames(replace(sure, is.na(recurs), NA), names(members))
}

# The names of the hubs and crowds: the sure ones first, and then by weight.
ranked_parties <- function(model, sure = sure_parties(model)) {
  names(sure)[order(!sure, -party_weights(model)[names(sure)])]
}

# Hubs that follow one of their own followers are rare among true hubs, and a
# third or more in a web of friends. Fewer than three make a couple, not a web.
least_web <- c(share = 1 / 3, hubs = 3)

# Which hubs are `mutual`, and whether the whole is a `web`. In a web that is
# every hub that follows another, or is followed by one. Elsewhere two hubs can
# follow each other and still lead: they are mutual only if most of their
# parties are the same.
find_web <- function(model, edges = followers_of(model)) {
  node <- match(hubs(model), model_nodes(model))
  party <- Map(c, node, split(edges$j, factor(edges$from, node)))
  edges <- edges[edges$j %in% node, ]
  key <- function(from, to) from * as.double(length(model_nodes(model))) + to
  both <- edges[key(edges$j, edges$from) %in% key(edges$from, edges$j), ]
  least <- max(least_web[["hubs"]], least_web[["share"]] * length(node))
  if (length(unique(both$from)) >= least) {
    return(list(web = TRUE, mutual = node %in% c(edges$from, edges$j)))
  }
  shared <- Map(
    function(own, other) mean(own %in% other),
    party[match(both$from, node)], party[match(both$j, node)]
  )
  list(web = FALSE, mutual = node %in% both$from[unlist(shared) > 0.5])
}

# Named by hub: the first of `doubt_notes` that keeps it from being sole, or
# "none". NA where the method gives no probabilities.
hub_doubts <- function(model) {
  hubs <- hubs(model)
  doubt <- stats::setNames(rep(NA_character_, length(hubs)), hubs)
  if (!is_given(model)) {
    return(doubt)
  }
  value <- function(column) party_value(model, column, hubs)
  led <- value("real") * value("led")
  sure <- sure_parties(model)[hubs]
  edges <- followers_of(model)
  followed <- names(model$rho)[edges$k[edges$follows >= beyond_doubt]]
  fails <- list(
    unsure = ifelse(is.na(sure), led < beyond_doubt, !sure),
    mutual = find_web(model, edges)$mutual,
    followers = c(table(factor(followed, hubs))) < least_followers,
    leaderless = led < beyond_doubt,
    rival = value("leads") / led < beyond_doubt,
    absent = value("attendance") < least_attendance,
    unstable = value("stability") < least_stability,
    untested = is.na(value("stability"))
  )
  doubt[] <- "none"
  for (name in rev(names(fails))) doubt[which(fails[[name]])] <- name
  doubt
}

hub_roles <- function(model, doubts = hub_doubts(model)) {
  own_role <- doubts %in% c("mutual", "unsure", NA)
  replace(
    doubts, !own_role, ifelse(doubts == "none", "sole", "joint")[!own_role]
  )
}

# The hubs whose edges are drawn as arrows. The paper's model assumes that all
# of its hubs lead.
leading_hubs <- function(model) {
  hubs(model)[hub_doubts(model) %in% c("none", NA)]
}

doubt_notes <- c(
  followers = "two sure followers are needed to show a leader",
  leaderless = "the party may have no hub",
  rival = "another member could be the leader",
  absent = "it misses over 5% of the groups, as one of equal friends would",
  unstable = "it is often no hub when only part of the data is used",
  untested = "it has not been tested on subsamples; see ?hub_control",
  mutual = "one of several friends who follow one another",
  unsure = "its party may not be found again in new data"
)

# One sentence for each kind of doubt, which names its hubs if the role does
# not.
role_notes <- function(doubts) {
  roles <- hub_roles(doubts = doubts)
  vapply(intersect(names(doubt_notes), doubts), function(doubt) {
    role <- roles[match(doubt, doubts)]
    own <- names(doubts)[doubts == doubt]
    paste0(
      role,
      if (length(own) < sum(roles == role)) {
        paste0(" (", listed(clip(own, 20), 2), ")")
      },
      ": ", doubt_notes[[doubt]], "."
    )
  }, "")
}

web_note <- paste(
  "This is a web of friends with no leaders: many hubs follow their own",
  "followers. hub_ties() describes it better."
)

# A web of friends can also be fitted as a chain of crowds, most of whose
# members are in more than one.
overlap_note <- function(model) {
  members <- party_members(model)[crowd_names(model)]
  several <- mean(table(unlist(members)) > 1)
  if (length(members) >= least_web[["hubs"]] && isTRUE(several > 0.5)) {
    "The crowds overlap, as in a web of friends. hub_ties() shows its pairs."
  }
}

# In a plot, one of these stands on the dot of a hub that is not sole.
role_marks <- c(joint = "=", mutual = "~", unsure = "?")
mark_meanings <- c("a hub that may not lead", "friends", "an unsure party")

# The `marks` of those dots, and the `caption` that explains them.
role_key <- function(model, names) {
  roles <- hub_roles(model)[names]
  used <- names(role_marks) %in% roles
  list(marks = unname(role_marks[roles]), caption = c(
    if (any(used)) toString(paste(role_marks, "marks", mark_meanings)[used]),
    if (is_given(model) && find_web(model)$web) {
      "A web with no leaders: see hub_ties()"
    }
  ))
}
