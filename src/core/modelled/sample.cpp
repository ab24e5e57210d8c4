#include "core/modelled/sample.h"

#include <numeric>

#include "core/support/random.h"

namespace hubmodel {

RawGroups sample_groups(const Model& model, const std::vector<int>& components,
                        std::uint64_t seed, Runtime& runtime) {
  std::vector<std::vector<int>> formed(model.hubs.size());
  for (std::size_t g = 0; g < components.size(); ++g) {
    formed[components[g]].push_back(static_cast<int>(g));
  }
  RawGroups raw;
  raw.nodes = static_cast<int>(model.A.n_rows);
  raw.offsets.assign(components.size() + 1, 0);

  // The gaps between the groups that a node joins are geometric. The same
  // draws are made twice, to count and then to fill.
  const auto each_membership = [&](const auto& visit) {
    for (int k = 0; k < size_of(model.hubs); ++k) {
      Random random(seed, k);
      const auto size = static_cast<double>(formed[k].size());
      for (int j = 0; j < raw.nodes; ++j) {
        if (j % 256 == 0) runtime.poll();
        if (model.A(j, k) == 0) continue;
        const double rate = std::log1p(-model.A(j, k));
        double at = std::floor(std::log(random.uniform()) / rate);
        while (at < size) {
          visit(formed[k][static_cast<std::size_t>(at)], j);
          at += 1 + std::floor(std::log(random.uniform()) / rate);
        }
      }
    }
  };
  each_membership([&](int g, int) { ++raw.offsets[g + 1]; });
  std::partial_sum(raw.offsets.begin(), raw.offsets.end(), raw.offsets.begin());
  raw.members.resize(raw.offsets.back());
  std::vector<int> next = raw.offsets;
  each_membership([&](int g, int j) { raw.members[next[g]++] = j; });
  return raw;
}

}  // namespace hubmodel
