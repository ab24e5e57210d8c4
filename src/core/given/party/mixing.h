// The mixing weights: the probability that a component forms a group, given the
// group's size and context.
#ifndef HUBMODEL_CORE_GIVEN_PARTY_MIXING_H_
#define HUBMODEL_CORE_GIVEN_PARTY_MIXING_H_

#include <vector>

#include "core/given/party/layout.h"

namespace hubmodel::given {

// A component's expected number of groups in each bin of sizes.
struct SizeCounts {
  std::vector<double> groups;
  std::vector<double> squares;  // the sum of the squared shares
  double total = 0;
  // The component's weight in each bin, in a context of average presence.
  std::vector<double> weight;
  std::vector<double> presence;  // see party_presence(); empty in one context

  double present(int context) const {
    return presence.empty() ? 1 : presence[context];
  }
};

// The components' total weights have a flat Dirichlet prior, reweighted by a
// gamma density that says how alike the parties' totals are. Each party's
// distribution of sizes has a Dirichlet prior centred on that of all parties,
// which in turn has one centred on that of all groups. Both concentrations
// ("strengths") are estimated. The model conditions on the sizes, so no party
// can gain by explaining them.
class Mixing {
 public:
  using Components = std::vector<const SizeCounts*>;  // the null first

  explicit Mixing(const Layout& layout);

  // Sets counts.weight.
  void weigh(bool null, SizeCounts& counts) const;
  // The fall in a party's log weight for each unit of share that is left out.
  double slope(const SizeCounts& counts, int bin) const;
  // The optimism of a party's weights: how far their leave-one-out
  // log-likelihood exceeds their log marginal likelihood.
  double optimism(const SizeCounts& counts) const;
  // The terms of the evidence for the weights that belong to no single party.
  double log_rest(const Components& components) const;

  // Sums all components' counts and weights. `fresh` has each group's copies
  // that are not repeats.
  void update(const Components& components, const arma::vec& fresh);
  void improve_prior(const Components& components);

  // The sum of all components' weights.
  double total(int bin, int context) const { return total_.at(bin, context); }

 private:
  double hub_weight(double all, double in_bin, int bin) const;
  double log_likeness(double total, double likeness) const;
  double log_marginal(const std::vector<double>& groups,
                      const std::vector<double>& around, double strength) const;

  const Layout* layout_;
  double strength_;
  double pooled_strength_;
  // The parties' totals are gamma with this shape; 1 is the flat prior.
  double likeness_ = 1;
  int parties_ = 0;
  double mean_total_ = 1;
  std::vector<double> overall_;  // the bins' shares of the groups with a member
  std::vector<double> led_;      // all parties' groups in each bin
  std::vector<double> pooled_;   // and their smoothed shares
  arma::mat total_;              // bins x contexts
  // Bins x contexts: the expected groups for each unit of a component's weight.
  arma::mat exposure_;
};

}  // namespace hubmodel::given

#endif  // HUBMODEL_CORE_GIVEN_PARTY_MIXING_H_
