// Learns the baseline from what all components expect of each node.
#ifndef HUBMODEL_CORE_GIVEN_BASELINE_FIT_H_
#define HUBMODEL_CORE_GIVEN_BASELINE_FIT_H_

#include <vector>

#include "core/given/row.h"

namespace hubmodel::given {

// Log baselines have a normal prior. A node's factors in the strata have a
// gamma prior of mean 1, whose strength says how little that node minds the
// stratum.
class BaselineFit {
 public:
  // If the groups are `timed`, the fresh ones change from sweep to sweep.
  BaselineFit(const Layout& layout, bool timed);

  // `rows` begin with the null, and `fresh` has a weight for each group. The
  // step is kept until apply(), so that all scores stay at one baseline.
  void prepare(Tally tally, const std::vector<Row>& rows, const Mixing& mixing,
               const Baseline& baseline, const arma::vec& fresh);
  void apply(Baseline& baseline);
  void forget() { step_.clear(); }

  // Both use the last prepare().
  void learn_strengths(const Baseline& baseline);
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
  // A node's sightings in groups that did not carry on from another.
  double sightings(int node) const { return sightings_[node]; }

 private:
  void count_sightings(const arma::vec& fresh);
  void expect_in_strata(arma::mat expected, const std::vector<Row>& rows,
                        const Mixing& mixing, const Baseline& baseline,
                        const arma::vec& fresh);

  const Layout* layout_;
  bool timed_;
  double precision_;
  double centre_ = 0;
  std::vector<double> step_;
  arma::vec sightings_;
  arma::vec information_;
  arma::vec strength_;
  arma::mat seen_;      // nodes x strata
  arma::mat expected_;  // the same, at factors of 1
};

}  // namespace hubmodel::given

#endif  // HUBMODEL_CORE_GIVEN_BASELINE_FIT_H_
