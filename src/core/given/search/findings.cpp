#include "core/given/search/findings.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <utility>

#include "core/given/search/trials.h"

namespace hubmodel::given {
namespace {

// An account of a party that is this far behind has no probability to speak of.
constexpr double kOutOfReach = 20;

double count_of(const Party& party, int node) {
  const std::vector<int>& nodes = party.shape->nodes;
  const auto at = std::lower_bound(nodes.begin(), nodes.end(), node);
  return at != nodes.end() && *at == node ? party.count[at - nodes.begin()] : 0;
}

double logit(double p) { return std::log(p / (1 - p)); }

// For each of some members of a free party: the probability that it attends at
// least so often, and more than the others. The posteriors are taken as
// independent and normal in the log-odds.
std::vector<double> lead_chances(const Party& party,
                                 const std::vector<int>& nodes,
                                 double attendance) {
  constexpr int kSteps = 64;
  const int count = size_of(nodes);
  const double softness = std::max(
      total_of(party.sizes.squares) / std::max(party.sizes.total, 1e-9), 1e-3);
  std::vector<double> mean(count), spread(count), chance(count, 0);
  double top = -kInfinity;
  for (int j = 0; j < count; ++j) {
    const double p = attendance_of(party, nodes[j]);
    mean[j] = logit(p);
    spread[j] =
        1 / std::sqrt(softness * (party.open_to(nodes[j]) + 1) * p * (1 - p));
    top = std::max(top, mean[j] + 5 * spread[j]);
  }
  // Hardly any posterior lies further down.
  double bar = kInfinity;
  for (int j = 0; j < count; ++j) bar = std::min(bar, mean[j] - 8 * spread[j]);
  bar = std::max(bar, logit(attendance));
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

// Many groups can support two parties for one party, which differ in some
// detail. Hubs that each attend the other's party are one hub: that of the
// larger party.
void unite(const State& state, const Scope& scope,
           std::vector<Finding>& findings) {
  const auto party = [&](int i) -> const Party& {
    return state.parties()[i + 1];
  };
  std::vector<std::pair<double, int>> order(findings.size());
  for (int i = 0; i < size_of(order); ++i)
    order[i] = {-party(i).sizes.total, i};
  std::sort(order.begin(), order.end());
  std::vector<int> party_of(state.baseline().nodes(), -1);
  for (const auto& [total, i] : order) {
    Finding& finding = findings[i];
    if (finding.hub == kNull || party_of[finding.hub] >= 0) continue;
    for (const int node : finding.members) {
      if (party_of[node] < 0) continue;
      const double attendance = attendance_of(party(i), node);
      if (attendance < scope.attendance) break;
      if (attendance_of(party(party_of[node]), finding.hub) >=
          scope.attendance) {
        finding.hub = node;
        finding.attendance = attendance;
        break;
      }
    }
    if (party_of[finding.hub] < 0) party_of[finding.hub] = i;
  }
}

class Assessor {
 public:
  Assessor(const State& state, const Scope& scope)
      : state_(state),
        scope_(scope),
        trials_(state, scope),
        whole_(state),
        mostly_bound_(state.free_count() + 1 <
                      state.party_count() / kOutOfReach) {}

  void assess(int k, Finding& finding) const {
    std::map<int, double> leads;
    const double total = weigh_accounts(k, leads);
    finding.real =
        total / (total + std::exp(std::min(
                             kTrialTrust * trials_.drop_gain(k, whole_, true),
                             -kLogOfZero)));
    if (finding.hub != kNull) leads[finding.hub] += 1e-100;
    for (const auto& [node, weight] : leads) finding.led += weight;
    for (const auto& [node, weight] : leads) {
      finding.stand_ins.push_back({node, weight / finding.led});
    }
    finding.led = std::min(1.0, finding.led / total);
  }

 private:
  // A party may be bound to any of its regulars, or be free. Each account is
  // grown afresh, so that none has a head start. Returns their total weight,
  // with the party's own at 1, and adds to `leads` that of each possible hub.
  double weigh_accounts(int k, std::map<int, double>& leads) const {
    const Party& party = state_.parties()[k];
    std::vector<int> nodes = trials_.regulars(party, kRegularShare, 3 * kFew);
    nodes.erase(
        std::remove_if(nodes.begin(), nodes.end(),
                       [&](int node) { return state_.find(node) >= 0; }),
        nodes.end());
    Change free;
    if (scope_.crowds)
      free = trials_.set_free({k}, party, !party.free() && mostly_bound_);
    if (!free.add && nodes.empty()) return leads[party.hub()] = 1;
    const double own =
        party.free() ? free.gain : trials_.bind({k}, party.hub()).gain;
    const auto weight_of = [&](double gain) {
      return std::exp(std::min(kTrialTrust * (gain - own), kOutOfReach));
    };
    double total = party.free() ? 0 : leads[party.hub()] = 1;
    for (const int node : nodes) {
      const double gain = trials_.bind({k}, node).gain;
      total += leads[node] = weight_of(gain);
      // The rest are less constant still.
      if (gain < own - kOutOfReach) break;
    }
    if (!free.add) return total;
    const Party& loose = party.free() ? party : *free.add;
    const std::vector<int> members = loose.members(state_.baseline());
    // A member that is seen to attend far less than a hub must is no hub.
    nodes = trials_.regulars(loose, kRegularShare * scope_.attendance,
                             size_of(loose.count));
    nodes.erase(
        std::remove_if(nodes.begin(), nodes.end(),
                       [&](int j) { return position_of(members, j) < 0; }),
        nodes.end());
    nodes.resize(std::min(size_of(nodes), 3 * kFew));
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
  // If so, a party that would find no more groups by being free is taken as
  // bound.
  const bool mostly_bound_;
};

}  // namespace

double attendance_of(const Party& party, int node) {
  if (node == party.hub()) return 1;
  const double groups = party.open_to(node);
  return (std::min(count_of(party, node), groups) + 0.5) / (groups + 1);
}

Finding describe(const Party& party, const Baseline& baseline,
                 const Scope& scope) {
  Finding finding;
  std::vector<std::pair<double, int>> counts;
  for (const int node : party.members(baseline))
    counts.emplace_back(-attendance_of(party, node), node);
  std::sort(counts.begin(), counts.end());
  for (const auto& entry : counts) finding.members.push_back(entry.second);
  finding.hub = scope.fixed_hubs ? party.label : party.hub();
  for (const int node : finding.members) {
    if (finding.hub != kNull || scope.fixed_hubs ||
        attendance_of(party, node) < scope.attendance) {
      break;
    }
    if (position_of(scope.candidates, node) >= 0) finding.hub = node;
  }
  if (finding.hub != kNull || !finding.members.empty()) {
    finding.attendance = attendance_of(
        party, finding.hub != kNull ? finding.hub : finding.members[0]);
  }
  return finding;
}

std::vector<Finding> describe(const State& state, const Scope& scope) {
  std::vector<Finding> findings(state.party_count());
  state.layout().runtime.for_each(
      state.party_count(), state.work() / 4, [&](int i) {
        findings[i] = describe(state.parties()[i + 1], state.baseline(), scope);
      });
  if (scope.crowds && !scope.fixed_hubs) unite(state, scope, findings);
  return findings;
}

std::vector<Finding> assess(const State& state, const Scope& scope) {
  const Assessor assessor(state, scope);
  std::vector<Finding> findings = describe(state, scope);
  state.layout().runtime.for_each(
      state.party_count(), 20 * state.work(),
      [&](int i) { assessor.assess(i + 1, findings[i]); });
  return findings;
}

}  // namespace hubmodel::given
