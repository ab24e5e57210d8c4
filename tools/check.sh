#!/usr/bin/env bash
# R CMD check --as-cran on a fresh build. Any note fails it.
set -euo pipefail

# These two checks ask servers about the time and about CRAN's own records.
export _R_CHECK_CRAN_INCOMING_REMOTE_=false _R_CHECK_SYSTEM_CLOCK_=false
# Debugging symbols would otherwise count towards the installed size.
export _R_SHLIB_STRIP_=true R_STRIP_SHARED_LIB="strip -S"

root=$PWD
rm -rf .build/check
mkdir -p .build/check
cd .build/check
R CMD build "$root"
R CMD check --as-cran --no-manual hubmodel_*.tar.gz
grep -q '^Status: OK' hubmodel.Rcheck/00check.log
