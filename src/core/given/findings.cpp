#include "core/given/findings.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>
#include <utility>

#include "core/given/trials.h"

namespace hubmodel::given {
namespace {

// An account of a party that is this far behind has no probability to speak of.
constexpr double kOutOfReach = 20;

double count_of(const Row& row, int node) {
  const std::vector<int>& nodes = row.shape->nodes;
  const auto at = std::lower_bound(nodes.begin(), nodes.end(), node);
  return at != nodes.end() && *at == node ? row.count[at - nodes.begin()] : 0;
}

double logit(double p) { return std::log(p / (1 - p)); }

// For each of some members of a free row: the probability that it attends at
// least so often, and more than the others. The posteriors are taken as
// independent and normal in the log-odds.
std::vector<double> lead_chances(const Row& row, const std::vector<int>& nodes,
                                 double attendance) {
  constexpr int kSteps = 64;
  const int count = size_of(nodes);
  const double softness = std::max(
      total_of(row.sizes.squares) / std::max(row.sizes.total, 1e-9), 1e-3);
  std::vector<double> mean(count), spread(count), chance(count, 0);
  double top = -kInfinity;
  for (int j = 0; j < count; ++j) {
    const double p = attendance_of(row, nodes[j]);
    mean[j] = logit(p);
    spread[j] = 1 / std::sqrt(softness * (row.sizes.total + 1) * p * (1 - p));
    top = std::max(top, mean[j] + 5 * spread[j]);
  }
  const double bar = logit(attendance);
  if (!(top > bar)) return chance;
  // The rise in the chance that all lie below is shared by each one's hazard.
  const auto below = [&](int j, double x) {
    return std::erfc((mean[j] - x) / (spread[j] * std::sqrt(2.0))) / 2 + 1e-30;
  };
  std::vector<double> before(count), rise(count);
  double all_before = 1;
  for (int j = 0; j < count; ++j) all_before *= before[j] = below(j, bar);
  for (int step = 1; step <= kSteps; ++step) {
    double all = 1;
    for (int j = 0; j < count; ++j) {
      const double now = below(j, bar + (top - bar) * step / kSteps);
      rise[j] = std::log(now / std::exchange(before[j], now));
      all *= now;
    }
    const double total = total_of(rise) + 1e-300;
    for (int j = 0; j < count; ++j) {
      chance[j] += (all - all_before) * rise[j] / total;
    }
    all_before = all;
  }
  return chance;
}

// Many groups can support two rows for one party, which differ in some detail.
// Hubs that each attend the other's party are one hub: that of the larger row.
void unite(const State& state, const Scope& scope,
           std::vector<Party>& parties) {
  const auto row = [&](int i) -> const Row& { return state.rows()[i + 1]; };
  std::vector<int> order(parties.size());
  std::iota(order.begin(), order.end(), 0);
  std::stable_sort(order.begin(), order.end(), [&](int i, int j) {
    return row(i).sizes.total > row(j).sizes.total;
  });
  std::vector<int> party_of(state.baseline().nodes(), -1);
  for (const int i : order) {
    Party& party = parties[i];
    if (party.hub == kNull || party_of[party.hub] >= 0) continue;
    for (const int node : party.members) {
      if (party_of[node] < 0) continue;
      const double attendance = attendance_of(row(i), node);
      if (attendance < scope.attendance) break;
      if (attendance_of(row(party_of[node]), party.hub) >= scope.attendance) {
        party.hub = node;
        party.attendance = attendance;
        break;
      }
    }
    if (party_of[party.hub] < 0) party_of[party.hub] = i;
  }
}

class Assessor {
 public:
  Assessor(const State& state, const Scope& scope)
      : state_(state),
        scope_(scope),
        trials_(state, scope),
        whole_(state),
        mostly_tied_(state.free_rows() + 1 < state.parties() / kOutOfReach) {}

  void assess(int k, Party& party) const {
    std::map<int, double> leads;
    const double total = weigh_accounts(k, leads);
    party.real =
        total / (total + std::exp(std::min(
                             kTrialTrust * trials_.drop_gain(k, whole_, true),
                             -kLogOfZero)));
    if (party.hub != kNull) leads[party.hub] += 1e-100;
    for (const auto& [node, weight] : leads) party.led += weight;
    for (const auto& [node, weight] : leads) {
      party.stand_ins.push_back({node, weight / party.led});
    }
    party.led = std::min(1.0, party.led / total);
  }

