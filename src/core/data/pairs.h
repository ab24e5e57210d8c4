// Lists of pairs of nodes, and sums over the groups that they share.
#ifndef HUBMODEL_CORE_DATA_PAIRS_H_
#define HUBMODEL_CORE_DATA_PAIRS_H_

#include <cstddef>
#include <vector>

#include "core/data/groups.h"

namespace hubmodel {

// Node i's partners ascend from offsets[i], and other arrays of pairs follow
// that order.
struct Pairs {
  // Those that were ever together. Each stands twice, once from each end.
  Pairs(const Groups& groups, Runtime& runtime);
  // Those that are listed, from the first end only.
  Pairs(int nodes, const std::vector<int>& from, const std::vector<int>& to);

  int nodes() const { return static_cast<int>(offsets.size()) - 1; }
  // Where the pair stands, or would stand.
  std::size_t find(int node, int partner) const;
  bool holds(std::size_t at, int node, int partner) const {
    return at >= offsets[node] && at < offsets[node + 1] &&
           partners[at] == partner;
  }

  std::vector<std::size_t> offsets;
  std::vector<int> partners;
};

// What a group of some size counts for.
using GroupValue = double (*)(int);
inline double once(int /*size*/) { return 1; }
// Newman's (2001) weight.
inline double newman(int size) { return 1.0 / (size - 1); }

// For each pair, the sum over its groups of their copies x value(size).
std::vector<double> sum_over_groups(const Pairs& pairs, const Groups& groups,
                                    GroupValue value, Runtime& runtime);

// Calls visit(node, place) for each node, on all threads. place[j] is where its
// pair with j stands, for each of its partners.
void for_each_node(
    const Pairs& pairs, const Groups& groups, Runtime& runtime,
    const std::function<void(int, const std::vector<std::size_t>&)>& visit);

}  // namespace hubmodel

#endif  // HUBMODEL_CORE_DATA_PAIRS_H_
