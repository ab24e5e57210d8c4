// Fits and selections given sizes, from start to finish.
#ifndef HUBMODEL_CORE_GIVEN_FIT_H_
#define HUBMODEL_CORE_GIVEN_FIT_H_

#include <vector>

#include "core/given/state.h"

namespace hubmodel::given {

// A row of A, entry by entry.
struct Shares {
  double rho = 0;
  std::vector<double> joins;
};

struct Result : Course {
  HubSet hubs;
  bool consulted = false;  // the paper's model chose the hubs
  Parameters parameters;
  // Each of these has one value a component.
  std::vector<Shares> shares;
  std::vector<std::vector<double>> follows;
  std::vector<StandIn> stand_ins;
  LiftGrid prior;
  std::vector<Step> path;
  int chosen = 0;
};

// Describes a state that has converged. `rivals` may stand in for its hubs.
void conclude(State& state, const HubSet& rivals, bool polish, Result& result);

// For each component, the share of all groups that it forms, and the share of
// those that hold each node. `groups` are the numbers in each context.
std::vector<Shares> find_shares(const Setting& setting,
                                const std::vector<double>& groups, int largest,
                                Runtime& runtime);

}  // namespace hubmodel::given

#endif  // HUBMODEL_CORE_GIVEN_FIT_H_
