// How far groups overlap, with one another and with parties.
#ifndef HUBMODEL_CORE_DATA_OVERLAP_H_
#define HUBMODEL_CORE_DATA_OVERLAP_H_

#include <vector>

#include "core/data/groups.h"

namespace hubmodel {

// Jaccard's index of each pair of groups; 0 for two that are empty.
std::vector<double> likeness(const RawGroups& raw,
                             const std::vector<int>& first,
                             const std::vector<int>& second);

// `profiles` is parties x nodes. Each is summed over each group, unless it is
// the group's `own`. Returns the sum of the squares of those sums, over what
// that would be if the members came independently.
double merging(const RawGroups& raw, const arma::mat& profiles,
               const std::vector<int>& own);

}  // namespace hubmodel

#endif  // HUBMODEL_CORE_DATA_OVERLAP_H_
