#' The words that hubmodel uses
#'
#' The main words, in the order in which you will meet them.
#'
#' @section The data:
#' * A **node** is one animal, item or person.
#' * A **group** is some nodes that were seen together: one flock or one basket.
#' * The **null model** is what nodes with no preferences would do. It keeps the
#'   size of each group, how often each node was seen and what sizes it likes.
#' * The **survey** is what else it allows for: sites, times, places and focal
#'   animals. See [hub_survey()].
#'
#' @section What groups form around:
#' These are the words of [hub_select()].
#' * A **party** is a set of nodes that form groups together, more than the
#'   null model expects. It is not the primatologist's party, which we call a
#'   group. In tables, `(none)` stands for the groups that have no hub.
#' * A party is **sure** if it recurs in five of six random halves of the
#'   groups, has two members or more, and is probably real.
#' * A party's **weight** is the share of all groups that it forms.
#' * A **lift** is how many times a party raises a node's odds of joining a
#'   group. In print, `0.70 (20x)` means that the node is in 70% of the party's
#'   groups, with a lift of 20.
#' * A **member** of a party has a lift of 2 or more. A hub's members are also
#'   called its followers.
#' * A **hub** is a party's most constant member, if it is in 80% of the party's
#'   groups or more. It need not have started them.
#' * A **crowd** is a party with no hub.
#' * A hub's **role** says what you may claim of it. A `"sole"` hub leads its
#'   party. For a `"joint"` one the party is sure, but the data do not show who
#'   leads. A `"mutual"` one is among friends who follow one another. For an
#'   `"unsure"` one the party itself is not sure.
#' * **Stability** is the share of resamples that give the same answer: that a
#'   node is a hub, or that it is in its community.
#' * The **evidence** says how much better the parties explain the groups than
#'   the null model does. It is a rough log of odds, and [hub_test()] gives a
#'   p-value.
#'
#' @section Who goes with whom:
#' These are the words of [hub_ties()], [hub_effects()], [hub_compare()] and
#' [hub_communities()].
#' * A **tie** is a pair that is together more than by chance. Biologists say
#'   association, or bond.
#' * A tie is **direct** if the companions that both share do not explain it.
#' * The **dispersion** is how much pairs' counts vary over time, against what
#'   they would in independent groups. It is above 1 if groups last.
#' * The **differentiation** is how far pairs differ at all. It is 0 if no node
#'   has preferences.
#' * The **similarity** of two periods is 1 if the same pairs keep company, and
#'   0 if the ties are all new.
#' * A node's **company** is its mean number of companions, against the usual
#'   number. At 1.2 it has a fifth more.
#' * Its **centrality** is high if its companions are central too.
#' * A **community** is one part of a division of all the nodes, whose members
#'   meet more than by chance. Crowds can overlap and leave nodes out, and
#'   communities cannot.
#' @name hub_words
NULL
