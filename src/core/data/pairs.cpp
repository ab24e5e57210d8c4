#include "core/data/pairs.h"

#include <algorithm>
#include <utility>

#include "core/support/numbers.h"

namespace hubmodel {
namespace {

double pair_work(const Groups& groups) {
  double work = 0;
  for (int j = 0; j < groups.nodes(); ++j) work += 50 + 5 * groups.work(j);
  return work;
}

}  // namespace

Pairs::Pairs(const Groups& groups, Runtime& runtime) : offsets(1, 0) {
  std::vector<std::vector<int>> all(groups.nodes());
  std::vector<std::vector<int>> last_met(runtime.threads());
  runtime.for_each(groups.nodes(), pair_work(groups), [&](int i) {
    std::vector<int>& met = last_met[Runtime::thread()];
    met.resize(groups.nodes(), kNull);
    met[i] = i;
    const Slots slots = groups.slots(i);
    for (int s = 0; s < slots.count; ++s) {
      for (const int j : groups.members(slots.groups[s])) {
        if (std::exchange(met[j], i) != i) all[i].push_back(j);
      }
    }
    std::sort(all[i].begin(), all[i].end());
  });
  for (std::vector<int>& own : all) {
    partners.insert(partners.end(), own.begin(), own.end());
    offsets.push_back(partners.size());
    own = {};
  }
}

Pairs::Pairs(int nodes, const std::vector<int>& from,
             const std::vector<int>& to) {
  RawGroups packed = pack_pairs(from, to, nodes);
  offsets.assign(packed.offsets.begin(), packed.offsets.end());
  partners = std::move(packed.members);
}

std::size_t Pairs::find(int node, int partner) const {
  const int* all = partners.data();
  return std::lower_bound(all + offsets[node], all + offsets[node + 1],
                          partner) -
         all;
}

void for_each_node(
    const Pairs& pairs, const Groups& groups, Runtime& runtime,
    const std::function<void(int, const std::vector<std::size_t>&)>& visit) {
  std::vector<std::vector<std::size_t>> places(runtime.threads());
  runtime.for_each(pairs.nodes(), pair_work(groups), [&](int i) {
    std::vector<std::size_t>& place = places[Runtime::thread()];
    place.resize(pairs.nodes());
    for (std::size_t at = pairs.offsets[i]; at < pairs.offsets[i + 1]; ++at) {
      place[pairs.partners[at]] = at;
    }
    visit(i, place);
  });
}

std::vector<double> sum_over_groups(const Pairs& pairs, const Groups& groups,
                                    GroupValue value, Runtime& runtime) {
  std::vector<double> sums(pairs.partners.size(), 0);
  for_each_node(pairs, groups, runtime, [&](int i, const auto& place) {
    const Slots slots = groups.slots(i);
    for (int s = 0; s < slots.count; ++s) {
      const int g = slots.groups[s];
      const double part = groups.weights()[g] * value(groups.size(g));
      for (const int j : groups.members(g)) {
        if (pairs.holds(place[j], i, j)) sums[place[j]] += part;
      }
    }
  });
  return sums;
}

}  // namespace hubmodel
