// EM from one start, with or without the log penalty on the weights.
#ifndef HUBMODEL_CORE_MODELLED_EM_H_
#define HUBMODEL_CORE_MODELLED_EM_H_

#include "core/modelled/estep.h"
#include "core/modelled/model.h"

namespace hubmodel {

// The paper's epsilon, in the log penalty.
constexpr double kEpsilon = 1e-8;

// penalty x the sum over hubs of log(1 + rho / eps). The null comes first.
double log_penalty(const arma::vec& rho, double penalty);

// With `penalty` = T lambda > 0, the first component must be the null, and the
// run stops early once a hub's summed posterior is at most `penalty`: the
// weight update would remove that hub. `estep` is left at the returned model.
Fit run_em(EStep& estep, Model start, const Settings& settings,
           double penalty = 0);

// Maximises sum(size log(rho)) - penalty sum over hubs of log(1 + rho / eps).
arma::vec penalised_weights(const arma::vec& size, double penalty);

}  // namespace hubmodel

#endif  // HUBMODEL_CORE_MODELLED_EM_H_
