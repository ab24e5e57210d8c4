// The result of a fit or selection given sizes.
#ifndef HUBMODEL_CORE_GIVEN_SEARCH_RESULT_H_
#define HUBMODEL_CORE_GIVEN_SEARCH_RESULT_H_

#include <vector>

#include "core/given/search/search.h"

namespace hubmodel::given {

struct Result : Course {
  std::vector<Finding> parties;  // one for each component after the null
  bool consulted = false;        // the paper's model chose the hubs
  bool null_is_crowd = false;    // the last party: see null_community()
  double gain = 0;               // in evidence, over the fit with no party
  double lead = 0;     // the same for the best fit seen that has a party
  double freedom = 0;  // the effective number of parameters
  std::vector<Miss> misses;
  std::vector<Step> path;
  int chosen = 0;

  // These are set by conclude().
  Parameters parameters;
  std::vector<double> rho;  // each component's share of the fresh groups
  LiftGrid prior;
  Start searched;  // the baseline and prior before they were polished
};

// Takes the estimates from a state that has converged.
void conclude(State& state, bool polish, Result& result);

}  // namespace hubmodel::given

#endif  // HUBMODEL_CORE_GIVEN_SEARCH_RESULT_H_
