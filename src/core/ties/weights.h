// How strong each tie is, and each node's sum of them.
#ifndef HUBMODEL_CORE_TIES_WEIGHTS_H_
#define HUBMODEL_CORE_TIES_WEIGHTS_H_

#include <vector>

#include "core/data/pairs.h"

namespace hubmodel::ties {

// A node's strength, and the ends of its 95% interval.
struct Strength {
  double estimate = 0;
  double low = 0;
  double high = 0;
};

struct Weights {
  std::vector<double> of_pairs;
  std::vector<Strength> of_nodes;
};

// Each member of a group came with one of the others, in proportion to the
// pair's Newman weight in all other groups. A tie's weight is how often either
// came with the other. The bootstrap draws the raw groups by their `units`.
Weights weigh(const Pairs& pairs, const RawGroups& raw, const Groups& groups,
              const std::vector<int>& units, Runtime& runtime);

}  // namespace hubmodel::ties

#endif  // HUBMODEL_CORE_TIES_WEIGHTS_H_
