#' Read, draw and export ties
#'
#' @param x,object The result of [hub_ties()], or some of its rows.
#' @param parameter String: `"ties"` or `"nodes"`.
#' @param value String: the column that fills the matrix.
#' @param i,j,drop As for a data frame.
#' @param n Whole number of ties to print, or to draw.
#' @param colour,color One colour, the name of a column of [node_info()], or a
#'   vector of colours, categories or numbers with an entry for each node.
#' @param layout `NULL`, or a matrix of coordinates as in [plot.hubfit()].
#' @inheritParams plot.hubfit
#' @param ... For `plot()` and `autoplot()`, as in [plot.hubfit()]. Otherwise
#'   ignored.
#' @details `plot()` draws the strongest ties, each node's own strongest first,
#'   with linked nodes near each other. Those with `q.value` of 0.05 or more are
#'   faint. To draw or export only some, take rows first:
#'   `plot(subset(ties, q.value < 0.05))`.
#' @section Who is more social?:
#' `strength` is little more than a node's number of sightings, so do not set it
#' against traits. These two do not grow with how often a node is seen. To test
#' them, use `hub_effects(x, company ~ sex)` and not `lm()`: animals that share
#' groups share their company too.
#' * `company` is its mean number of companions, over the number that it would
#'   have if all joined that stratum's groups on their own. At 1.2 it has a
#'   fifth more. With `windows` it is set against the groups of about its own
#'   time, and a `focal` node is left out of its own records. Strata that share
#'   no nodes, such as enclosures, keep their own levels.
#' * `centrality` is high if its companions are central too. It is the leading
#'   right eigenvector of `together[i, j] / sightings[i]`, with each stratum
#'   scaled as for `company`. The average node has 1.
#'
#' A network can fall into *pieces* that never meet. `piece` numbers them, the
#' largest first. Centrality then says only how a node stands within its piece,
#' times how much company that piece keeps beside the largest. A node that is
#' always alone has 0. Compare within pieces, as in
#' `hub_effects(x, centrality ~ sex + factor(piece))`. Where pieces are barely
#' joined, one takes nearly all the centrality, and `company` is the safer
#' measure.
#'
#' @section Differentiation:
#' Each pair has a true rate of meeting, as a multiple of the null model's.
#' Differentiation is the standard deviation of those rates, without the noise
#' of sampling: 0 if no node has preferences, and 0.5 if a typical pair is
#' together half as often again as by chance, or half as often. It is taken from
#' the 300 commonest nodes, and is `NA` with fewer than 60 groups in company.
#' SOCPROG's "social differentiation" is another quantity, and can be large
#' where this is near 0.
#' @return
#' * `tidy(x, "nodes")`: a row for each `node`, with the number of its `groups`,
#'   its `strength`, the ends of a 95% bootstrap interval for that, the columns
#'   of [node_info()], its `company`, `centrality` and `piece`, and the sum of
#'   its pairs' `simple_ratio`.
#' * `glance()`: one row, with the number of `nodes`, of `pairs` and of those
#'   `passing`, and the `differentiation` with the ends of its 95% interval.
#' * `as.matrix()`: a symmetric matrix of nodes by nodes. Pairs with no row have
#'   0, or 1 for `"p.value"` and `"q.value"`, or `NA` for `"expected"`.
#' * `igraph::as.igraph()` and `tidygraph::as_tbl_graph()`: an undirected graph
#'   of all nodes, with the columns of both tables as attributes. A trait whose
#'   name means something to igraph, such as `type` or `size`, becomes
#'   `type_trait` or `size_trait`.
#' @examples
#' ties <- hub_ties(bakery_sim)
#' plot(subset(ties, q.value < 0.05))
#' round(as.matrix(ties)[1:3, 1:3], 2)
#' @name hub_ties-methods
NULL

tie_columns <- c(
  "from", "to", "together", "expected", "weight", "p.value", "q.value"
)
strength_columns <- c("groups", "strength", "conf.low", "conf.high")

are_ties <- function(x) {
  all(tie_columns %in% names(x)) && !is.null(attr(x, "nodes"))
}

tie_nodes <- function(x) {
  if (!are_ties(x) || !all(c(x$from, x$to) %in% attr(x, "nodes")$node)) {
    bad_argument("x", "rows of the result of hub_ties(), with all its columns")
  }
  attr(check_format(x), "nodes")
}

plain_ties <- function(x) {
  structure(x, nodes = NULL, study = NULL, class = "data.frame")
}

#' @rdname hub_ties-methods
#' @export
`[.hub_ties` <- function(x, i, j, drop) {
  part <- NextMethod()
  if (!is.data.frame(part)) {
    return(part)
  }
  attr(part, "nodes") <- attr(x, "nodes")
  attr(part, "study") <- attr(x, "study")
  if (are_ties(part)) part else plain_ties(part)
}

# Ties with the same figures are equal, however their survey was named.
#' @export
all.equal.hub_ties <- function(target, current, ...) {
  figures <- function(x) {
    attr(x, "study")$allowed <- NULL
    unclass(x)
  }
  all.equal(figures(target), figures(current), ...)
}

