// Each member's probability of having started its group.
#ifndef HUBMODEL_CORE_INITIATORS_INITIATORS_H_
#define HUBMODEL_CORE_INITIATORS_INITIATORS_H_

#include <vector>

#include "core/data/groups.h"

namespace hubmodel {

struct Initiators {
  std::vector<double> probability;  // one for each raw membership
  // From cross-validation on the labelled groups of two or more: how many there
  // are, how often the likeliest member was right, and its mean probability.
  double checked = 0;
  double right = 0;
  double stated = 0;
};

// The signs are weighed by a conditional logit on the labelled groups, under a
// prior that is centred on the unaided scores alone.
Initiators find_initiators(const RawGroups& raw, Runtime& runtime);

}  // namespace hubmodel

#endif  // HUBMODEL_CORE_INITIATORS_INITIATORS_H_
