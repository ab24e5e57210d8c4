// The fit of one hub set, given each group's size.
#ifndef HUBMODEL_CORE_GIVEN_STATE_H_
#define HUBMODEL_CORE_GIVEN_STATE_H_

#include <optional>
#include <vector>

#include "core/given/baseline_fit.h"
#include "core/given/carry.h"
#include "core/given/lift_prior.h"
#include "core/given/parameters.h"
#include "core/given/row.h"
#include "core/search/hub_set.h"

namespace hubmodel::given {

using RowMove = Move<Row>;

// That `node`, and no other, leads the party of `hub`.
struct StandIn {
  int hub;
  int node;
  double probability;
};

// Each group is scored against lifts from which its own share has been taken
// out. The evidence is the sum of those scores less each row's optimism, as in
// expectation propagation. It meets the interface of EvidenceSearch.
class State {
 public:
  // A hub that lifts no one fits as well as no hub. Without a toll, the prior
  // alone would let such hubs in wherever there are many real ones.
  static constexpr double kToll = 1;
  static constexpr bool kSwapsHaveGains = true;
  // The gain of a swap is near to exact. The others hold the followers'
  // baseline fixed, and err low.
  static bool hopeless(const RowMove& move) {
    return move.gain < (move.add != kNull && !move.drop.empty() ? -1 : -12);
  }
  // A trial of one move costs several sweeps of all rows.
  static int most_trials(const HubSet& hubs);

  // The settled fit with no hub.
  State(const RawGroups& raw, const Layout& layout);
  // This baseline with those hubs, which share each group equally, or in the
  // `shares` given for each component's slots.
  State with_hubs(const HubSet& hubs,
                  const std::vector<arma::vec>& shares = {}) const;

  const HubSet& hubs() const { return hubs_; }
  // Both are given the sizes.
  double evidence() const { return evidence_; }
  double loglik() const;
  // To add to the evidence before it is compared with that of another model.
  double log_integral() const { return baseline_fit_.log_integral(baseline_); }
  double drift() const { return drift_; }

  void warm(int times);
  void sweep(int times);
  void improve_prior();
  Course converge(const Stopping& stopping);
  // Learns the spread of the baseline too, which sharpens the estimates but has
  // no place in the evidence.
  void polish();
  // For each entry of each hub, the probability that the node follows it.
  std::vector<std::vector<double>> follows() const;
  Parameters parameters() const;

  const Layout& layout() const { return *layout_; }
  const LiftGrid& grid() const { return prior_.grid(); }
  const std::vector<Row>& rows() const { return rows_; }
  // Of each group, its copies that did not carry on from another.
  const arma::vec& fresh() const {
    return carry_ ? fresh_ : layout_->groups.weights();
  }

  // In moves.cpp.
  std::vector<RowMove> weakest(int least, int most) const;
  std::vector<RowMove> drops(double toll) const;
  std::vector<RowMove> swaps(const HubSet& candidates) const;
  std::vector<RowMove> adds(const HubSet& candidates, double toll) const;
  std::vector<StandIn> stand_ins(const HubSet& candidates) const;
  State moved(const std::vector<RowMove>& moves) const;

 private:
  friend class Trials;

  RowLearner learner() const { return {*layout_, baseline_, grid(), mixing_}; }
  Mixing::Components components() const;
  double work() const;
  void sweep_once(bool price);
  Tally learn_rows(bool price);
  void improve_carry(int rounds);
  void find_common();
  void share_out();
  double total_loglik(const arma::vec& level) const;

  const Layout* layout_;
  Baseline baseline_;
  BaselineFit baseline_fit_;
  LiftPrior prior_;
  Mixing mixing_;
  std::optional<Carry> carry_;
  HubSet hubs_;
  std::vector<Row> rows_;

  // For each group: what the scores leave out, and the log of the sum of their
  // exponentials, that of carrying on among them.
  arma::vec common_;
  arma::vec level_;
  arma::vec fresh_;
  GridPull pull_;
  double evidence_ = -kInfinity;
  double drift_ = 0;
};

}  // namespace hubmodel::given

#endif  // HUBMODEL_CORE_GIVEN_STATE_H_
