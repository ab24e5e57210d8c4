#!/usr/bin/env bash
# Linters on all code that is not generated, and type checks on the source.
set -euo pipefail

copy=$(mktemp -d)
trap 'rm -rf "$copy"' EXIT
sources=(src/unit-*.cpp src/core/kernel/*.cpp)
read -ra includes <<< "$(Rscript -e 'cat(paste0("-isystem", c(R.home("include"),
  file.path(find.package(c("Rcpp", "RcppArmadillo")), "include"))))')"
includes+=(-Isrc)

echo "lintr"
Rscript -e 'lints <- lintr::lint_dir(); print(lints); quit(status = length(lints) > 0)'

echo "clang-format"
find src tools \( -name '*.cpp' -o -name '*.h' \) ! -name RcppExports.cpp -print0 |
  xargs -0 clang-format --dry-run --Werror

echo "compiler warnings"
warnings=(-std=c++17 -fsyntax-only -Wall -Wextra -Wpedantic -Werror "${includes[@]}")
printf '%s\n' "${sources[@]}" tools/core-check.cpp | xargs -P2 -n1 c++ "${warnings[@]}"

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
