// Hub selection by the log penalty: along a path of lambda, or at each lambda
// on its own by the paper's Algorithm 1.
#ifndef HUBMODEL_CORE_MODELLED_PENALTY_H_
#define HUBMODEL_CORE_MODELLED_PENALTY_H_

#include <vector>

#include "core/modelled/model.h"
#include "core/support/runtime.h"

namespace hubmodel {

// `candidates` begins with kNull. `lambda` ascends; empty asks for a grid. The
// unpenalised refit with the least -2 loglik + parameter_cost x df is chosen.
Selection select_by_penalty(const Groups& groups, const HubSet& candidates,
                            const std::vector<double>& lambda,
                            double parameter_cost, const Settings& settings,
                            Runtime& runtime);

}  // namespace hubmodel

#endif  // HUBMODEL_CORE_MODELLED_PENALTY_H_
