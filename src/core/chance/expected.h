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
  // Given both nodes' sightings in each stratum. It holds where groups count 1.
  std::vector<double> variance;
};

// In the strata that are `wanted`, or in all if that is empty. A group
// counts value(size).
Meetings expect_meetings(const Margins& margins, const Pairs& pairs,
                         GroupValue value, const std::vector<bool>& wanted,
                         Runtime& runtime);

// Some pairs, among which are all that are expected to meet so often.
Pairs likely_pairs(const Margins& margins, double least);

// For all pairs at once: where each group counts newman(), two nodes' expected
// count is close to the sum over cells of the product of their loadings.
struct Loadings {
  std::vector<int> cell;
  std::vector<int> node;
  std::vector<double> value;
};
Loadings find_loadings(const Margins& margins, Runtime& runtime);

}  // namespace hubmodel::chance

#endif  // HUBMODEL_CORE_CHANCE_EXPECTED_H_
