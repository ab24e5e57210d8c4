// Algorithm 1 of He et al. (2023), as it is printed.
#ifndef HUBMODEL_CORE_MODELLED_ALGORITHM1_H_
#define HUBMODEL_CORE_MODELLED_ALGORITHM1_H_

#include "core/modelled/estep.h"
#include "core/modelled/model.h"

namespace hubmodel {

// The paper's number of starts.
constexpr int kPaperStarts = 20;

// As in the authors' package, each hub's row starts at the means of the groups
// that hold it. After start 0, the null's row and the weights are random.
Model paper_start(const EStep& estep, int index, std::uint64_t seed);

// Maximises the penalised log-likelihood from one start, whose first component
// is the null. The result has only the hubs whose weights are above 0.
Fit run_algorithm1(const Groups& groups, Model start, double lambda,
                   const Settings& settings, Runtime& runtime);

}  // namespace hubmodel

#endif  // HUBMODEL_CORE_MODELLED_ALGORITHM1_H_
