#!/usr/bin/env bash
# Does what the README tells a new user to do, with a library that holds only
# the Imports, LinkingTo, knitr and rmarkdown.
set -euo pipefail

Rscript tools/setup.R build vignettes
library=$(mktemp -d)
trap 'rm -rf "$library"' EXIT
Rscript tools/setup.R bare | xargs -I{} ln -s {} "$library"
export R_LIBS=$library R_LIBS_USER=$library R_LIBS_SITE=$library
export R_ENVIRON=/dev/null R_ENVIRON_USER=/dev/null
Rscript -e 'stopifnot("the library is bare" = length(.libPaths()) == 2)'

# The README's one-line install, less the packages that are there already.
Rscript -e "$(sed -n 's/^install.packages(c(.*)); //p' README.md)" \
  -e 'library(hubmodel); hub_select(bakery_sim)'
make demo
