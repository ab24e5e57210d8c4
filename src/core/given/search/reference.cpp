#include "core/given/search/reference.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace hubmodel::given {
namespace {

// The sightings of each node in some groups, as fitted and at the baseline.
struct Sightings {
  double groups = 0;
  arma::vec fitted;
  arma::vec plain;

  void add(const Sightings& other, double times) {
    groups += times * other.groups;
    fitted += times * other.fitted;
    plain += times * other.plain;
  }
};

Sightings sightings_in(Party party, const State& state) {
  const auto by_node = [&](double hub_share) {
    arma::vec all(state.baseline().nodes(),
                  arma::fill::value(hub_share * party.sizes.total));
    const std::vector<double> expected = state.learner().expected(party);
    for (int i = 0; i < size_of(expected); ++i)
      all[party.shape->nodes[i]] = expected[i];
    return all;
  };
  const Groups& groups = state.layout().groups;
  arma::vec fitted = by_node(1);
  std::fill(party.lift.begin(), party.lift.end(), 0);
  arma::vec plain = by_node(
      party.hub() == kNull ? 0
                           : groups.frequency()[party.hub()] / groups.total());
  return {party.sizes.total, std::move(fitted), std::move(plain)};
}

// Log odds, with the pseudocount `trace` on both sides to keep them finite.
double log_odds_of(double seen, double groups, double trace) {
  return std::log((std::max(seen, 0.0) + trace) /
                  (std::max(groups - seen, 0.0) + trace));
}

// A weighted quantile, from pairs of value and weight sorted by value.
double quantile(const std::vector<std::pair<double, double>>& sorted,
                double share) {
  double left = 0;
  for (const auto& entry : sorted) left += share * entry.second;
  for (const auto& [value, weight] : sorted) {
    left -= weight;
    if (left <= 0) return value;
  }
  return sorted.back().first;
}

// The weighted median lift of the non-members. A node's weight is its expected
// sightings in the party's groups without a lift, up to 1.
double typical_non_member(const Party& party,
                          const std::vector<double>& reference,
                          const arma::vec& expected) {
  std::vector<std::pair<double, double>> lifts;
  lifts.reserve(reference.size());
  for (int i = 0; i < size_of(reference); ++i) {
    lifts.emplace_back(party.lift[i] - reference[i],
                       std::min(1.0, expected[party.shape->nodes[i]]));
  }
  if (lifts.size() < 2) return 0;
  std::sort(lifts.begin(), lifts.end());
  const double highest = quantile(lifts, 0.25) + std::log(kNonMemberRange);
  while (lifts.back().first > highest) lifts.pop_back();
  return quantile(lifts, 0.5);
}

std::vector<double> reference_of(const Party& party, const Sightings& own,
                                 const Sightings& rest) {
  const std::vector<int>& nodes = party.shape->nodes;
  std::vector<double> reference(nodes.size());
  for (int i = 0; i < size_of(nodes); ++i) {
    reference[i] = log_odds_of(rest.fitted[nodes[i]], rest.groups, 0.5) -
                   log_odds_of(rest.plain[nodes[i]], rest.groups, 0.5);
  }
  const double shift = typical_non_member(
      party, reference,
      (rest.fitted + 1e-9) * own.groups / std::max(rest.groups, 1.0));
  // A party may exclude all but a few nodes, and those few need not follow it.
  // So a lift is capped at the node's plain odds ratio between the party's
  // groups and the others. If the party's groups are the smaller, the others'
  // odds are taken at those sizes.
  for (int i = 0; i < size_of(nodes); ++i) {
    const int j = nodes[i];
    const double elsewhere =
        std::min(log_odds_of(rest.fitted[j], rest.groups, 0.5),
                 log_odds_of(own.plain[j], own.groups, 1e-6) + reference[i]);
    const double ratio =
        log_odds_of(own.fitted[j], own.groups, 1e-6) - elsewhere;
    // A node that was never present for the party has no odds ratio.
    reference[i] = own.plain[j] < 1e-4
                       ? reference[i] + shift
                       : std::max(reference[i] + shift, party.lift[i] - ratio);
  }
  return reference;
}

}  // namespace

std::vector<std::vector<double>> find_references(
    const State& state, const std::vector<Finding>& findings) {
  const std::vector<Party>& parties = state.parties();
  const auto has_hub = [&](int k) { return findings[k - 1].hub != kNull; };
  Runtime& runtime = state.layout().runtime;
  std::vector<Sightings> own(parties.size());
  runtime.for_each(size_of(parties), state.work(), [&](int k) {
    if (!parties[k].shape->pooled) own[k] = sightings_in(parties[k], state);
  });
  Sightings hubless = own[0], led = own[0];
  led.add(own[0], -1);
  for (int k = 1; k < size_of(parties); ++k) {
    if (!parties[k].shape->pooled) (has_hub(k) ? led : hubless).add(own[k], 1);
  }
  const double least = kLeastHubless * (hubless.groups + led.groups);
  std::vector<std::vector<double>> references(parties.size());
  for (int k = 1; k < size_of(parties); ++k) {
    references[k].assign(parties[k].lift.size(), 0);
    if (parties[k].shape->pooled) continue;
    runtime.poll();
    Sightings rest = hubless, others = led;
    (has_hub(k) ? others : rest).add(own[k], -1);
    if (others.groups > 1)
      rest.add(others,
               std::clamp((least - rest.groups) / others.groups, 0.0, 1.0));
    references[k] = reference_of(parties[k], own[k], rest);
  }
  return references;
}

}  // namespace hubmodel::given
