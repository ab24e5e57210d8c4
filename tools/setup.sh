#!/bin/sh
# Installs R, a compiler and the named system tools, where they are missing.
set -eu

missing=""
command -v Rscript > /dev/null || missing="r-base-dev"
command -v c++ > /dev/null || missing="$missing g++"
for tool in "$@"; do
  case "$tool" in
    openblas)
      Rscript -e 'q(status = !grepl("openblas", extSoftVersion()[["BLAS"]]))' ||
        missing="$missing libopenblas0-pthread"
      ;;
    libc++)
      echo '#include <vector>' | clang++ -stdlib=libc++ -fsyntax-only -x c++ - 2> /dev/null ||
        missing="$missing libc++-dev libc++abi-dev"
      ;;
    aarch64)
      command -v aarch64-linux-gnu-g++ > /dev/null || missing="$missing g++-aarch64-linux-gnu"
      command -v qemu-aarch64 > /dev/null || missing="$missing qemu-user"
      ;;
    *) command -v "$tool" > /dev/null || missing="$missing $tool" ;;
  esac
done
[ -z "$missing" ] && exit 0

if ! command -v apt-get > /dev/null; then
  echo "Please install these first:$missing" >&2
  exit 1
fi
[ "$(id -u)" = 0 ] && sudo="" || sudo="sudo"
$sudo apt-get update -qq
# shellcheck disable=SC2086
$sudo env DEBIAN_FRONTEND=noninteractive \
  apt-get install -y -qq --no-install-recommends $missing
