#!/usr/bin/env bash
# Armadillo takes long to parse, so the tools compile the core in a few units.
# Writes them into the given folder, and prints their paths.
set -euo pipefail

unit() {
  local path=$1
  shift
  for file in "$@"; do echo "#include \"$PWD/$file\"  // NOLINT"; done > "$path"
  echo "$path"
}

unit "$1/given.cpp" src/core/given/*.cpp src/core/initiators/*.cpp
unit "$1/modelled.cpp" src/core/{data,modelled,support}/*.cpp src/core/*.cpp
printf '%s\n' src/core/kernel/*.cpp
