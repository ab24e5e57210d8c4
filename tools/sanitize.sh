#!/usr/bin/env bash
# The tests under AddressSanitizer and UBSan, with GCC on Linux.
set -euo pipefail

work=$PWD/.build/sanitize
rm -rf "$work"
mkdir -p "$work/library" "$work/hubmodel"
cp -r DESCRIPTION NAMESPACE R data inst src "$work/hubmodel"
find "$work" -name '*.o' -delete -o -name '*.so' -delete

checks="-fsanitize=address,undefined,float-cast-overflow -fno-sanitize-recover=all"
cat > "$work/Makevars" << END
CXX17FLAGS = -O1 -g1 -fno-omit-frame-pointer -D_GLIBCXX_ASSERTIONS $checks
LDFLAGS += $checks
END
R_MAKEVARS_USER=$work/Makevars \
  R CMD INSTALL --no-test-load --library="$work/library" "$work/hubmodel"

# R is not built with the sanitizers, so their runtime is loaded first. R leaves
# its own memory to the system at exit, which would be reported as leaks.
LD_PRELOAD="$(c++ -print-file-name=libasan.so) $(c++ -print-file-name=libstdc++.so)" \
  ASAN_OPTIONS=detect_leaks=0 R_LIBS="$work/library${R_LIBS:+:$R_LIBS}" \
  Rscript tools/test.R
