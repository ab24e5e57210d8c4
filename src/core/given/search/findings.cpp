#include "core/given/search/findings.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <utility>

#include "core/given/search/reference.h"
#include "core/given/search/trials.h"

namespace hubmodel::given {
namespace {

// A version of a party whose log evidence is this far behind has a negligible
// probability.
constexpr double kOutOfReach = 20;

double count_of(const Party& party, int node) {
  const std::vector<int>& nodes = party.shape->nodes;
  const auto at = std::lower_bound(nodes.begin(), nodes.end(), node);
  return at != nodes.end() && *at == node ? party.count[at - nodes.begin()] : 0;
}

double logit(double p) { return std::log(p / (1 - p)); }

// For each of some members of a free party, the posterior probability that it
// attends more often than `attendance`, and more often than the others. The
// posteriors are taken as independent and normal in the log odds.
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
  // The integral starts where the posteriors' lower tails are negligible.
  double bar = kInfinity;
  for (int j = 0; j < count; ++j) bar = std::min(bar, mean[j] - 8 * spread[j]);
  bar = std::max(bar, logit(attendance));
  if (!(top > bar)) return chance;
  // Integrates over the largest attendance. Each step's probability is divided
  // among the members in proportion to their reversed hazards.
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

// With many groups, one real party can be fitted as two that differ in some
// detail. If each hub attends the other's party, both parties get the hub of
// the larger.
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
    // Two nodes make a 2 x 2 table, which either of them explains equally well
    // as the hub. This is condition (iii) of Theorem 2 in He et al.
    std::vector<int> nodes = finding.members;
    if (finding.hub != kNull && position_of(nodes, finding.hub) < 0)
      nodes.push_back(finding.hub);
    if (finding.hub != kNull && nodes.size() == 2) {
      leads = {{nodes[0], finding.led / 2}, {nodes[1], finding.led / 2}};
    }
    for (const auto& [node, weight] : leads) {
      finding.stand_ins.push_back({node, weight / finding.led});
    }
    finding.led = std::min(1.0, finding.led / total);
  }

 private:
  // Compares the accounts of a party: bound to any of its most constant
  // members, or free. Each gets the same refit: see Rest. Returns their total
  // posterior weight, relative to the present account, and adds each possible
  // hub's weight to `leads`.
  double weigh_accounts(int k, std::map<int, double>& leads) const {
    const Party& party = state_.parties()[k];
    std::vector<int> nodes = trials_.regulars(party, kRegularShare, 3 * kFew);
    nodes.erase(
        std::remove_if(nodes.begin(), nodes.end(),
                       [&](int node) { return state_.find(node) >= 0; }),
        nodes.end());
    Change free;
    if (scope_.crowds && !party.free())
      free = trials_.set_free({k}, party, mostly_bound_);
    const bool may_be_free = party.free() || free.add;
    if (!may_be_free && nodes.empty()) return leads[party.hub()] = 1;
    std::vector<int> constant = trials_.regulars(party, 0, 3 * kFew);
    if (!party.free()) constant.push_back(party.hub());
    const Rest rest(state_, party, constant);
    const double own = trials_.fair_gain(k, party, rest, -kInfinity);
    const double trust =
        kTrialTrust /
        std::sqrt(std::max(1.0, party.sizes.total / kModestParty));
    const auto gain_of = [&](const Change& change) {
      return trials_.fair_gain(k, *change.add, rest, own - kOutOfReach / trust);
    };
    const auto weight_of = [&](double gain) {
      return std::exp(std::min(trust * (gain - own), kOutOfReach));
    };
    double total = party.free() ? 0 : leads[party.hub()] = 1;
    for (const int node : nodes) {
      const double gain = gain_of(trials_.bind({k}, node));
      total += leads[node] = weight_of(gain);
      // The rest are less constant still.
      if (gain < own - kOutOfReach / trust) break;
    }
    if (!may_be_free) return total;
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
    const double weight = party.free() ? 1 : weight_of(gain_of(free));
    for (int j = 0; j < size_of(nodes); ++j)
      leads[nodes[j]] += weight * chance[j];
    return total + weight;
  }

  const State& state_;
  const Scope& scope_;
  const Trials trials_;
  const Leftover whole_;
  // Whether nearly all parties are bound. A party that would gain no groups by
  // being free is then taken as bound, with no trial.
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
  for (const int node : party.members(baseline)) {
    // One sighting gives a rare node a high mean lift, and proves nothing.
    if (count_of(party, node) > 1)
      counts.emplace_back(-attendance_of(party, node), node);
  }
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

std::optional<Finding> null_community(const State& state,
                                      const std::vector<Finding>& findings) {
  const Groups& groups = state.layout().groups;
  const Party& null = state.parties()[0];
  arma::vec seen(groups.nodes(), arma::fill::zeros), outside = seen;
  Finding community{kNull, 0, {}, 0, 0, {}};
  for (const Finding& crowd : findings) {
    if (crowd.hub != kNull) continue;
    for (const int node : crowd.members) outside[node] = 1;
    community.real = std::max(community.real, crowd.real);
  }
  for (int g = 0; g < groups.count(); ++g) {
    for (const int node : groups.members(g))
      seen[node] += null.copies(g) * null.share[g];
  }
  const arma::vec elsewhere = groups.frequency() - seen;
  const double others = groups.total() - null.sizes.total;
  for (int node = 0; node < groups.nodes(); ++node) {
    if (outside[node] == 0 &&
        seen[node] * others > kMemberLift * elsewhere[node] * null.sizes.total)
      community.members.push_back(node);
  }
  const double outsiders = arma::accu(outside);
  const double insiders = size_of(community.members);
  double inside = 0, most = 0;
  for (const int node : community.members) {
    inside += seen[node];
    most = std::max(most, seen[node]);
  }
  // As in any party, a quarter of the nodes or more must be non-members, and
  // these must be rare in its groups.
  if (insiders < 2 || 3 * outsiders < insiders ||
      kNonMemberRange * arma::accu(seen % outside) / outsiders >
          inside / insiders) {
    return std::nullopt;
  }
  community.attendance = most / null.sizes.total;
  return community;
}

std::vector<Finding> confirm(const State& state, const Scope& scope) {
  std::vector<Finding> findings = describe(state, scope);
  const auto references = find_references(state, findings);
  state.layout().runtime.for_each(size_of(findings), state.work(), [&](int k) {
    const Party& party = state.parties()[k + 1];
    const auto follows = state.learner().follows(party, references[k + 1]);
    findings[k].members.clear();
    for (int i = 0; i < size_of(party.shape->nodes); ++i) {
      const int node = party.shape->nodes[i];
      if (follows[i] > 0.5 && node != party.hub())
        findings[k].members.push_back(node);
    }
  });
  return findings;
}

void assess(const State& state, const Scope& scope,
            std::vector<Finding>& findings) {
  const Assessor assessor(state, scope);
  state.layout().runtime.for_each(
      state.party_count(), 20 * state.work(),
      [&](int i) { assessor.assess(i + 1, findings[i]); });
}

double count_parameters(const State& state,
                        const std::vector<Finding>& findings) {
  double count = state.freedom();
  for (const Finding& finding : findings) count += 1 + size_of(finding.members);
  return count;
}

}  // namespace hubmodel::given
