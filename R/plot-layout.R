# Where a network's dots, curves and labels go, within the unit circle or
# square. Places are complex numbers.

# Each party sits in the middle of its block, so that its edges fan out.
ring_angles <- function(block) {
  runs <- split(seq_along(block), block)
  ring <- unlist(lapply(runs, function(run) {
    append(run[-1], run[1], (length(run) - 1) %/% 2)
  }))
  ring <- c(ring, which(is.na(block)))
  pi / 2 - 2 * pi * (order(ring) - 0.5) / length(ring)
}

# Each party takes the outermost circle on which it is clear of those before it.
inner_places <- function(angle, radius) {
  circles <- if (length(angle) == 1) 0 else seq(0.7, 0.2, -0.1)
  place <- complex(length(angle))
  for (i in seq_along(angle)) {
    options <- circles * exp(1i * angle[i])
    before <- seq_len(i - 1)
    room <- vapply(options, function(at) {
      min(Mod(at - place[before]) - radius[before] - radius[i], 0.025)
    }, 0)
    place[i] <- options[which.max(room)]
  }
  place
}

# Fruchterman and Reingold's (1991): dots repel, and edges pull by their weight.
# A pull to the centre keeps separate parts on the page. It draws no random
# numbers, and needs no other package.
force_places <- function(start, edges, weight, radius, rounds = 250) {
  n <- length(start)
  if (n < 2) {
    return(complex(n))
  }
  pull <- matrix(0, n, n)
  pull[cbind(edges$from, edges$to)] <- weight
  pull <- pmax(pull, t(pull))
  # A dot with many edges would otherwise drag all its neighbours into a knot.
  pull <- pull / sqrt(outer(rowSums(pull), rowSums(pull)) + 1e-9)^0.6
  spacing <- 1 / sqrt(n)
  place <- start
  for (heat in seq(0.15, 0.002, length.out = rounds)) {
    apart <- outer(place, place, "-")
    distance <- Mod(apart) + 1e-6
    push <- spacing^2 / distance^2 - 3 * pull * distance / spacing
    move <- drop((apart * push) %*% rep(1, n)) - 1.2 * place
    place <- place + move * pmin(0.05, heat / (Mod(move) + 1e-9))
  }
  stretch <- function(x) 2 * (x - mean(range(x))) / max(diff(range(x)), 0.3)
  part_dots(
    complex(real = stretch(Re(place)), imaginary = stretch(Im(place))), radius
  )
}

# The places of the `shown` nodes in a layout of the user's own, or NULL if it
# is none. Both axes keep one scale. Dots past the nodes get NA.
own_places <- function(layout, nodes, shown) {
  if (is.character(layout)) {
    return(NULL)
  }
  layout <- as.matrix(layout)
  named <- any(rownames(layout) %in% nodes)
  if (!is.numeric(layout) || ncol(layout) != 2 ||
    !named && nrow(layout) != length(nodes)) {
    bad_argument(
      "layout", "two columns of numbers, with a row for each of the ",
      counted(length(nodes), "node"), " or their names as row names"
    )
  }
  place <- complex(real = layout[, 1], imaginary = layout[, 2])
  if (named) place <- place[match_names(nodes, rownames(layout))]
  lost <- intersect(shown, which(!is.finite(place)))
  if (length(lost) > 0) {
    abort(
      "argument", "`layout` has no coordinates for ",
      listed(quoted(nodes[lost])), "."
    )
  }
  known <- c(place[is.finite(place)], if (!any(is.finite(place))) 0)
  across <- range(Re(known))
  up <- range(Im(known))
  2 * (place[shown] - complex(real = mean(across), imaginary = mean(up))) /
    max(diff(across), diff(up), .Machine$double.xmin)
}

# Moves dots that overlap away from one another.
part_dots <- function(place, radius) {
  needed <- outer(radius, radius, "+") + 0.02
  for (round in 1:30) {
    apart <- outer(place, place, "-")
    overlap <- pmax(needed - Mod(apart), 0) / (Mod(apart) + 1e-9)
    place <- place + drop((apart * overlap) %*% rep(0.4, length(place)))
  }
  place
}

# The height of a label beside a dot, and the width of its letters.
label_height <- 0.05
letter_width <- 0.029

# In order, each label takes a place beside its dot where it covers no label or
# dot, the furthest from the dot's edges. One that finds none gets NA, unless it
# is `needed`.
label_places <- function(place, edges, radius, text, order, needed) {
  width <- letter_width * nchar(text, "width") * ifelse(needed, 1.1, 1)
  at <- rep(NA_complex_, length(place))
  boxes <- list(centre = place, width = 1.6 * radius, height = 1.6 * radius)
  for (i in order) {
    side <- c(1i, -1i, 1, -1, 0.8 * c(1 + 1i, -1 + 1i, 1 - 1i, -1 - 1i))
    ends <- c(edges$to[edges$from == i], edges$from[edges$to == i])
    toward <- cos(outer(Arg(side), Arg(place[ends] - place[i]), "-"))
    side <- side[order(apply(cbind(0.5, toward), 1, max))]
    options <- place[i] + complex(
      real = Re(side) * (radius[i] + width[i] / 2 + 0.008),
      imaginary = Im(side) * (radius[i] + label_height / 2 + 0.004)
    )
    covered <- vapply(options, function(centre) {
      apart <- centre - boxes$centre
      sum(
        pmax(0, (width[i] + boxes$width) / 2 - abs(Re(apart))) *
          pmax(0, (label_height + boxes$height) / 2 - abs(Im(apart))),
        max(0, abs(Re(centre)) + width[i] / 2 - force_reach)
      )
    }, 0)
    if (min(covered) > 0 && !needed[i]) next
    at[i] <- options[which.min(covered)]
    boxes <- Map(c, boxes, list(at[i], width[i], label_height))
  }
  at
}

# Half the side of the square that holds a force layout and its labels.
force_reach <- 1.18

# Points along each edge, up to the rim of its last dot. In the ring a curve
# bends towards the centre by how far it goes.
edge_curves <- function(edges, dots, ring, points = 20) {
  edge <- rep(seq_len(nrow(edges)), each = points)
  place <- complex(real = dots$x, imaginary = dots$y)
  from <- place[edges$from][edge]
  to <- place[edges$to][edge]
  # The turn to one side parts the two arrows between a pair of hubs.
  bend <- (from + to) / 2 * (1 - 0.5 * ring * Mod(from - to)) +
    0.06i * (to - from) * edges$arrow[edge]
  to <- to + (bend - to) / pmax(Mod(bend - to), 1e-12) *
    (dots$radius[edges$to][edge] + 0.008 * edges$arrow[edge])
  along <- seq(0, 1, length.out = points)
  curve <- (1 - along)^2 * from + 2 * along * (1 - along) * bend + along^2 * to
  data.frame(edge = edge, x = Re(curve), y = Im(curve))
}
