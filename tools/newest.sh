#!/usr/bin/env bash
# All the tests and R CMD check --as-cran on conda-forge's newest R, with "gcc",
# or with "clang" and libc++. All suggested packages are installed first.
set -euo pipefail
source tools/conda.sh
# igraph links to libxml2, and ggraph's systemfonts to the libraries after it.
conda_tools newest-r "r-base>=4.6" clangxx libcxx-devel libuv pkg-config \
  libxml2-devel freetype fontconfig expat zlib

# install_from_cran LIBRARY PACKAGE...: those that the library lacks. They come
# from CRAN, since conda-forge's own builds lag behind its R.
install_from_cran() {
  mkdir -p "$1"
  Rscript -e 'lib <- commandArgs(TRUE)[1]
    lacking <- function() setdiff(commandArgs(TRUE)[-1], dir(lib))
    repos <- getOption("repos")
    repos[repos == "@CRAN@"] <- "https://cloud.r-project.org"
    if (length(lacking())) install.packages(lacking(), lib, repos = repos)
    if (length(lacking())) stop("Could not install ", toString(lacking()))' "$@"
}

export R_LIBS_SITE=$prefix/partners R_LIBS_USER=$prefix/partners R_LIBS=
read -ra partners <<< "$(Rscript -e 'fields <- c("Imports", "LinkingTo", "Suggests")
  named <- unlist(strsplit(read.dcf("DESCRIPTION", fields), ","))
  named <- trimws(sub("[(].*", "", named))
  cat(setdiff(named, rownames(installed.packages(priority = "base"))))')"
install_from_cran "$R_LIBS_SITE" "${partners[@]}"

work=$PWD/.build/newest-$1
mkdir -p "$work"
export R_MAKEVARS_USER=$work/Makevars NOT_CRAN=true
# conda's own flags are not portable, which the check would note.
printf '%s\n' {CXX,CXX17,CXX20}"FLAGS = -O2 -Wall -pedantic" > "$R_MAKEVARS_USER"
echo "CPPFLAGS = -DNDEBUG -isystem $prefix/include" >> "$R_MAKEVARS_USER"

if [ "$1" = clang ]; then
  printf '%s\n' {CXX,CXX17,CXX20}" = clang++ -stdlib=libc++" >> "$R_MAKEVARS_USER"
  # R loads libstdc++ by way of ICU. An exception that is thrown by one runtime
  # and passed on by the other crashes, so libc++ must come first for all.
  export LD_PRELOAD=$prefix/lib/libc++.so.1:$prefix/lib/libc++abi.so.1
  # Rcpp hands strings to the package, so it needs the same standard library.
  export R_LIBS=$prefix/libc++
  install_from_cran "$R_LIBS" Rcpp
fi
R --version | head -1
bash tools/check.sh "$work/check"
grep -h '^\[ FAIL' "$work"/check/hubmodel.Rcheck/tests/testthat.Rout | tail -1
