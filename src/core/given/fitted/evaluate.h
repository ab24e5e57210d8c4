// Scores any groups under fitted parameters.
#ifndef HUBMODEL_CORE_GIVEN_FITTED_EVALUATE_H_
#define HUBMODEL_CORE_GIVEN_FITTED_EVALUATE_H_

#include <utility>
#include <vector>

#include "core/given/fitted/parameters.h"

namespace hubmodel::given {

struct Score {
  double loglik = 0;  // given the size
  double log_size = 0;
  // Pairs of a class and its posterior probability. A repeat inherits those of
  // its most probable forerunner.
  std::vector<std::pair<int, double>> posterior;
  int best = 0;
  double repeated = 0;  // the probability that it is a repeat
  int forerunner = -1;
};

// One score for each distinct group. Each component counts towards one of the
// caller's `classes`. With times, forerunners are raw groups.
std::vector<Score> evaluate(const Predictor& model, const RawGroups& raw,
                            const Layout& layout,
                            const std::vector<int>& classes);

}  // namespace hubmodel::given

#endif  // HUBMODEL_CORE_GIVEN_FITTED_EVALUATE_H_
