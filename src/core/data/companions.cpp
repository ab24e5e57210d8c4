#include "core/data/companions.h"

#include <algorithm>
#include <numeric>

#include "core/constants.h"

namespace hubmodel {

Companions::Companions(const Groups& groups, Runtime& runtime)
    : pairs_(groups, runtime),
      weight_(sum_over_groups(pairs_, groups, newman, runtime)),
      total_(groups.nodes()) {
  for (int i = 0; i < groups.nodes(); ++i) {
    total_[i] = std::accumulate(weight_.data() + pairs_.offsets[i],
                                weight_.data() + pairs_.offsets[i + 1], 0.0);
  }
}

void Companions::vote(const int* members, int size, int hidden,
                      std::vector<double>& votes) const {
  votes.assign(total_.size(), 0);
  const int own = hidden == kNull ? 0 : 1;
  for (const int* i = members; i != members + size; ++i) {
    const double say = 1 / (total_[*i] - own + kUnseenGroups);
    for (auto at = pairs_.offsets[*i]; at < pairs_.offsets[*i + 1]; ++at) {
      const int j = pairs_.partners[at];
      const double weight = weight_[at] - (j == hidden ? newman(size + 1) : 0);
      votes[j] += say * std::max(weight, 0.0);
    }
  }
}

}  // namespace hubmodel