#' @rdname hub_ties-methods
#' @export
print.hub_ties <- function(x, n = 10, ...) {
  if (!are_ties(x)) {
    return(NextMethod())
  }
  x <- check_format(x)
  study <- attr(x, "study")
  avoidance <- study$avoidance
  say(
    "<hub_ties> ", counted(nrow(x), "pair"), " among ",
    counted(nrow(attr(x, "nodes")), "node"), "; ",
    number(sum(x$q.value < tie_level)), " together ",
    if (avoidance) "less" else "more", " than by chance (q < ", tie_level, ")",
    if (any(x$direct %in% TRUE)) {
      paste0(", of which ", number(sum(x$direct)), " direct")
    }, "; terms: ?hub_words"
  )
  say(study$allowed)
  if (!is.null(study$dispersion)) {
    say(
      "Dispersion ", decimals(study$dispersion, 1), " (1 if groups are ",
      "independent, and more if they last or repeat).",
      if (study$dispersion > usual_dispersion) " The tests allow for it."
    )
  }
  if (!avoidance) say_differentiation(study$differentiation)
  top <- head(plain_ties(x), check_count(n, 0))
  if (nrow(top) > 0) {
    writeLines("")
    width <- max(8, (screen_width() - 54) %/% 2)
    columns <- list(
      from = clip(top$from, width), to = clip(top$to, width),
      together = number(top$together), expected = decimals(top$expected, 1),
      weight = decimals(top$weight, 2), q.value = p_text(top$q.value)
    )
    if (!all(is.na(top[["direct"]]))) {
      columns$direct <- ifelse(top$direct, "yes", "no")
    }
    columns$SRI <- if (!is.null(top$simple_ratio)) decimals(top$simple_ratio, 2)
    do.call(say_table, c(columns, apart = FALSE))
  }
  say_more(nrow(x) - nrow(top), "pair")
  invisible(x)
}

say_differentiation <- function(ends) {
  if (is.null(ends) || anyNA(ends)) {
    return()
  }
  say(
    "Differentiation ", decimals(ends[1], 2), " (95% interval ",
    span(ends[2], ends[3]), "): ",
    if (ends[2] > 0) {
      paste0(
        "pairs' true rates spread about chance by ", number(100 * ends[1]), "%."
      )
    } else {
      "the pairs may not differ at all."
    }
  )
}

p_text <- function(p) ifelse(p < 0.001, "<0.001", decimals(p, 3))

#' @rdname hub_ties-methods
#' @export
tidy.hub_ties <- function(x, parameter = c("ties", "nodes"), ...) {
  x <- check_format(x)
  if (check_choice(parameter) == "ties") {
    return(plain_ties(x))
  }
  nodes <- tie_nodes(x)
  measures <- attr(x, "study")$sociality
  # A trait that has the name of a measure gives way.
  names(nodes) <- utils::tail(
    make.unique(c(names(measures), names(nodes))), length(nodes)
  )
  side_by_side(nodes, measures)
}

#' @rdname hub_ties-methods
#' @export
glance.hub_ties <- function(x, ...) {
  ends <- attr(check_format(x), "study")$differentiation %||% rep(NA_real_, 3)
  data.frame(
    nodes = nrow(tie_nodes(x)), pairs = nrow(x),
    passing = sum(x$q.value < tie_level), differentiation = ends[[1]],
    conf.low = ends[[2]], conf.high = ends[[3]]
  )
}

tie_ends <- function(x) {
  nodes <- tie_nodes(x)$node
  cbind(match(x$from, nodes), match(x$to, nodes))
}

#' @rdname hub_ties-methods
#' @export
as.matrix.hub_ties <- function(x, value = "weight", ...) {
  apart <- c(
    weight = 0, together = 0, simple_ratio = 0, expected = NA, p.value = 1,
    q.value = 1
  )
  x <- check_format(x)
  value <- check_choice(value, names(apart))
  nodes <- tie_nodes(x)$node
  check_square(length(nodes), 2, "igraph::as.igraph() stays small.")
  square <- matrix(
    apart[[value]], length(nodes), length(nodes),
    dimnames = list(nodes, nodes)
  )
  ends <- tie_ends(x)
  square[rbind(ends, ends[, 2:1])] <- x[[value]]
  square
}

#' @rdname hub_ties-methods
#' @exportS3Method igraph::as.igraph
as.igraph.hub_ties <- function(x, ...) {
  ends <- tie_ends(x)
  nodes <- tidy(x, "nodes")
  new_graph(
    list2DF(list(name = nodes$node)), nodes[-1], ends[, 1], ends[, 2],
    tidy(x)[!names(tidy(x)) %in% c("from", "to")], FALSE
  )
}

#' @rdname hub_ties-methods
#' @exportS3Method tidygraph::as_tbl_graph
as_tbl_graph.hub_ties <- function(x, ...) {
  tidygraph::as_tbl_graph(as.igraph.hub_ties(x))
}

#' @rdname hub_ties-methods
#' @export
plot.hub_ties <- function(x, colour = NULL, n = NULL, main = NULL, ...,
                          color = NULL, labels = TRUE, legend = TRUE,
                          layout = NULL) {
  draw_view(ties_view(x, n, plot_options(environment())), main, list(...))
  invisible(x)
}

#' @rdname hub_ties-methods
#' @exportS3Method ggplot2::autoplot
autoplot.hub_ties <- function(object, colour = NULL, n = NULL, main = NULL, ...,
                              color = NULL, labels = TRUE, legend = TRUE,
                              layout = NULL) {
  ggplot_view(ties_view(object, n, plot_options(environment())), main, ...)
}