 private:
  // A party may be tied to any of its regulars, or be free. Each account is
  // grown afresh, so that none has a head start. Returns their total weight,
  // with the row's own at 1, and adds to `leads` that of each possible hub.
  double weigh_accounts(int k, std::map<int, double>& leads) const {
    const Row& row = state_.rows()[k];
    std::vector<int> nodes = trials_.regulars(row, kRegularShare, 3 * kFew);
    nodes.erase(
        std::remove_if(nodes.begin(), nodes.end(),
                       [&](int node) { return state_.find(node) >= 0; }),
        nodes.end());
    Change free;
    if (scope_.crowds)
      free = trials_.set_free({k}, row, !row.free() && mostly_tied_);
    if (!free.add && nodes.empty()) return leads[row.hub()] = 1;
    const double own =
        row.free() ? free.gain : trials_.tie({k}, row.hub()).gain;
    const auto weight_of = [&](double gain) {
      return std::exp(std::min(kTrialTrust * (gain - own), kOutOfReach));
    };
    double total = row.free() ? 0 : leads[row.hub()] = 1;
    for (const int node : nodes) {
      const double gain = trials_.tie({k}, node).gain;
      total += leads[node] = weight_of(gain);
      // The rest are less constant still.
      if (gain < own - kOutOfReach) break;
    }
    if (!free.add) return total;
    const Row& loose = row.free() ? row : *free.add;
    const std::vector<int> members = loose.members(state_.baseline());
    nodes = trials_.regulars(loose, kRegularShare, 3 * kFew);
    nodes.erase(
        std::remove_if(nodes.begin(), nodes.end(),
                       [&](int j) { return position_of(members, j) < 0; }),
        nodes.end());
    const std::vector<double> chance =
        lead_chances(loose, nodes, scope_.attendance);
    for (int j = 0; j < size_of(nodes); ++j) {
      leads[nodes[j]] += weight_of(free.gain) * chance[j];
    }
    return total + weight_of(free.gain);
  }

  const State& state_;
  const Scope& scope_;
  const Trials trials_;
  const Leftover whole_;
  // If so, a row that would find no more groups by being free is taken as tied.
  const bool mostly_tied_;
};

}  // namespace

double attendance_of(const Row& row, int node) {
  if (node == row.hub()) return 1;
  return (std::min(count_of(row, node), row.sizes.total) + 0.5) /
         (row.sizes.total + 1);
}

Party describe(const Row& row, const Baseline& baseline, const Scope& scope) {
  Party party;
  std::vector<std::pair<double, int>> counts;
  for (const int node : row.members(baseline))
    counts.emplace_back(-count_of(row, node), node);
  std::sort(counts.begin(), counts.end());
  for (const auto& entry : counts) party.members.push_back(entry.second);
  party.hub = scope.fixed_hubs ? row.label : row.hub();
  for (const int node : party.members) {
    if (party.hub != kNull || scope.fixed_hubs ||
        attendance_of(row, node) < scope.attendance) {
      break;
    }
    if (position_of(scope.candidates, node) >= 0) party.hub = node;
  }
  if (party.hub != kNull || !party.members.empty()) {
    party.attendance =
        attendance_of(row, party.hub != kNull ? party.hub : party.members[0]);
  }
  return party;
}

std::vector<Party> describe(const State& state, const Scope& scope) {
  std::vector<Party> parties(state.parties());
  state.layout().runtime.for_each(
      state.parties(), state.work() / 4, [&](int i) {
        parties[i] = describe(state.rows()[i + 1], state.baseline(), scope);
      });
  if (scope.crowds && !scope.fixed_hubs) unite(state, scope, parties);
  return parties;
}

std::vector<Party> assess(const State& state, const Scope& scope) {
  const Assessor assessor(state, scope);
  std::vector<Party> parties = describe(state, scope);
  state.layout().runtime.for_each(
      state.parties(), 20 * state.work(),
      [&](int i) { assessor.assess(i + 1, parties[i]); });
  return parties;
}

}  // namespace hubmodel::given
