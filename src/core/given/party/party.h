// One component of the mixture: its posterior shares of the groups, and the
// lifts that are estimated from them.
#ifndef HUBMODEL_CORE_GIVEN_PARTY_PARTY_H_
#define HUBMODEL_CORE_GIVEN_PARTY_PARTY_H_

#include <functional>
#include <limits>
#include <memory>
#include <vector>

#include "core/chance/baseline_fit.h"
#include "core/given/party/layout.h"
#include "core/given/party/mixing.h"

namespace hubmodel::given {

// A party is bound to a hub, or is free to form any group. The null is a party
// with no lifts.
struct Party {
  // A free party has this id until it joins a fit.
  static constexpr int kNewId = std::numeric_limits<int>::max();

  Party() = default;
  // With no lifts, and scores of 0.
  Party(int id, std::shared_ptr<const Shape> shape, int pools);

  int hub() const { return shape->hub; }
  bool null() const { return id == kNull; }
  bool free() const { return !null() && hub() == kNull; }
  const Slots& slots() const { return shape->slots; }
  // How often the group in a slot was seen.
  double copies(int slot) const {
    return shape->weight[shape->roster.groups[slot]];
  }
  // The same party with another shape. A slot that is new has a share of 0.
  Party reshaped(std::shared_ptr<const Shape> other,
                 const Baseline& baseline) const;
  // The party's expected number of groups, without those in which the node was
  // the focal one. These say nothing of how often it attends.
  double open_to(int node) const;
  // The listed nodes whose lift is at least kMemberLift times that of their
  // pool.
  std::vector<int> members(const Baseline& baseline) const;

  // kNull, the hub of a bound party, or a number past the nodes'.
  int id = kNull;
  // The hub that the caller named for it, or kNull. It forms no group that is
  // labelled otherwise.
  int label = kNull;
  std::shared_ptr<const Shape> shape;
  std::vector<double> lift;   // the log lift of each entry
  std::vector<double> count;  // each listed node's sightings, by share
  // For each slot, the log of weight x likelihood, and the posterior
  // probability that this party formed the group. A score omits the members'
  // log baseline odds and the log of the total weight, which all components
  // have in common.
  std::vector<double> score;
  std::vector<double> share;
  SizeCounts sizes;
  // How far the leave-one-out scores exceed the party's share of the evidence.
  double optimism = 0;
};

// Also holds the sufficient statistics for the prior of the lifts.
struct Tally : chance::Tally {
  using chance::Tally::Tally;
  void add(const Tally& other, Runtime& runtime);

  GridPull pull;
};

// Updates one party while everything else is held fixed. It is thread-safe.
struct PartyLearner {
  const Layout& layout;
  const Baseline& baseline;
  const LiftGrid& grid;
  const Mixing& mixing;

  // Estimates the lifts from the party's shares, and then its leave-one-out
  // scores. With `price`, it also sets the optimism. The tally may be null.
  void learn(Party& party, bool price, Tally* tally) const;
  // learn() with `price`, as if each entry's log baseline odds had moved by
  // `shift`. The lifts stay relative to the old baseline. Returns each entry's
  // fitted sightings.
  std::vector<double> relearn(Party& party,
                              const std::vector<double>& shift) const;
  // For each entry, the posterior probability that its lift is at least
  // kMemberLift times exp(reference).
  std::vector<double> follows(Party party,
                              const std::vector<double>& reference) const;
  // Each entry's expected sightings in the party's groups, at the present
  // lifts.
  std::vector<double> expected(Party party) const;
  // The scores at the present lifts and weights, with no group left out.
  void plain_scores(const Party& party, double* score) const;
  // Gives a free party a slot for each group of which its share is not
  // negligible. exp(rival(group)) is the other components' total weight x
  // likelihood. Returns its expected number of groups among the new slots.
  double reach(Party& party, const std::function<double(int)>& rival) const;
};

}  // namespace hubmodel::given

#endif  // HUBMODEL_CORE_GIVEN_PARTY_PARTY_H_
