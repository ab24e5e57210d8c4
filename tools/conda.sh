# shellcheck shell=bash
# conda_tools NAME PACKAGE...: puts conda-forge's packages into a folder of
# .build, which it names in $prefix, and that folder's programs on the path.
conda_tools() {
  if ! command -v micromamba > /dev/null; then
    echo "This needs micromamba, to install compilers or R from conda-forge." >&2
    exit 1
  fi
  prefix=$PWD/.build/conda/$1
  shift
  [ -d "$prefix" ] ||
    micromamba create -y -q -p "$prefix" --override-channels -c conda-forge "$@"
  PATH=$prefix/bin:$PATH
}
