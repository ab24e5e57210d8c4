// Changes to the hub set. Each is judged by growing or removing single rows
// while all else is held, so its cost follows those rows' groups.
#include <algorithm>
#include <cmath>
#include <map>
#include <queue>
#include <utility>

#include "core/given/state.h"
#include "core/support/numbers.h"

namespace hubmodel::given {
namespace {

// What is left of a group's posterior is known to about this.
constexpr double kLeastLeft = 1e-12;
constexpr int kGrowthSweeps = 6;
constexpr int kSwapSweeps = 4;
constexpr int kStandInSweeps = 8;
constexpr double kFirstShare = 0.3;
// A node in this share of a hub's groups may be the real leader.
constexpr double kHeirShare = 0.5;
constexpr double kStandInShare = 0.25;
constexpr int kMostHeirs = 3;
constexpr int kMostStandIns = 8;
// The prior and the other rows stay fitted to the hub in place, which
// overstates a difference in evidence by about a third, against a full refit.
constexpr double kStandInTrust = 0.7;
// Moves whose groups overlap by more than this are not made together.
constexpr double kMostOverlap = 0.25;
constexpr int kMostUnsure = 12;
constexpr int kDoubtfulDrops = 6;

}  // namespace

class Trials {
 public:
  explicit Trials(const State& state, double toll = 0)
      : state_(state),
        layout_(*state.layout_),
        groups_(layout_.groups),
        entry_fee_(toll + std::log1p(arma::accu(state.fresh()) /
                                     size_of(state.rows_))) {}

  // What a row costs in evidence, beyond the weight that it takes from others.
  double price(const Row& row) const {
    return row.optimism - row.sizes.total + entry_fee_;
  }

  // What the groups would lose with component k, of which `left` remains of
  // each. Its hub's baseline may then rise to take over its sightings.
  double loss(int k, const std::vector<double>& left) const {
    const Row& row = state_.rows_[k];
    const Slots slots = groups_.slots(row.hub());
    double size = 0;
    for (int s = 0; s < slots.count; ++s) {
      const int g = slots.groups[s];
      size += groups_.weights()[g] * std::min(1.0, row.share[s] / left[g]);
    }
    const double kept = baseline_kept(row.hub(), size);
    const double log_kept = std::log(kept);
    double held = 0;
    double freed = state_.baseline_fit_.precision() * log_kept;
    for (int s = 0; s < slots.count; ++s) {
      const int g = slots.groups[s];
      const double rest = std::max(kLeastLeft, 1 - row.share[s] / left[g]);
      const double carried = std::min(1.0, carried_share(g) / (left[g] * rest));
      held -=
          groups_.weights()[g] * (rest > 1 - 1e-4 ? rest - 1 : std::log(rest));
      freed -=
          groups_.weights()[g] *
          (carried > 0 ? std::log(carried + (1 - carried) / kept) : -log_kept);
    }
    return held + std::min(-size, freed);
  }

  // Hubs that stand in for one another are each cheap to drop, but not all of
  // them together. So a hub's gain is worked out again when its turn comes.
  std::vector<RowMove> drops(int least, int most, bool priced) const {
    std::vector<double> left(groups_.count(), 1);
    const auto gain = [&](int k) {
      return (priced ? price(state_.rows_[k]) : entry_fee_) - loss(k, left);
    };
    std::vector<std::pair<double, int>> gains(state_.rows_.size() - 1);
    layout_.runtime.for_each(size_of(gains), state_.work() / 4, [&](int i) {
      gains[i] = {gain(i + 1), i + 1};
    });
    std::priority_queue<std::pair<double, int>> queue(gains.begin(),
                                                      gains.end());
    std::vector<RowMove> moves;
    for (int unsure = 0; !queue.empty() && size_of(moves) < most;) {
      // Gains only fall as hubs go.
      if (queue.top().first <= 0 && (priced ? unsure : size_of(moves)) >= least)
        break;
      const int k = queue.top().second;
      queue.pop();
      const double now = moves.empty() ? gains[k - 1].first : gain(k);
      if (!queue.empty() && now < queue.top().first) {
        queue.emplace(now, k);
        continue;
      }
      layout_.runtime.poll();
      const Slots slots = groups_.slots(state_.hubs_[k]);
      for (int s = 0; s < slots.count; ++s) {
        double& rest = left[slots.groups[s]];
        rest = std::max(kLeastLeft, rest - state_.rows_[k].share[s]);
      }
      moves.push_back({{state_.hubs_[k]}, kNull, now, now > 0});
      if (now <= 0) ++unsure;
    }
    return moves;
  }

