// The fit of one set of parties, given each group's size.
#ifndef HUBMODEL_CORE_GIVEN_SEARCH_STATE_H_
#define HUBMODEL_CORE_GIVEN_SEARCH_STATE_H_

#include <functional>
#include <memory>
#include <optional>
#include <vector>

#include "core/chance/baseline_fit.h"
#include "core/given/fitted/parameters.h"
#include "core/given/party/lift_prior.h"
#include "core/given/party/party.h"
#include "core/given/repeats/repeats.h"
#include "core/search/hub_set.h"

namespace hubmodel::given {

// Where a party starts: its share of some groups, which ascend.
struct Seed {
  int hub = kNull;    // see Listing
  int label = kNull;  // see Party
  std::vector<int> groups;
  std::vector<double> shares;
  std::vector<std::pair<int, double>> lifts;  // nodes, and logs; or empty
};

// Another fit's parties, the null's first. If known, its baseline (0 for a node
// that it lacks) and the weights of its prior say which lifts those shares
// imply.
struct Start {
  std::vector<Seed> seeds;
  std::vector<double> log_base;
  std::vector<double> prior;
  std::vector<double> slope = {};
};

// Drops some parties, adds one, or does both.
struct Change {
  std::vector<int> drop;  // ids, in order
  std::shared_ptr<const Party> add;
  double gain = 0;  // in evidence, with all else held
  // Whether the gain is sure enough to make the change along with others.
  bool sure = false;
};

// What all parties share.
struct Shared {
  const Layout* layout_;
  Baseline baseline_;
  chance::BaselineFit baseline_fit_;
  LiftPrior prior_;
  Mixing mixing_;
  std::optional<Repeats> repeats_;
  int next_id_;

  arma::vec common_;  // for each group, what the scores leave out
  arma::vec level_;
  arma::vec fresh_;
  GridPull pull_;
};

// Each group is scored against lifts from which its own share has been taken
// out. The evidence is the sum of those scores less each party's optimism, as
// in expectation propagation.
class State : Shared {
 public:
  // The settled fit with no party.
  State(const RawGroups& raw, const Layout& layout, const Baseline& first);
  // The threads share the work of a copy.
  State(const State& other);
  State(State&&) = default;
  State& operator=(State&&) = default;
  // This baseline with a party bound to each hub. They share each group
  // equally.
  State with_hubs(const HubSet& hubs) const;
  State started_at(const Start& start) const;
  // Each party gets the hub that the caller would have named for it.
  void label(const std::vector<int>& hubs);
  State changed(const std::vector<Change>& changes) const;
  // The same in place. The evidence stays as it was until the next sweep.
  void change(const std::vector<Change>& changes);

  // Both are given the sizes.
  double evidence() const { return evidence_; }
  double loglik() const;
  // The effective number of parameters.
  double freedom() const;
  // To add to the evidence before it is compared with that of another model.
  double log_integral() const { return baseline_fit_.log_integral(baseline_); }
  // What one more sweep would gain, roughly.
  double drift() const { return drift_; }

  // Sweeps, after which the evidence is out of date.
  void warm(int times);
  void sweep(int times);
  void improve_prior();
  // Lets the free parties take up other groups.
  void reach_out();
  // The sweeps are a fixed-point iteration, and need not raise the evidence. So
  // they also end once two batches in a row add less than `least_gain` to it.
  Course converge(const Stopping& stopping, double least_gain);
  // Learns the spread of the baseline too, which sharpens the estimates but has
  // no place in the evidence.
  void polish();
  // Hands the null's groups to a free party with no lifts, which leaves the
  // likelihood as it is. This is for reporting: a sweep would undo it.
  void null_to_crowd();
  // With a reference for each party's lifts: see find_references().
  Parameters parameters(
      const std::vector<std::vector<double>>& references) const;

  const Layout& layout() const { return *layout_; }
  const Baseline& baseline() const { return baseline_; }
  const chance::BaselineFit& baseline_fit() const { return baseline_fit_; }
  const LiftGrid& grid() const { return prior_.grid(); }
  PartyLearner learner() const {
    return {*layout_, baseline_, grid(), mixing_};
  }
  // In order of id: the null, the bound parties, and then the free ones.
  const std::vector<Party>& parties() const { return parties_; }
  int party_count() const { return size_of(parties_) - 1; }
  int free_count() const;
  // The place of the party with that id, or -1.
  int find(int id) const;
  double work() const;
  // Calls body(from, to) for a block of the groups on each thread.
  void for_blocks(const std::function<void(int, int)>& body) const;
  // The log of the sum of the exponentials of a group's scores, that of being a
  // repeat among them.
  double level(int group) const { return level_[group]; }
  // Of each group, its copies that are not repeats.
  const arma::vec& fresh() const {
    return repeats_ ? fresh_ : layout_->groups.weights();
  }
  // The share of a group's copies that are repeats.
  double repeated(int group) const {
    return repeats_ ? 1 - fresh_[group] / layout_->groups.weights()[group] : 0;
  }

 private:
  State(const Shared& shared, std::vector<Party> parties);
  void take_parties(std::vector<Party> parties);
  std::vector<int> kept_after(const std::vector<Change>& changes) const;
  std::vector<Party> copy_parties(const std::vector<Change>& changes) const;
  Mixing::Components components() const;
  void tally_hubs(Tally& tally) const;
  void update_parties(bool price);
  void sweep_once(bool price);
  Tally learn_parties(bool price);
  void improve_lift_prior();
  void improve_repeats(int rounds);
  void find_common();
  void share_out();
  double loglik_at_shares() const;
  double total_loglik(const arma::vec& level) const;

  std::vector<Party> parties_;
  double evidence_ = -kInfinity;
  double drift_ = 0;
};

}  // namespace hubmodel::given

#endif  // HUBMODEL_CORE_GIVEN_SEARCH_STATE_H_
