#include "core/ties/weights.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>

#include "core/support/numbers.h"
#include "core/support/random.h"

namespace hubmodel::ties {
namespace {

// Five resamples lie beyond each end of an interval.
constexpr int kResamples = 200;
using Resampled = std::array<float, kResamples>;
using Copies = std::array<std::uint8_t, kResamples>;

// A weight is divided by this of the sum of each node's shares. With no root
// the busiest nodes would top every list, and with the square root the rarest.
double busyness(double groups) { return std::sqrt(std::sqrt(groups)); }

class Sharing {
 public:
  Sharing(const Pairs& pairs, const Groups& groups, Runtime& runtime)
      : pairs_(pairs),
        groups_(groups),
        runtime_(runtime),
        newman_(sum_over_groups(pairs, groups, newman, runtime)),
        company_(groups.nodes(), 0),
        offered_(groups.memberships()) {
    for (int g = 0; g < groups.count(); ++g) {
      if (groups.size(g) < 2) continue;
      for (const int j : groups.members(g)) company_[j] += groups.weights()[g];
    }
    per_company_ = 1 / std::max(1.0, total_of(company_));
    for_slots([&](int i, int g, int own, const auto& place) {
      double total = 0;
      for (const int j : groups.members(g)) {
        if (j != i) total += offer(place[j], g, j);
      }
      offered_[own] = total;
    });
  }

  // Each pair's shares times the scales of its nodes, and what each membership
  // adds to its node's sum of those.
  void share(const std::vector<double>& scale, std::vector<double>& weights,
             std::vector<double>& added) const {
    weights.assign(newman_.size(), 0);
    added.assign(groups_.memberships(), 0);
    for_slots([&](int i, int g, int own, const auto& place) {
      for (int at = groups_.offset(g); at < groups_.offset(g + 1); ++at) {
        const int j = groups_.member(at);
        if (j == i) continue;
        const double part = (offer(place[j], g, j) / offered_[own] +
                             offer(place[j], g, i) / offered_[at]) *
                            (scale[i] * scale[j] / 2);
        weights[place[j]] += groups_.weights()[g] * part;
        added[own] += part;
      }
    });
  }

 private:
  // A prior of one group in all goes to the nodes by how busy they are.
  double offer(std::size_t pair, int g, int partner) const {
    return std::max(0.0, newman_[pair] - newman(groups_.size(g))) +
           company_[partner] * per_company_;
  }

  template <class Visit>
  void for_slots(const Visit& visit) const {
    for_each_node(pairs_, groups_, runtime_, [&](int i, const auto& place) {
      const Slots slots = groups_.slots(i);
      for (int s = 0; s < slots.count; ++s) {
        const int g = slots.groups[s];
        visit(i, g, groups_.position(g, i), place);
      }
    });
  }

  const Pairs& pairs_;
  const Groups& groups_;
  Runtime& runtime_;
  std::vector<double> newman_;
  std::vector<double> company_;  // each node's groups of two or more
  std::vector<double> offered_;  // to each member, by all the others
  double per_company_ = 0;
};

// Each unit counts a Poisson number of times. The numbers depend on the unit
// alone, so the intervals need no seed.
Copies copies_of(int unit) {
  Random random(0, unit);
  Copies copies = {};
  const double none = std::exp(-1.0);
  for (std::uint8_t& count : copies) {
    double chance = none;
    for (double left = random.uniform() - none; left > 0 && count < 15;
         left -= chance) {
      chance /= ++count;
    }
  }
  return copies;
}

}  // namespace

// The resamples hold who came with whom, since a group's own copies would pass
// for other groups.
Weights weigh(const Pairs& pairs, const RawGroups& raw, const Groups& groups,
              const std::vector<int>& units, Runtime& runtime) {
  Weights out;
  const Sharing sharing(pairs, groups, runtime);
  std::vector<double> scale(groups.nodes(), 1), shares, added;
  sharing.share(scale, out.of_pairs, shares);
  std::vector<double> busy(groups.nodes());
  for (int i = 0; i < groups.nodes(); ++i) {
    busy[i] =
        std::accumulate(out.of_pairs.data() + pairs.offsets[i],
                        out.of_pairs.data() + pairs.offsets[i + 1], 1e-300);
    scale[i] = 1 / busyness(busy[i]);
  }
  sharing.share(scale, out.of_pairs, added);

  std::vector<Copies> copies(raw.count());
  runtime.for_ranges(raw.count(), 5.0 * kResamples * raw.count(),
                     [&](int first, int last) {
                       for (int g = first; g < last; ++g)
                         copies[g] = copies_of(units[g]);
                     });
  std::vector<std::vector<int>> raws(groups.count());
  for (int g = 0; g < raw.count(); ++g) raws[groups.merged()[g]].push_back(g);
  // The sum over a node's groups in company of value(group), in each resample.
  const auto resample = [&](int i, const auto& value) {
    Resampled sums = {};
    const Slots slots = groups.slots(i);
    for (int s = 0; s < slots.count; ++s) {
      if (groups.size(slots.groups[s]) < 2) continue;
      const auto part = static_cast<float>(value(slots.groups[s]));
      for (const int g : raws[slots.groups[s]]) {
        const Copies own = copies[g];
        for (int r = 0; r < kResamples; ++r)
          sums[r] += part * static_cast<float>(own[r]);
      }
    }
    return sums;
  };
  const double work = 1.0 * kResamples * size_of(raw.members);
  std::vector<Resampled> rescale(groups.nodes());
  runtime.for_each(groups.nodes(), work, [&](int i) {
    rescale[i] = resample(
        i, [&](int g) { return shares[groups.position(g, i)] / busy[i]; });
    for (float& ratio : rescale[i]) {
      ratio = ratio > 0 ? static_cast<float>(1 / busyness(ratio)) : 1;
    }
  });
  out.of_nodes.resize(groups.nodes());
  runtime.for_each(groups.nodes(), work, [&](int i) {
    Resampled partners = {};
    double total = 0;
    for (std::size_t at = pairs.offsets[i]; at < pairs.offsets[i + 1]; ++at) {
      const Resampled& other = rescale[pairs.partners[at]];
      const auto weight = static_cast<float>(out.of_pairs[at]);
      for (int r = 0; r < kResamples; ++r) partners[r] += weight * other[r];
      total += out.of_pairs[at];
    }
    if (total == 0) return;
    Resampled draws = resample(
        i, [&](int g) { return added[groups.position(g, i)] / total; });
    for (int r = 0; r < kResamples; ++r)
      draws[r] *= rescale[i][r] * partners[r];
    const auto ranked = [&](int place) {
      std::nth_element(draws.begin(), draws.begin() + place, draws.end());
      return static_cast<double>(draws[place]);
    };
    constexpr int kBeyond = kResamples / 40 - 1;
    out.of_nodes[i] = {total, ranked(kBeyond),
                       ranked(kResamples - 1 - kBeyond)};
  });
  return out;
}

}  // namespace hubmodel::ties
