// Collapsed, leave-one-out updates under the Beta prior, and their evidence.
#ifndef HUBMODEL_CORE_MODELLED_SHRINKAGE_H_
#define HUBMODEL_CORE_MODELLED_SHRINKAGE_H_

#include "core/modelled/estep.h"
#include "core/modelled/model.h"
#include "core/modelled/prior.h"

namespace hubmodel {

// The state is the posteriors, held by an EStep, and the prior.
class Shrinkage {
 public:
  // Takes its first posteriors from the scores in `estep`.
  Shrinkage(EStep estep, Prior prior);
  // Each group shared equally among its hubs and the null, and the first prior.
  Shrinkage(const Groups& groups, const HubSet& hubs, Runtime& runtime);

  const EStep& estep() const { return estep_; }
  const Prior& prior() const { return prior_; }
  const HubSet& hubs() const { return estep_.hubs(); }

  // Stops early once the leave-one-out likelihood changes by under `enough`.
  void sweep(int times, double enough = 0);
  // The same, with each hub on its own against another fit's groups.
  void sweep_alone(int times, const arma::vec& rival);
  void improve_prior() { prior_.improve(estep_); }
  // Sweeps and prior updates in turn, until the evidence settles.
  Fit converge(const Settings& settings);

  // The log marginal likelihood of the soft counts and of the component sizes,
  // plus the entropy of the posteriors.
  double evidence() const;
  // For each component, how far its leave-one-out scores exceed its share of
  // the evidence: the price of having to learn its column.
  arma::vec optimism() const;
  Model posterior_means() const;

 private:
  EStep::Scorer left_out_scorer();
  void sweep_in_turns(int times);

  EStep estep_;
  Prior prior_;
  arma::mat means_;
  std::vector<LeftOutRow> rows_;
};

}  // namespace hubmodel

#endif  // HUBMODEL_CORE_MODELLED_SHRINKAGE_H_
