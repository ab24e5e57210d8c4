data_url <- paste0(
  "https://raw.githubusercontent.com/zhibinghe/Phub/",
  "f210c307b5f6aa7ad8565181b3906cd3207bc076/data"
)

data_files <- list(
  passerines = list(
    file = "passerines.rda", simulated = "passerines_sim",
    sha256 = "818b92e43ff486b04667b73d5474332e33e9ad511d980909eb0acec4a9c5f8f2"
  ),
  bakery = list(
    file = "bakery5000.rda", simulated = "bakery_sim",
    sha256 = "6057c18582b931289b151be329c8336a9d631b2a2b62df45606e3e7ba878a112"
  )
)

#' The paper's two data sets
#'
#' The two data sets belong to other people, so the package's sources do not
#' hold them. `hub_data()` looks for `passerines.rda` or `bakery5000.rda` inside
#' the installed package, then in the folder that the environment variable
#' `HUBMODEL_DATA` names, then in `tools::R_user_dir("hubmodel", "cache")`. It
#' loads a file only if its SHA-256 is that of the published one.
#'
#' To empty the cache, run
#' `unlink(tools::R_user_dir("hubmodel", "cache"), recursive = TRUE)`.
#'
#' @param name String: `"passerines"` (109 real flocks of 63 birds) or
#'   `"bakery"` (5,000 receipts of 50 items). The bakery is **synthetic**: its
#'   makers generated it for a course. It is not [bakery_sim], which we
#'   simulated from a fit to it.
#' @param download Logical: whether to download the file into the cache if it is
#'   not found. `NULL` asks at the console, once in an R session, and otherwise
#'   means `FALSE`. The source is the repository of the authors' package Phub,
#'   or the folder URL in `options(hubmodel.data_url = )`.
#' @return A [hub_groups], with nodes named as in [passerine_species] or
#'   [bakery_items], in the paper's column order.
#' @source The passerines: Shizuka and Farine (2016), *Animal Behaviour* 112,
#'   237-246, from a field study by Farine and Milburn (2013). The bakery: the
#'   Extended Bakery data set, Cal Poly.
#' @seealso [passerines_sim] and [bakery_sim], simulated stand-ins that are
#'   always at hand.
#' @examples
#' tryCatch(hub_data("passerines", download = FALSE), error = conditionMessage)
#' @aliases passerines bakery bakery5000
#' @export
hub_data <- function(name = c("passerines", "bakery"), download = NULL) {
  name <- check_choice(name)
  if (!is.null(download)) check_flag(download)
  path <- find_data(data_files[[name]], data_folders(), download)
  loaded <- new.env()
  cells <- as.matrix(loaded[[load(path, loaded)]])
  dimnames(cells) <- list(NULL, switch(name,
    passerines = hubmodel::passerine_species$node,
    bakery = hubmodel::bakery_items$node
  ))
  as_groups(cells)
}

data_folders <- function() {
  c(
    package = system.file("extdata", package = "hubmodel"),
    own = Sys.getenv("HUBMODEL_DATA"),
    cache = tools::R_user_dir("hubmodel", "cache")
  )
}

is_published <- function(path, source) {
  cli::hash_file_sha256(path) == source$sha256
}

find_data <- function(source, folders, download) {
  paths <- file.path(folders[nzchar(folders)], source$file)
  paths <- paths[utils::file_test("-f", paths)]
  good <- Find(function(path) is_published(path, source), paths)
  if (!is.null(good)) {
    return(good)
  }
  url <- paste0(getOption("hubmodel.data_url", data_url), "/", source$file)
  if (download %||% may_download(url, folders[["cache"]])) {
    return(download_data(url, source, folders[["cache"]]))
  }
  if (length(paths) > 0) {
    abort(
      "checksum", quoted(paths[1]), " is not the published file: its SHA-256 ",
      "differs. Replace it, or use `download = TRUE`."
    )
  }
  abort(
    "data", source$file, " is not on this machine. Use `download = TRUE`, or ",
    "fetch ", url, " and set HUBMODEL_DATA to its folder. `", source$simulated,
    "` is a simulated stand-in."
  )
}

# The answer holds for both files, until R ends.
may_download <- function(url, cache, at_console = interactive()) {
  if (at_console && is.null(session$downloads)) {
    say(
      "The paper's data are not here. They can be fetched from ",
      dirname(url), ", and kept in ", cache, "."
    )
    session$downloads <- isTRUE(utils::askYesNo("Download them?", FALSE))
  }
  isTRUE(session$downloads)
}

download_data <- function(url, source, cache) {
  fetched <- tempfile()
  on.exit(unlink(fetched))
  problem <- tryCatch(
    utils::download.file(url, fetched, mode = "wb", quiet = TRUE),
    error = conditionMessage, warning = conditionMessage
  )
  if (problem != 0) {
    abort(
      "download", "Could not download ", url, ": ", problem, ". Fetch it in ",
      "another way, and set HUBMODEL_DATA to its folder."
    )
  }
  if (!is_published(fetched, source)) {
    abort(
      "checksum", url, " is not the published file: its SHA-256 differs. It ",
      "was neither loaded nor kept."
    )
  }
  path <- file.path(cache, source$file)
  dir.create(cache, showWarnings = FALSE, recursive = TRUE)
  if (!suppressWarnings(file.copy(fetched, path, overwrite = TRUE))) {
    abort(
      "download", "Cannot write to the cache ", quoted(cache), ". Set ",
      "R_USER_CACHE_DIR to another folder."
    )
  }
  path
}
