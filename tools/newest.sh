#!/usr/bin/env bash
# All the tests and R CMD check --as-cran on the newest R for which conda-forge
# has built these packages, with "gcc", or with "clang" and libc++. Tests of a
# partner that is not listed are skipped.
set -euo pipefail
source tools/conda.sh

packages=(r-base r-{cli,generics,utf8,rcpp,rcpparmadillo,testthat,withr,callr}
  r-{knitr,rmarkdown,future,ggplot2,igraph,jsonlite,matrix,mgcv,network,tibble}
  clangxx libcxx-devel)
conda_tools r "${packages[@]}"

work=$PWD/.build/newest-$1
mkdir -p "$work/library"
export R_LIBS=$work/library R_LIBS_USER=$work/library R_LIBS_SITE=$work/library
export R_MAKEVARS_USER=$work/Makevars _R_CHECK_FORCE_SUGGESTS_=false NOT_CRAN=true
# conda's own flags are not portable, which the check would note.
printf '%s\n' {CXX,CXX17,CXX20}"FLAGS = -O2 -Wall -pedantic" > "$R_MAKEVARS_USER"
echo "CPPFLAGS = -DNDEBUG -isystem $prefix/include" >> "$R_MAKEVARS_USER"

if [ "$1" = clang ]; then
  printf '%s\n' {CXX,CXX17,CXX20}" = clang++ -stdlib=libc++" >> "$R_MAKEVARS_USER"
  # R loads libstdc++ by way of ICU. An exception that is thrown by one runtime
  # and passed on by the other crashes, so libc++ must come first for all.
  export LD_PRELOAD=$prefix/lib/libc++.so.1:$prefix/lib/libc++abi.so.1
  # Rcpp hands strings to the package, so it needs the same standard library.
  [ -d "$work/library/Rcpp" ] || Rscript -e 'repos <- getOption("repos")
    repos[repos == "@CRAN@"] <- "https://cloud.r-project.org"
    install.packages("Rcpp", repos = repos)
    stopifnot(dir.exists(file.path(.libPaths()[1], "Rcpp")))'
fi
R --version | head -1
bash tools/check.sh "$work/check"
grep -h '^\[ FAIL' "$work"/check/hubmodel.Rcheck/tests/testthat.Rout | tail -1
