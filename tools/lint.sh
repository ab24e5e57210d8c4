#!/usr/bin/env bash
# Linters on all code that is not generated, and type checks on the source.
set -euo pipefail

copy=$(mktemp -d)
trap 'rm -rf "$copy"' EXIT
# Armadillo takes long to parse, so the estimators are checked as one unit.
for file in src/core/*.cpp; do
  [[ $file == */kernel_* ]] || echo "#include \"$PWD/$file\"  // NOLINT"
done > "$copy/core.cpp"
sources=("$copy/core.cpp" src/bindings.cpp src/core/kernel_*.cpp)
read -ra includes <<< "$(Rscript -e 'cat(paste0("-isystem", c(R.home("include"),
  file.path(find.package(c("Rcpp", "RcppArmadillo")), "include"))))')"

echo "lintr"
Rscript -e 'lints <- lintr::lint_dir(); print(lints); quit(status = length(lints) > 0)'

echo "clang-format"
clang-format --dry-run --Werror src/bindings.cpp src/core/*.cpp src/core/*.h

echo "compiler warnings, with and without OpenMP"
warnings=(-std=c++17 -fsyntax-only -Wall -Wextra -Wpedantic -Werror "${includes[@]}")
printf '%s\n' "${sources[@]}" | xargs -P2 -n1 c++ "${warnings[@]}" -fopenmp
c++ "${warnings[@]}" src/core/runtime.cpp

echo "clang-tidy"
printf '%s\n' "${sources[@]}" |
  xargs -P2 -I{} clang-tidy --quiet --config-file=.clang-tidy {} -- -std=c++17 "${includes[@]}" 2>&1 |
  sed '/warnings generated/d'

echo "generated files"
cp -r DESCRIPTION NAMESPACE R data man src tools "$copy"
(cd "$copy" && rm -f man/*.Rd ./*/RcppExports.* && Rscript tools/document.R > /dev/null 2>&1)
for path in NAMESPACE man R/RcppExports.R src/RcppExports.cpp; do
  diff -r "$path" "$copy/$path" || { echo "Stale: run make document." && exit 1; }
done
