// The pairs that were ever together.
#ifndef HUBMODEL_CORE_DATA_PAIRS_H_
#define HUBMODEL_CORE_DATA_PAIRS_H_

#include <cstddef>
#include <vector>

#include "core/data/groups.h"

namespace hubmodel {

// Each pair stands twice, once from each end. Node i's partners ascend from
// offsets[i], and other arrays of pairs follow that order.
struct Pairs {
  Pairs(const Groups& groups, Runtime& runtime);

  int nodes() const { return static_cast<int>(offsets.size()) - 1; }
  std::size_t find(int node, int partner) const;

  std::vector<std::size_t> offsets;
  std::vector<int> partners;
};

// For each pair, the sum over its groups of their copies x value(size).
std::vector<double> sum_over_groups(const Pairs& pairs, const Groups& groups,
                                    double (*value)(int), Runtime& runtime);

// Calls visit(node, place) for each node, on all threads. place[j] is where its
// pair with j stands, for each of its partners.
void for_each_node(
    const Pairs& pairs, const Groups& groups, Runtime& runtime,
    const std::function<void(int, const std::vector<std::size_t>&)>& visit);

}  // namespace hubmodel

#endif  // HUBMODEL_CORE_DATA_PAIRS_H_
