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

// A start from another fit's parties, the null's first. That fit's baseline (0
// for a node that it lacks) and the weights of its prior may be given too, so
// that the shares imply the same lifts.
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

  arma::vec common_;  // for each group, the term that all scores omit
  arma::vec level_;
  arma::vec fresh_;
  GridPull pull_;
};

// A group is scored with lifts estimated as if it had been left out. The
// evidence is the sum of those leave-one-out scores, less each party's
// optimism, as in expectation propagation.
class State : Shared {
 public:
  // The converged fit with no party.
  State(const RawGroups& raw, const Layout& layout, const Baseline& first);
  // The threads share the work of a copy.
  State(const State& other);
  State(State&&) = default;
  State& operator=(State&&) = default;
  // A new state with this baseline, and a party bound to each hub. Each group
  // starts shared equally among the components that can form it.
  State with_hubs(const HubSet& hubs) const;
  State started_at(const Start& start) const;
  // Sets each party's Party::label.
  void label(const std::vector<int>& hubs);
  // A copy with those changes made.
  State changed(const std::vector<Change>& changes) const;
  // Removes the parties that the changes drop, in place.
  void remove(const std::vector<Change>& drops);

  // The log marginal likelihood of the members, given the sizes, as of the last
  // sweep() or converge(). Every other call that alters the fit leaves it out
  // of date. A new state from with_hubs(), started_at() or changed() has -Inf.
  double evidence() const { return evidence_; }
  // The log-likelihood given the sizes. It is computed afresh.
  double loglik() const;
  // The effective number of parameters of the null model.
  double freedom() const;
  // To add to the evidence before it is compared with that of another model.
  double log_integral() const { return baseline_fit_.log_integral(baseline_); }
  // What one more sweep would gain, roughly.
  double drift() const { return drift_; }

  // warm() sweeps without computing the evidence. sweep() computes it in the
  // last of its sweeps.
  void warm(int times);
  void sweep(int times);
  void improve_prior();
  // Lets the free parties take up other groups.
  void reach_out();
  // The sweeps are a fixed-point iteration, and need not raise the evidence. So
  // they also end once two batches in a row add less than `least_gain` to it.
  Course converge(const Stopping& stopping, double least_gain);
  // Estimates the prior variance of the baseline too. That improves the final
  // estimates, but is kept out of the evidence.
  void polish();
  // Moves the null's groups to a free party with no lifts, which leaves the
  // likelihood unchanged. This is only for reporting: a sweep would undo it.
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
  // The log-sum-exp of a group's scores, including that of being a repeat.
  double level(int group) const { return level_[group]; }
  // For each group, its expected copies that are not repeats.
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
