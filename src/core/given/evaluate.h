// Scores any groups under fitted parameters.
#ifndef HUBMODEL_CORE_GIVEN_EVALUATE_H_
#define HUBMODEL_CORE_GIVEN_EVALUATE_H_

#include <utility>
#include <vector>

#include "core/given/parameters.h"

namespace hubmodel::given {

struct Score {
  double loglik = 0;  // given the size
  double log_size = 0;
  // Components and their probabilities. A group that carries on has those of
  // its most probable forerunner.
  std::vector<std::pair<int, double>> posterior;
  int best = 0;
  double carried = 0;  // the probability that it does
  int forerunner = -1;
};

// One score for each distinct group. With times, forerunners are raw groups.
std::vector<Score> evaluate(const Setting& setting, const RawGroups& raw,
                            const Layout& layout);

}  // namespace hubmodel::given

#endif  // HUBMODEL_CORE_GIVEN_EVALUATE_H_
