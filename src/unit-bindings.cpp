// All that knows of R, compiled as one. See Makevars.
// NOLINTBEGIN(bugprone-suspicious-include)
#include "bindings-cells.cpp"
#include "bindings-groups.cpp"
#include "bindings-ties.cpp"
#include "bindings.cpp"
#include "convert.cpp"
// NOLINTEND(bugprone-suspicious-include)
