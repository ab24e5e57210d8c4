// How often each pair would meet, given the groups' sizes and each node's
// sightings in each stratum.
#ifndef HUBMODEL_CORE_CHANCE_EXPECTED_H_
#define HUBMODEL_CORE_CHANCE_EXPECTED_H_

#include <vector>

#include "core/chance/survey.h"
#include "core/data/pairs.h"

namespace hubmodel::chance {

// Only the pairs from a node to a later one are filled in. A stratum's contexts
// must be numbered one after another.
std::vector<double> expected_together(const Pairs& pairs, const Groups& groups,
                                      const Survey& survey, Runtime& runtime);

}  // namespace hubmodel::chance

#endif  // HUBMODEL_CORE_CHANCE_EXPECTED_H_