  // A new row for the node. Its baseline falls as the row takes its sightings.
  RowMove add(int node) const {
    Row row(node, layout_, state_.baseline_.pools());
    const Slots slots = groups_.slots(node);
    for (int s = 0; s < slots.count; ++s) {
      row.share[s] = kFirstShare * (1 - carried_share(slots.groups[s]));
    }
    std::vector<double> rival(slots.count);
    double kept = 1;
    for (int i = 1; i <= kGrowthSweeps; ++i) {
      state_.learner().learn(row, i == kGrowthSweeps, nullptr);
      kept = baseline_kept(node, row.sizes.total);
      const double log_kept = std::log(kept);
      for (int s = 0; s < slots.count; ++s) {
        const double carried = carried_share(slots.groups[s]);
        rival[s] =
            state_.level_[slots.groups[s]] +
            (carried > 0 ? std::log(carried + kept * (1 - carried)) : log_kept);
      }
      compete(row, rival);
    }
    double gain = gained(row, rival) - price(row) +
                  state_.baseline_fit_.precision() * std::log(kept);
    for (int s = 0; s < slots.count; ++s) {
      const int g = slots.groups[s];
      gain += groups_.weights()[g] * (rival[s] - state_.level_[g]);
    }
    return {{}, node, gain, false, std::move(row)};
  }

  // Hands the groups of some hubs, the largest first, to one node.
  RowMove replace(const std::vector<int>& components, int heir,
                  int sweeps) const {
    RowMove move{{}, heir};
    std::vector<std::pair<int, double>> taken;
    for (const int k : components) {
      const Row& row = state_.rows_[k];
      const Slots slots = groups_.slots(row.hub());
      const auto middle = static_cast<std::ptrdiff_t>(taken.size());
      for (int s = 0; s < slots.count; ++s) {
        taken.emplace_back(slots.groups[s], row.share[s]);
      }
      std::inplace_merge(taken.begin(), taken.begin() + middle, taken.end());
      move.drop.push_back(row.hub());
      move.gain += row.sizes.total + price(row);
    }
    std::sort(move.drop.begin(), move.drop.end());

    Row row = heir_of(state_.rows_[components[0]], heir);
    const Slots slots = groups_.slots(heir);
    std::vector<double> rival(slots.count);
    for (int s = 0; s < slots.count; ++s)
      rival[s] = state_.level_[slots.groups[s]];
    for (int i = 0, s = 0; i < size_of(taken);) {
      const int g = taken[i].first;
      double share = 0;
      for (; i < size_of(taken) && taken[i].first == g; ++i)
        share += taken[i].second;
      const double log_left = std::log(std::max(kLeastLeft, 1 - share));
      move.gain += groups_.weights()[g] * log_left;
      while (s < slots.count && slots.groups[s] < g) ++s;
      if (s == slots.count || slots.groups[s] != g) continue;
      rival[s] += log_left;
      row.share[s] = std::min(share, 1.0);
    }
    for (int i = 1; i <= sweeps; ++i) {
      state_.learner().learn(row, i == sweeps, nullptr);
      compete(row, rival);
    }
    move.gain += gained(row, rival) - row.sizes.total - price(row);
    move.seed = std::move(row);
    return move;
  }

