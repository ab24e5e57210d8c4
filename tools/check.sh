#!/usr/bin/env bash
# R CMD check --as-cran on a fresh build. Any note fails it. The argument,
# if any, is the folder to work in.
set -euo pipefail

# These two checks ask servers about the time and about CRAN's own records.
export _R_CHECK_CRAN_INCOMING_REMOTE_=false _R_CHECK_SYSTEM_CLOCK_=false
# Debugging symbols would otherwise count towards the installed size.
export _R_SHLIB_STRIP_=true R_STRIP_SHARED_LIB="strip -S"

root=$PWD
work=${1:-.build/check}
rm -rf "$work"
mkdir -p "$work"
cd "$work"
R CMD build "$root"
R CMD check --as-cran --no-manual hubmodel_*.tar.gz
grep -q '^Status: OK' hubmodel.Rcheck/00check.log
