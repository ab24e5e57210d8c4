# What kind of hub each one is.

# A party, or who leads it, is in doubt below this probability.
beyond_doubt <- 0.9

# Hubs that follow one of their own followers are rare among true hubs, and a
# third or more in a web of friends. Fewer than three make a couple, not a web.
least_web <- c(share = 1 / 3, hubs = 3)

# For each hub, the probability that no other member leads its party.
own_lead <- function(model) {
  rivals <- model[["stand_ins"]]
  own <- rivals[rivals$hub == rivals$node, ]
  as.double(own$probability)[match(hubs(model), own$hub)]
}

# Which hubs are `mutual`, and whether the whole is a `web`. In a web that is
# every hub that follows another, or is followed by one. Elsewhere two hubs can
# follow each other and still lead: they are mutual only if most of their
# parties are the same.
find_web <- function(model) {
  node <- match(hubs(model), model_nodes(model))
  edges <- followers_of(model)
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

# Named by hub, and NA where the method gives no probabilities. A fit of format
# 2 knows only of its stand-ins.
hub_roles <- function(model, web = find_web(model)) {
  hubs <- hubs(model)
  role <- stats::setNames(rep(NA_character_, length(hubs)), hubs)
  if (!is_given(model)) {
    return(role)
  }
  sure <- party_value(model, "real", hubs) * party_value(model, "led", hubs)
  lead <- party_value(model, "leads", hubs) / sure
  lead[is.na(lead)] <- own_lead(model)[is.na(lead)]
  role[] <- "sole"
  role[which(lead < beyond_doubt)] <- "joint"
  role[which(sure < beyond_doubt)] <- "unsure"
  replace(role, web$mutual, "mutual")
}

role_notes <- c(
  joint = paste(
    "joint: it goes together with others, and the data cannot say which of",
    "them brings the rest."
  ),
  mutual = "mutual: one of several friends who follow one another.",
  unsure = "unsure: its party may not be real, or may have no hub."
)

web_note <- paste(
  "This is a web of friends with no leaders: many hubs follow their own",
  "followers. hub_ties() describes it better."
)

# In a plot, one of these stands on the dot of a hub that is not sole.
role_marks <- c(joint = "=", mutual = "~", unsure = "?")

# The `marks` of those dots, and the `caption` that explains them.
role_key <- function(model, names) {
  web <- if (is_given(model)) find_web(model)
  roles <- hub_roles(model, web)[names]
  used <- role_marks[names(role_marks) %in% roles]
  list(marks = unname(role_marks[roles]), caption = c(
    if (length(used) > 0) paste("Roles:", toString(paste(used, names(used)))),
    if (isTRUE(web$web)) "A web with no leaders: see hub_ties()"
  ))
}
