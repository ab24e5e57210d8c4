// The prior that all parties' log lifts share: a spike at 0 and a mixture on a
// grid, with weights estimated by empirical Bayes.
#ifndef HUBMODEL_CORE_GIVEN_PARTY_LIFT_PRIOR_H_
#define HUBMODEL_CORE_GIVEN_PARTY_LIFT_PRIOR_H_

#include <vector>

#include "core/kernel/kernel.h"

namespace hubmodel::given {

class LiftPrior {
 public:
  // The grid reaches as far as it takes to make any of the nodes a follower.
  explicit LiftPrior(int nodes);

  const LiftGrid& grid() const { return grid_; }
  void improve(const GridPull& pull);
  // Does nothing if the weights are for a grid of another length.
  void set_weights(const std::vector<double>& weights);
  void reset() { grid_ = first_; }
  // The log hyperprior of the weights. It is highest, at 0, for the initial
  // ones.
  double log_hyperprior() const;

 private:
  LiftGrid first_;
  LiftGrid grid_;
};

}  // namespace hubmodel::given

#endif  // HUBMODEL_CORE_GIVEN_PARTY_LIFT_PRIOR_H_
