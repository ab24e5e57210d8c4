# Knits the named sources in pages/ into the README, docs/ and vignettes/.
#   Rscript tools/knit.R README accuracy ...
source("pages/common.R")

targets <- c(
  README = "README.md",
  accuracy = "docs/accuracy.md",
  performance = "docs/performance.md",
  constants = "docs/constants.md",
  simulations = "vignettes/simulations.Rmd",
  passerines = "vignettes/passerines.Rmd",
  bakery = "vignettes/bakery.Rmd"
)

options(width = 76, knitr.kable.NA = "")
knitr::render_markdown()
knitr::opts_chunk$set(
  collapse = TRUE, comment = "#>", error = FALSE, dev = "png", dpi = 100,
  fig.width = 7, fig.height = 7
)
# Plain Markdown images, which every renderer takes.
knitr::knit_hooks$set(plot = function(path, options) {
  paste0("\n\n![", options$fig.cap, "](", path, ")\n\n")
})

for (page in commandArgs(trailingOnly = TRUE)) {
  target <- targets[[page]]
  folder <- if (page == "README") "man/figures/" else "figures/"
  knitr::opts_chunk$set(fig.path = paste0(folder, page, "-"))
  knitr::opts_knit$set(
    root.dir = getwd(), base.dir = normalizePath(dirname(target))
  )
  text <- knitr::knit(
    text = readLines(file.path("pages", paste0(page, ".Rmd"))),
    envir = new.env(), quiet = TRUE
  )
  writeLines(trimws(gsub("\n{3,}", "\n\n", text)), target)
  message("Wrote ", target)
}
