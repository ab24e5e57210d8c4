# Other people's data, where they are at hand. Each loader returns NULL if not.

shared_file <- function(name) {
  path <- file.path(Sys.getenv("HUBMODEL_FILES"), name)
  if (file.exists(path)) path
}

packaged <- function(name, package) {
  home <- new.env()
  utils::data(list = name, package = package, envir = home)
  as.list(home)
}

# Files with the columns time, hub and members.
recorded_groups <- function(name) {
  path <- shared_file(paste0(name, ".tsv"))
  if (is.null(path)) {
    return(NULL)
  }
  table <- utils::read.delim(path, colClasses = "character")
  x <- hubmodel::as_groups(strsplit(table$members, " "))
  hubmodel::group_info(x) <- table[c("time", "hub")]
  x
}

real_groups <- function(name) {
  read <- function(file, ...) {
    path <- shared_file(file)
    if (!is.null(path)) hubmodel::read_groups(path, ..., quiet = TRUE)
  }
  switch(name,
    passerines = ,
    bakery = tryCatch(
      hubmodel::hub_data(name),
      hubmodel_error_data = function(e) NULL
    ),
    wytham = hubmodel::as_groups(packaged("group_by_individual", "asnipe")$gbi),
    groceries = hubmodel::as_groups(packaged("Groceries", "arules")$Groceries),
    epub = hubmodel::as_groups(packaged("Epub", "arules")$Epub),
    sparrows2 = read("sparrows2-nodes-in-rows.csv", nodes = "rows"),
    receipts = read("bakery75000-padded-baskets.csv"),
    recorded_groups(name)
  )
}

# The named data sets, or NULL unless all are there. Their times are left out
# of the survey, unless a study asks for them.
real_sets <- function(...) {
  sets <- lapply(stats::setNames(nm = c(...)), real_groups)
  if (all(lengths(sets) > 0)) lapply(sets, hubmodel::hub_survey, time = FALSE)
}

field_table <- function(name) {
  path <- shared_file(paste0("field/", name, ".tsv"))
  if (!is.null(path)) utils::read.delim(path)
}

field_study <- function(name) {
  table <- field_table(paste0(name, "-groups"))
  if (!is.null(table)) {
    x <- hubmodel::as_groups(strsplit(table$members, " "))
    hubmodel::`group_info<-`(x, table[names(table) != "members"])
  }
}