  // The candidates that are in at least that share of component k's groups, the
  // most loyal first.
  std::vector<int> heirs(int k, const HubSet& candidates, double share,
                         int most) const {
    const Row& row = state_.rows_[k];
    std::vector<std::pair<double, int>> loyal;
    for (int i = 0; i < size_of(row.count); ++i) {
      const int node = row.shape->nodes[i];
      if (row.count[i] > share * row.sizes.total &&
          position_of(candidates, node) >= 0) {
        loyal.emplace_back(-row.count[i], node);
      }
    }
    std::sort(loyal.begin(), loyal.end());
    std::vector<int> nodes(std::min(most, size_of(loyal)));
    for (int i = 0; i < size_of(nodes); ++i) nodes[i] = loyal[i].second;
    return nodes;
  }

  // Ranks the moves, and marks as sure those that gain and leave each other
  // alone. Of the rest, only the best few that overlap no sure one are kept.
  std::vector<RowMove> sift(std::vector<RowMove> moves) const {
    std::vector<double> taken(groups_.count(), 0);
    std::vector<char> used(groups_.nodes(), 0);
    std::vector<RowMove> kept;
    int unsure = 0;
    for (RowMove& move : ranked(std::move(moves))) {
      if (move.gain <= 0 && unsure >= kMostUnsure) break;
      const Slots slots = groups_.slots(move.add);
      double overlap = 0;
      for (int s = 0; s < slots.count; ++s) {
        const int g = slots.groups[s];
        overlap += groups_.weights()[g] * move.seed.share[s] * taken[g];
      }
      const auto is_used = [&](int node) { return used[node] != 0; };
      if (overlap > kMostOverlap * move.seed.sizes.total || is_used(move.add) ||
          std::any_of(move.drop.begin(), move.drop.end(), is_used)) {
        continue;
      }
      move.sure = move.gain > 0;
      if (move.sure) {
        for (int s = 0; s < slots.count; ++s)
          taken[slots.groups[s]] += move.seed.share[s];
        for (const int node : move.drop) used[node] = 1;
        used[move.add] = 1;
      } else {
        ++unsure;
      }
      kept.push_back(std::move(move));
    }
    return kept;
  }

 private:
  double carried_share(int g) const {
    return state_.carry_ ? 1 - state_.fresh_[g] / groups_.weights()[g] : 0;
  }

  // The share of a node's baseline that remains if it leads so many groups.
  double baseline_kept(int node, double led) const {
    const double seen = state_.baseline_fit_.sightings(node);
    const double prior = state_.baseline_fit_.precision();
    return (std::max(seen - led, 0.0) + prior) / (seen + prior);
  }

  void compete(Row& row, const std::vector<double>& rival) const {
    const int count = size_of(rival);
    for (int s = 0; s < count; ++s) {
      row.share[s] = std::min(rival[s] - row.score[s], -kLogOfZero);
    }
    layout_.runtime.kernel().exponentials(row.share.data(), count,
                                          row.share.data());
    for (double& share : row.share) share = share > 1e100 ? 0 : 1 / (1 + share);
  }

  double gained(const Row& row, const std::vector<double>& rival) const {
    return layout_.runtime.kernel().sum_gains(groups_.slots(row.hub()),
                                              groups_.weights().memptr(),
                                              row.score.data(), rival.data());
  }

  // The heir starts with the lifts of the old row. The old hub joins it with
  // the odds that it had of joining the old hub.
  Row heir_of(const Row& old, int heir) const {
    const Baseline& baseline = state_.baseline_;
    const auto lift = [&](int node) {
      return old.lift[old.shape->entry(node, baseline.pool(node))];
    };
    const std::vector<double>& log_base = baseline.popularity().log_base;
    Row row(heir, layout_, baseline.pools());
    const std::vector<int>& nodes = row.shape->nodes;
    for (int i = 0; i < size_of(nodes); ++i) {
      row.lift[i] = nodes[i] == old.hub()
                        ? lift(heir) + log_base[heir] - log_base[old.hub()]
                        : lift(nodes[i]);
    }
    if (row.shape->pooled && old.shape->pooled) {
      std::copy(old.lift.end() - baseline.pools(), old.lift.end(),
                row.lift.end() - baseline.pools());
    }
    return row;
  }

