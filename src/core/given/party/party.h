// One component: its share of its groups, and the lifts that follow from it.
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
  // The same party on other groups and nodes, with 0 at any slot that is new.
  Party reshaped(std::shared_ptr<const Shape> other,
                 const Baseline& baseline) const;
  // Its groups, less those that were recorded around the node, which say
  // nothing of how often that attends.
  double open_to(int node) const;
  // The listed nodes that it lifts, against others of their pool.
  std::vector<int> members(const Baseline& baseline) const;

  // kNull, the hub of a bound party, or a number past the nodes'.
  int id = kNull;
  // The hub that the caller named for it, or kNull. It forms no group that is
  // labelled otherwise.
  int label = kNull;
  std::shared_ptr<const Shape> shape;
  std::vector<double> lift;   // in logs, one an entry
  std::vector<double> count;  // the groups that hold each listed node
  // One a slot. A score leaves out the log of the members' baseline odds and of
  // the total weight, which are the same for all components.
  std::vector<double> score;
  std::vector<double> share;
  SizeCounts sizes;
  // How far the leave-one-out scores exceed the party's share of the evidence.
  double optimism = 0;
  double freedom = 0;  // its effective number of parameters
};

// With what the parties say of the prior of their lifts.
struct Tally : chance::Tally {
  using chance::Tally::Tally;
  void add(const Tally& other, Runtime& runtime);

  GridPull pull;
};

// Updates parties, on any thread, against one state of all else.
struct PartyLearner {
  const Layout& layout;
  const Baseline& baseline;
  const LiftGrid& grid;
  const Mixing& mixing;

  // From the party's shares to its lifts, and on to leave-one-out scores. With
  // `price`, it also sets the optimism. The tally may be null.
  void learn(Party& party, bool price, Tally* tally) const;
  // The same, priced, as if each entry's log baseline had moved by `shift`. The
  // lifts stay relative to the old one. Returns each entry's fitted sightings.
  std::vector<double> relearn(Party& party,
                              const std::vector<double>& shift) const;
  // For each entry, the probability that its lift is kMemberLift times the
  // `reference` or more. That has a log for each.
  std::vector<double> follows(Party party,
                              const std::vector<double>& reference) const;
  // For each entry, its sightings in the party's groups at the present lifts.
  std::vector<double> expected(Party party) const;
  // The scores at the lifts and weights as they stand.
  void plain_scores(const Party& party, double* score) const;
  // Puts a free party on the groups of which it has a share that matters,
  // against rivals whose scores sum to exp(rival(group)). Returns the share
  // that it has of those that are new to it, in groups.
  double reach(Party& party, const std::function<double(int)>& rival) const;
};

}  // namespace hubmodel::given

#endif  // HUBMODEL_CORE_GIVEN_PARTY_PARTY_H_
