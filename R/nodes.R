# Node names, and finding nodes by name or position.

default_names <- function(n) sprintf("v%d", seq_len(n))

valid_text <- function(names) {
  names <- as.character(names)
  if (!all(validEnc(names))) {
    abort(
      c("encoding", "names"), "Name ", listed(which(!validEnc(names))), " is ",
      "not valid text in its encoding. Convert the names with iconv()."
    )
  }
  enc2utf8(names)
}

check_node_names <- function(nodes) {
  nodes <- valid_text(nodes)
  blank <- which(is.na(nodes) | !nzchar(nodes))
  if (length(blank) > 0) {
    abort(
      "names", "Node ", listed(blank), " has no name. Name all nodes, or none."
    )
  }
  if (anyDuplicated(nodes)) {
    name <- nodes[anyDuplicated(nodes)]
    abort(
      "names", "Duplicate node name ", quoted(name), " at positions ",
      listed(which(nodes == name)), ". Rename or merge them."
    )
  }
  if (no_hub %in% nodes) {
    abort("names", quoted(no_hub), " stands for no hub. Rename that node.")
  }
  nodes
}

# The same order in every locale, with the number that ends a name counted as a
# number: b2 comes before b10.
sort_names <- function(names) {
  stem <- sub("[0-9]+$", "", names, perl = TRUE)
  ending <- as.numeric(substring(names, nchar(stem) + 1))
  names[order(stem, ending, names, method = "radix", na.last = FALSE)]
}

# Ids as text, with no exponents: 100000 is not "1e+05".
as_ids <- function(x) {
  # Clocks show one hour twice when summer time ends.
  if (inherits(x, "POSIXct") && anyDuplicated(as.character(unique(x)))) {
    return(format(x, "%F %H:%M:%OS3", usetz = TRUE))
  }
  if (!is.double(x) || is.object(x)) {
    return(enc2utf8(as.character(x)))
  }
  whole <- is.finite(x) & x == round(x)
  replace(as.character(x), whole, sprintf("%.0f", x[whole]))
}

# Numbers are positions. That misleads where nodes are named by other numbers.
warn_numbered <- function(numbers, nodes, what) {
  numbers <- unique(numbers[!is.na(numbers)])
  named <- match(as_ids(as.vector(numbers)), nodes)
  differs <- which(named != numbers & numbers %in% seq_along(nodes))
  if (length(differs) > 0 && !setequal(named, numbers)) {
    first <- numbers[differs[1]]
    warn(
      "position", "Numbers in ", what, " are column positions, so ", first,
      " is the node ", quoted(nodes[first]), ", not ", quoted(first), ". To ",
      "mean names, use as.character()."
    )
  }
}

# Composed and decomposed accents, and all kinds of space, are one spelling.
same_spelling <- function(names) {
  wide <- which(grepl("[\\x80-\\xff]", names, perl = TRUE, useBytes = TRUE))
  names[wide] <- enc2utf8(names[wide])
  wide <- wide[validUTF8(names[wide])]
  if (length(wide) > 0) {
    plain <- gsub("[\u00a0\u2007\u202f]", " ", names[wide])
    names[wide] <- utf8::utf8_normalize(plain)
  }
  names
}

match_names <- function(names, nodes) {
  found <- match(names, nodes)
  if (anyNA(found)) {
    lost <- is.na(found)
    found[lost] <- match(same_spelling(names[lost]), same_spelling(nodes))
  }
  found
}

find_nodes <- function(x, nodes, argument) {
  if (is.factor(x)) x <- as.character(x)
  if (is.logical(x) && length(x) == length(nodes) && !anyNA(x)) {
    return(which(in_node_order(x, nodes, paste0("`", argument, "`"))))
  }
  if (length(x) > 0 && !is.character(x) && !is.numeric(x)) {
    bad_argument(
      argument, "node names, column positions, or TRUE or FALSE for each node"
    )
  }
  if (is.numeric(x)) warn_numbered(x, nodes, paste0("`", argument, "`"))
  found <- if (is.numeric(x)) {
    match(x, seq_along(nodes))
  } else {
    match_names(x, nodes)
  }
  if (anyNA(found)) {
    unknown <- x[is.na(found)]
    abort(
      "unknown_node", "`", argument, "` has nodes that the data lack: ",
      listed(if (is.numeric(x)) unknown else quoted(unknown)),
      ". Use names such as ", listed(quoted(head(nodes, 3))),
      ", or positions from 1 to ", length(nodes), "."
    )
  }
  if (anyDuplicated(found)) {
    abort(
      "repeated_node", "`", argument, "` repeats ",
      listed(quoted(nodes[unique(found[duplicated(found)])])),
      ". Give each node once."
    )
  }
  found
}
