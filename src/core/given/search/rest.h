// Refits the rest of a fit to one "account" of a party: a version of it with a
// given hub, or with none.
#ifndef HUBMODEL_CORE_GIVEN_SEARCH_REST_H_
#define HUBMODEL_CORE_GIVEN_SEARCH_REST_H_

#include <vector>

#include "core/given/search/state.h"

namespace hubmodel::given {

// The baseline was fitted with the present hub in place, so holding it would
// favour that hub over its rivals. This refits what another account of the
// party changes most: each member's baseline, its odds in each class of sizes,
// and the total weight of the other components. A member's sightings in those
// components are taken as binomial.
class Rest {
 public:
  // `party` is the account that the state has now.
  Rest(const State& state, const Party& party, std::vector<int> members);

  // For each entry of the account, the change in its log baseline odds.
  std::vector<double> shifts(const Party& account) const;
  // One step towards the baseline that suits the account. `fitted` has the
  // sightings that it expects of each entry.
  void learn(const Party& account, const std::vector<double>& fitted);
  // Adds to `rival` the change in the rest's log score, at each slot of the
  // account. Returns the change in evidence if the rest formed all groups.
  double rescore(const Party& account, std::vector<double>& rival) const;

 private:
  // A table has a row for each member's sightings and a last row for the
  // groups, by class of sizes. Repeats are left out.
  arma::mat table_of(const Party& party) const;
  arma::mat smoothed(const arma::mat& seen, const arma::vec& totals) const;
  arma::vec solve_totals(const Party& account,
                         const std::vector<double>& fitted) const;
  int class_of(const Run& run) const {
    return state_.baseline().class_of(run.setting);
  }
  template <class Visit>
  void for_members(int group, const Visit& visit) const;

  const State& state_;
  std::vector<int> members_;  // ascending
  arma::mat all_;             // the table of all groups
  arma::mat left_;            // and of those that the account leaves
  arma::mat expected_;        // what the rest expected of its groups at first
  arma::vec first_totals_;    // the members' row sums of that
  arma::vec shift_;           // in each member's log baseline
};

}  // namespace hubmodel::given

#endif  // HUBMODEL_CORE_GIVEN_SEARCH_REST_H_
