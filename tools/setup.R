# Installs the R packages that the named tasks need and the machine lacks.
# With the argument "library", prints the library that they go into. With
# "bare", prints the folders of the packages that a build of the tarball needs.

described <- function(fields) {
  entries <- unlist(strsplit(read.dcf("DESCRIPTION", fields), ","))
  trimws(sub("[(].*", "", entries))
}

needs <- list(
  build = described(c("Imports", "LinkingTo")),
  test = setdiff(described("Suggests"), c("knitr", "rmarkdown")),
  vignettes = c("knitr", "rmarkdown"),
  develop = c("lintr", "roxygen2"),
  coverage = "covr",
  bench = c(
    "arules", "asnipe", "backbone", "callr", "data.table", "flexmix", "future",
    "igraph", "knitr", "lme4"
  ),
  site = "pkgdown"
)

writable_library <- function() {
  if (file.access(.libPaths()[1], 2) != 0) {
    own <- path.expand(
      strsplit(Sys.getenv("R_LIBS_USER"), .Platform$path.sep)[[1]][1]
    )
    dir.create(own, showWarnings = FALSE, recursive = TRUE)
    .libPaths(own)
  }
  .libPaths()[1]
}

# The least version of a package that DESCRIPTION allows.
least_version <- function(name) {
  text <- toString(read.dcf("DESCRIPTION", c("Imports", "Suggests")))
  pattern <- paste0("\\b", name, " [(]>= ([0-9.]+)")
  c(regmatches(text, regexec(pattern, text))[[1]], "0", "0")[2]
}

lacking <- function(packages) {
  Filter(function(name) {
    !nzchar(system.file(package = name)) ||
      utils::packageVersion(name) < numeric_version(least_version(name))
  }, unique(packages))
}

# Debian's packages come built, which saves many minutes.
from_debian <- function(packages) {
  usable <- Sys.info()[["effective_user"]] == "root" &&
    nzchar(Sys.which("apt-get")) && "/usr/lib/R/site-library" %in% .libPaths()
  if (!usable || length(packages) == 0) {
    return()
  }
  system2("apt-get", c("update", "-qq"))
  known <- system2("apt-cache", c("pkgnames", "r-cran-"), stdout = TRUE)
  system2(
    "apt-get",
    c(
      "install -y -qq --no-install-recommends",
      intersect(paste0("r-cran-", tolower(packages)), known)
    ),
    env = "DEBIAN_FRONTEND=noninteractive"
  )
}

from_cran <- function(packages, library) {
  if (length(packages) == 0) {
    return()
  }
  repos <- getOption("repos")
  repos[repos == "@CRAN@"] <- "https://cloud.r-project.org"
  current <- intersect(
    packages, rownames(utils::available.packages(repos = repos))
  )
  if (length(current) > 0) {
    # With `Ncpus`, R drops MAKEFLAGS and compiles a package a file at a time.
    utils::install.packages(current, library, repos)
  }
  # The current arules needs a newer R than hubmodel does.
  if ("arules" %in% setdiff(packages, current)) {
    archive <- paste0(utils::contrib.url(repos[1], "source"), "/Archive/arules")
    utils::install.packages(
      paste0(archive, "/arules_1.7-7.tar.gz"), library, NULL,
      type = "source"
    )
  }
}

tasks <- commandArgs(trailingOnly = TRUE)
library <- writable_library()
if (identical(tasks, "library")) {
  cat(library)
} else if (identical(tasks, "bare")) {
  wanted <- unlist(needs[c("build", "vignettes")])
  indirect <- tools::package_dependencies(
    wanted, utils::installed.packages(),
    recursive = TRUE
  )
  folders <- find.package(unique(c(wanted, unlist(indirect))), quiet = TRUE)
  writeLines(folders[dirname(folders) != .Library])
} else {
  wanted <- unlist(needs[tasks])
  from_debian(lacking(wanted))
  from_cran(lacking(wanted), library)
  if (length(lacking(wanted)) > 0) {
    stop("Could not install: ", toString(lacking(wanted)), call. = FALSE)
  }
}
