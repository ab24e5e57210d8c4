// Which component forms a group, given its size and context.
#ifndef HUBMODEL_CORE_GIVEN_PARTY_MIXING_H_
#define HUBMODEL_CORE_GIVEN_PARTY_MIXING_H_

#include <vector>

#include "core/given/party/layout.h"

namespace hubmodel::given {

// A component's share of the groups in each bin of sizes.
struct SizeCounts {
  std::vector<double> groups;
  std::vector<double> squares;  // weighted by the share twice
  double total = 0;
  // A component's weight in each bin, where its party is as present as usual.
  std::vector<double> weight;
  std::vector<double> presence;  // see party_presence(); empty in one context

  double present(int context) const {
    return presence.empty() ? 1 : presence[context];
  }
};

// The components' totals have a flat Dirichlet prior, tilted by how alike the
// parties' totals prove to be. Each party's sizes have one around those of all
// parties, and these one around those of all groups. Both strengths are
// learned. The sizes themselves are taken as given, so no party can gain by
// explaining them.
class Mixing {
 public:
  using Components = std::vector<const SizeCounts*>;  // the null first

  explicit Mixing(const Layout& layout);

  // Sets counts.weight.
  void weigh(bool null, SizeCounts& counts) const;
  // The loss in a hub's log weight for each share that is left out.
  double slope(const SizeCounts& counts, int bin) const;
  // How far a hub's leave-one-out weights exceed their marginal likelihood.
  double optimism(const SizeCounts& counts) const;
  // The effective number of parameters in a party's weights.
  double freedom(const SizeCounts& counts) const;
  // The rest of the evidence, which belongs to no one hub.
  double log_rest(const Components& components) const;

  // Takes in all components' counts and weights. `fresh` has a weight a group.
  void update(const Components& components, const arma::vec& fresh);
  void improve_prior(const Components& components);

  // What the weights sum to.
  double total(int bin, int context) const { return total_.at(bin, context); }

 private:
  double hub_weight(double all, double in_bin, int bin) const;
  double log_tilt(double total, double likeness) const;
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
  std::vector<double> led_;      // all hubs' groups
  std::vector<double> pooled_;   // and their smoothed shares
  arma::mat total_;              // bins x contexts
  // How much of a bin's weight is spent in each context.
  arma::mat exposure_;
};

}  // namespace hubmodel::given

#endif  // HUBMODEL_CORE_GIVEN_PARTY_MIXING_H_
