// If A goes with B and B with C, then A meets C. How much of a tie is of that
// kind?
#ifndef HUBMODEL_CORE_TIES_DIRECT_H_
#define HUBMODEL_CORE_TIES_DIRECT_H_

#include <vector>

#include "core/support/runtime.h"

namespace hubmodel::ties {

// Pairs with `from` before `to`, in order. Any other pair is as chance has it.
struct Excesses {
  std::vector<int> from;
  std::vector<int> to;
  std::vector<double> excess;  // meetings, over those expected
  std::vector<int> passes;
  std::vector<double> spread;  // the variance of each node's sightings
};

// For each pair that passes, the part of its excess that the nodes who pass
// with both account for, by the regression of one node's residuals on the
// others'.
std::vector<double> explained_excess(const Excesses& pairs, Runtime& runtime);

}  // namespace hubmodel::ties

#endif  // HUBMODEL_CORE_TIES_DIRECT_H_
