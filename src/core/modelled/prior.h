// The Beta prior on A, and its choice by marginal likelihood.
#ifndef HUBMODEL_CORE_MODELLED_PRIOR_H_
#define HUBMODEL_CORE_MODELLED_PRIOR_H_

#include <vector>

#include "core/modelled/estep.h"
#include "core/modelled/marginal.h"

namespace hubmodel {

// One RowPrior for all hubs, and another for the null.
class Prior {
 public:
  Prior(const Groups& groups, const Kernel& kernel);

  const RowPrior& row(int hub) const { return hub == kNull ? null_ : hubs_; }
  // The log marginal likelihood of each component's counts.
  arma::vec log_marginals(const EStep& estep) const;
  // The log density of the hyperparameters that the hub set uses.
  double log_hyperprior(const HubSet& hubs) const;
  // One safeguarded Newton step up the marginal likelihood, for each RowPrior.
  void improve(const EStep& estep);
  // Rows: the null and the hubs. Columns: intercept, slope and strength.
  arma::mat summary() const;

 private:
  RowPrior make_row(const arma::vec3& theta) const;
  double log_hyperprior(const arma::vec3& theta) const;
  void improve(const EStep& estep, int first, int last, RowPrior& row) const;

  const Kernel* kernel_;
  // Nodes of equal frequency share a prior, which is computed once.
  arma::vec popularity_;  // each distinct logit(frequency) - centre_
  std::vector<int> level_;
  double centre_ = 0;
  RowPrior null_;
  RowPrior hubs_;
};

}  // namespace hubmodel

#endif  // HUBMODEL_CORE_MODELLED_PRIOR_H_
