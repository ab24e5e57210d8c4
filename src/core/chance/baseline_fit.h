// Estimates the baseline odds, by matching each node's sightings to those that
// all components together expect.
#ifndef HUBMODEL_CORE_CHANCE_BASELINE_FIT_H_
#define HUBMODEL_CORE_CHANCE_BASELINE_FIT_H_

#include <vector>

#include "core/chance/baseline.h"

namespace hubmodel::chance {

// Each node's expected sightings, summed over some parties.
struct Tally {
  explicit Tally(const Baseline& baseline);
  void add(const Tally& other, Runtime& runtime);

  // One node's sums are stored together, as parties visit nodes in no order.
  struct Node {
    double fitted = 0;  // after the update of the lifts
    double variance = 0;
    double before = 0;     // before that update, and with those as a hub
    SizeTerms sized = {};  // `before`, weighted by Baseline::term()
  };
  std::vector<Node> nodes;
  arma::vec led;         // the expected groups of which each node is the hub
  arma::mat by_stratum;  // `before`, as nodes x strata
  // Expected sightings of a pool's node, for each unit of its baseline odds;
  // pools x settings. It is applied to all nodes of the pool, so the tables
  // above have had it subtracted for those that a party lists.
  arma::mat pool_rate;
};

// The log baseline odds have a normal prior. A node's factors in the strata
// have a gamma prior of mean 1. Its shape, the node's "strength", is high if
// the node is equally common in all strata.
class BaselineFit {
 public:
  // If the groups are `timed`, some are repeats, and the sightings in the
  // others must be counted again in each sweep.
  BaselineFit(const Groups& groups, const Baseline& baseline, bool timed,
              Runtime& runtime);

  // Computes the next step for the baseline. `fresh` has each group's copies
  // that are not repeats. The step waits for apply(), so that all scores of a
  // sweep use one baseline.
  void prepare(Tally tally, const Baseline& baseline, const arma::vec& fresh);
  void apply(Baseline& baseline);
  void forget() { step_.clear(); }

  // Empirical Bayes updates of the priors, from the last prepare().
  void learn_strengths(const Baseline& baseline);
  void learn_slopes(const Baseline& baseline);
  void learn_spread(const Baseline& baseline);

  // The effective number of parameters.
  double freedom() const;
  double log_prior(const Baseline& baseline) const;
  // The change in evidence if the baseline were integrated out, under the best
  // normal prior. It is nearly the same for all sets of parties, and so matters
  // only in a comparison with the paper's model.
  double log_integral(const Baseline& baseline) const;
  // The prior precision of the log baseline odds.
  double precision() const { return precision_; }
  // A node's log baseline, less the prior's mean.
  double deviation(const Baseline& baseline, int node) const {
    return baseline.popularity().log_base[node] - centre_;
  }
  // A node's sightings in groups that are not repeats.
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
