# Builds the pkgdown site. The README and docs/ link to the repository's files,
# so a copy is built in which docs/ are articles and the links lead to those.
copy <- file.path(tempfile(), "hubmodel")
dir.create(copy, recursive = TRUE)
parts <- c(
  "DESCRIPTION", "NAMESPACE", "README.md", "_pkgdown.yml", "R", "data", "inst",
  "man", "vignettes"
)
invisible(file.copy(parts, copy, recursive = TRUE))

relink <- function(lines, folder) {
  page <- "\\]\\((?:[.][.]/)?(?:vignettes/|docs/)?([a-z-]+)[.]R?md\\)"
  gsub(page, paste0("](", folder, "\\1.html)"), lines, perl = TRUE)
}

writeLines(
  relink(readLines("README.md"), "articles/"), file.path(copy, "README.md")
)
for (page in dir("docs", "[.]md$")) {
  lines <- relink(readLines(file.path("docs", page)), "")
  title <- grep("^# ", lines)[1]
  heading <- sub("^# (.*)", "title: \"\\1\"", lines[title])
  writeLines(
    c("---", heading, "---", lines[-title]),
    file.path(copy, "vignettes", sub("md$", "Rmd", page))
  )
}

options(pkgdown.internet = FALSE)
pkgdown::build_site(
  copy,
  preview = FALSE, install = FALSE, new_process = FALSE,
  override = list(destination = file.path(getwd(), ".build", "site"))
)
