// How often pairs would meet by chance.
#ifndef HUBMODEL_CORE_CHANCE_EXPECTED_H_
#define HUBMODEL_CORE_CHANCE_EXPECTED_H_

#include <vector>

#include "core/chance/margins.h"
#include "core/data/pairs.h"

namespace hubmodel::chance {

// One value a pair. Only those from a node to a later one are filled in.
struct Meetings {
  std::vector<double> expected;
  // Conditional on both nodes' sightings in each stratum. It is valid only if
  // each group counts 1.
  std::vector<double> variance;
};

// Sums over the strata that are `wanted`, or over all if that is empty. A
// shared group counts value(size).
Meetings expect_meetings(const Margins& margins, const Pairs& pairs,
                         GroupValue value, const std::vector<bool>& wanted,
                         Runtime& runtime);

// A set of pairs that includes all those expected to meet `least` times or
// more.
Pairs likely_pairs(const Margins& margins, double least);

// A low-rank approximation for all pairs at once. If each group counts
// newman(), a pair's expected count is close to the sum over cells of the
// product of its two loadings.
struct Loadings {
  std::vector<int> cell;
  std::vector<int> node;
  std::vector<double> value;
};
Loadings find_loadings(const Margins& margins, Runtime& runtime);

}  // namespace hubmodel::chance

#endif  // HUBMODEL_CORE_CHANCE_EXPECTED_H_