  const State& state_;
  const Layout& layout_;
  const Groups& groups_;
  double entry_fee_;  // what one more component costs under the priors
};

std::vector<RowMove> State::weakest(int least, int most) const {
  return Trials(*this).drops(least, most, false);
}

std::vector<RowMove> State::drops(double toll) const {
  return Trials(*this, toll).drops(kDoubtfulDrops, size_of(hubs_), true);
}

std::vector<RowMove> State::adds(const HubSet& candidates, double toll) const {
  const Trials trials(*this, toll);
  const HubSet outside = without(candidates, hubs_);
  std::vector<RowMove> moves(outside.size());
  layout_->runtime.for_each(size_of(outside), 1e5 * size_of(outside),
                            [&](int i) { moves[i] = trials.add(outside[i]); });
  return trials.sift(std::move(moves));
}

// An heir takes over one hub, or two that both have it as a loyal member. If it
// is a hub itself, the other's groups are merged into its own.
std::vector<RowMove> State::swaps(const HubSet& candidates) const {
  const Trials trials(*this);
  std::map<int, std::vector<int>> parties;
  for (int k = 1; k < size_of(rows_); ++k) {
    for (const int heir : trials.heirs(k, candidates, kHeirShare, kMostHeirs)) {
      parties[heir].push_back(k);
    }
  }
  const auto larger = [&](int k, int l) {
    return rows_[k].sizes.total > rows_[l].sizes.total;
  };
  std::vector<std::pair<std::vector<int>, int>> plans;
  for (auto& [heir, party] : parties) {
    std::stable_sort(party.begin(), party.end(), larger);
    party.resize(std::min(kMostHeirs, size_of(party)));
    const int own = position_of(hubs_, heir);
    for (const int k : party) {
      std::vector<int> gone = {k};
      if (own >= 0)
        gone.insert(larger(own, k) ? gone.begin() : gone.end(), own);
      plans.emplace_back(gone, heir);
    }
    if (own < 0 && party.size() > 1) {
      plans.emplace_back(std::vector<int>{party[0], party[1]}, heir);
    }
  }
  std::vector<RowMove> moves(plans.size());
  layout_->runtime.for_each(size_of(plans), 1e5 * size_of(plans), [&](int i) {
    moves[i] = trials.replace(plans[i].first, plans[i].second, kSwapSweeps);
  });
  return trials.sift(std::move(moves));
}

// The hub is grown afresh like its rivals, so that none has a head start.
std::vector<StandIn> State::stand_ins(const HubSet& candidates) const {
  const Trials trials(*this);
  const HubSet outside = without(candidates, hubs_);
  std::vector<std::vector<StandIn>> parties(rows_.size() - 1);
  layout_->runtime.for_each(size_of(parties), 5 * work(), [&](int i) {
    const int k = i + 1;
    std::vector<int> nodes =
        trials.heirs(k, outside, kStandInShare, kMostStandIns);
    nodes.insert(nodes.begin(), hubs_[k]);
    std::vector<double> gains(nodes.size(), 0);
    for (int j = 0; nodes.size() > 1 && j < size_of(nodes); ++j) {
      gains[j] = trials.replace({k}, nodes[j], kStandInSweeps).gain;
      // The rest are less loyal still.
      if (gains[j] < gains[0] - 20) nodes.resize(j + 1);
    }
    gains.resize(nodes.size());
    for (double& gain : gains) gain *= kStandInTrust;
    softmax(gains);
    for (int j = 0; j < size_of(nodes); ++j) {
      parties[i].push_back({hubs_[k], nodes[j], gains[j]});
    }
  });
  std::vector<StandIn> all;
  for (const auto& party : parties)
    all.insert(all.end(), party.begin(), party.end());
  return all;
}

}  // namespace hubmodel::given
