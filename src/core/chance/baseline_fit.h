// Learns the baseline from what all components expect of each node.
#ifndef HUBMODEL_CORE_CHANCE_BASELINE_FIT_H_
#define HUBMODEL_CORE_CHANCE_BASELINE_FIT_H_

#include <vector>

#include "core/chance/baseline.h"

namespace hubmodel::chance {

// What some parties expect of each node.
struct Tally {
  explicit Tally(const Baseline& baseline);
  void add(const Tally& other, Runtime& runtime);

  // Side by side, as parties reach nodes in no order.
  struct Node {
    double fitted = 0;  // memberships, once the lifts have moved
    double variance = 0;
    double before = 0;     // memberships before they moved, those as a hub too
    SizeTerms sized = {};  // the same, each times Baseline::term()
  };
  std::vector<Node> nodes;
  arma::vec led;  // the groups that it is in as their hub, and not by chance
  arma::mat by_stratum;  // memberships before they moved; nodes x strata
  // Memberships for each unit of baseline odds; pools x settings. The tables
  // above already lack what this would add for listed nodes.
  arma::mat pool_rate;
};

// Log baselines have a normal prior. A node's factors in the strata have a
// gamma prior of mean 1, whose strength says how little that node minds the
// stratum.
class BaselineFit {
 public:
  // If the groups are `timed`, the fresh ones change from sweep to sweep.
  BaselineFit(const Groups& groups, const Baseline& baseline, bool timed,
              Runtime& runtime);

  // `fresh` has a weight for each group. The step is kept until apply(), so
  // that all scores stay at one baseline.
  void prepare(Tally tally, const Baseline& baseline, const arma::vec& fresh);
  void apply(Baseline& baseline);
  void forget() { step_.clear(); }

  // These use the last prepare().
  void learn_strengths(const Baseline& baseline);
  void learn_slopes(const Baseline& baseline);
  void learn_spread(const Baseline& baseline);

  // The effective number of parameters.
  double freedom() const;
  double log_prior(const Baseline& baseline) const;
  // What the evidence would gain if the baseline were integrated out, under the
  // best normal prior. That is nearly the same for all hub sets, and matters
  // only against another model.
  double log_integral(const Baseline& baseline) const;
  // The prior's weight, in sightings.
  double precision() const { return precision_; }
  // A node's log baseline, less the prior's mean.
  double deviation(const Baseline& baseline, int node) const {
    return baseline.popularity().log_base[node] - centre_;
  }
  // A node's sightings in groups that did not carry on from another.
  double sightings(int node) const { return sightings_[node]; }

 private:
  // The slopes on one term of the size. Each vector has a value for each node.
  struct Slopes {
    SlopePrior prior;
    SlopeFit fit;
    std::vector<double> step;
    std::vector<double> seen_at;      // the term's mean over its sightings
    std::vector<double> expected_at;  // and over those that are expected
    std::vector<double> stiffness;    // an upper bound on its information
  };

  void count_sightings(const Baseline& baseline, const arma::vec& fresh);
  void weigh_slopes(const Baseline& baseline, int term);
  void aim_slope(Slopes& slopes, int node, double slope);

  const Groups* groups_;
  const Survey* survey_;
  Runtime* runtime_;
  bool timed_;
  double precision_;
  double centre_ = 0;
  std::vector<double> step_;
  arma::vec sightings_;
  arma::vec information_;
  arma::vec strength_;
  arma::mat seen_;      // nodes x strata
  arma::mat expected_;  // the same, at factors of 1
  std::vector<Slopes> slopes_;
};

}  // namespace hubmodel::chance

#endif  // HUBMODEL_CORE_CHANCE_BASELINE_FIT_H_
