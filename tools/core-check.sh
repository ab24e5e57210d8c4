#!/usr/bin/env bash
# Builds the core without R in each of the named ways, and runs core-check.cpp.
# All builds must print the same figures.
set -euo pipefail
source tools/conda.sh

work=.build/core-check
rm -rf "$work"
mkdir -p "$work"
armadillo=$(Rscript -e 'cat(system.file("include", package = "RcppArmadillo"))')
sources=(src/unit-{chance,given,modelled}.cpp src/core/kernel/*.cpp)

for way in "$@"; do
  run=()
  case "$way" in
    native) compile=(c++ -O1) ;;
    races) compile=(c++ -O1 -g1 -fsanitize=thread) run=(setarch "$(uname -m)" -R) ;;
    sanitize)
      compile=(c++ -O1 -g1 -D_GLIBCXX_ASSERTIONS -fno-sanitize-recover=all
        "-fsanitize=address,undefined,float-cast-overflow")
      run=(env ASAN_OPTIONS=detect_leaks=0 setarch "$(uname -m)" -R)
      ;;
    clang) compile=(clang++ -O1 -stdlib=libc++) ;;
    aarch64) compile=(aarch64-linux-gnu-g++ -O1 -static) run=(qemu-aarch64) ;;
    windows)
      conda_tools windows gxx_impl_win-64
      compile=(x86_64-w64-mingw32-g++ -O1 -static)
      run=(env WINEDEBUG=-all WINEPREFIX="$prefix/wine" wine)
      ;;
  esac
  echo "== $way"
  mkdir "$work/$way"
  # shellcheck disable=SC2016
  printf '%s\n' "${sources[@]}" tools/core-check.cpp |
    xargs -P2 -I{} sh -c '"$@" -c {} -o "$0/$(basename {}).o"' "$work/$way" \
      "${compile[@]}" -std=c++17 -pthread -Isrc -isystem "$armadillo"
  "${compile[@]}" -pthread "$work/$way"/*.o -o "$work/$way/check.exe"
  "${run[@]}" "$work/$way/check.exe" | tr -d '\r' | tee "$work/$way.txt"
  diff "$work/$1.txt" "$work/$way.txt"
done
