#' Simulated stand-ins for the paper's data
#'
#' These groups are **simulated**. Each set is one draw from the paper's model,
#' fitted to the data of [hub_data()], with the same size and node names. So
#' `passerines_sim` imitates real flocks, and `bakery_sim` the paper's bakery,
#' which is itself synthetic. The simulated flocks hold too little evidence for
#' the default of [hub_select()] to name a hub.
#'
#' @format A [hub_groups] that remembers its [true_hubs()]: 109 flocks of 63
#'   birds, or 5,000 receipts of 50 items.
#' @source `data-raw/datasets.R` in the package's repository.
#' @examples
#' passerines_sim
#' bakery_sim
"passerines_sim"

#' @rdname passerines_sim
#' @format NULL
"bakery_sim"

#' The nodes of the paper's data
#'
#' @format Data frames with a row for each node, in column order. Both have the
#'   `column` and the `node`'s name. `passerine_species` adds the `species` and
#'   its `scientific` name; a bird is named by its column, as in the paper, so
#'   `"v9"` is the paper's bird 9. `bakery_items` adds the `type`: food or
#'   drink.
#' @source Table 4 of the paper (see [hub_fit()]), and the item list of the
#'   Extended Bakery data set, Cal Poly.
#' @examples
#' table(passerine_species$species)
#' head(bakery_items)
"passerine_species"

#' @rdname passerine_species
#' @format NULL
"bakery_items"
