# shellcheck shell=bash
# conda_tools NAME PACKAGE...: installs conda-forge's packages in a folder,
# names that in $prefix, and puts its programs on the path. The folder is in the
# user's cache, since R CMD build and lintr walk through all of the checkout.
conda_tools() {
  if ! command -v micromamba > /dev/null; then
    echo "This needs micromamba, to install compilers or R from conda-forge." >&2
    exit 1
  fi
  prefix=${XDG_CACHE_HOME:-$HOME/.cache}/hubmodel-tools/$1
  shift
  [ -d "$prefix" ] ||
    micromamba create -y -q -p "$prefix" --override-channels -c conda-forge "$@"
  PATH=$prefix/bin:$PATH
}
