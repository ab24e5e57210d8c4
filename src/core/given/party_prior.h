// The prior on how many parties there are, and of which kind.
#ifndef HUBMODEL_CORE_GIVEN_PARTY_PRIOR_H_
#define HUBMODEL_CORE_GIVEN_PARTY_PRIOR_H_

#include "core/given/state.h"

namespace hubmodel::given {

// What a search may change.
struct Scope {
  // The nodes that may be hubs, or seed a crowd. kNull comes first.
  HubSet candidates;
  bool crowds = false;      // whether rows may be free
  bool fixed_hubs = false;  // whether the caller has named the hubs
  double attendance = 1;    // the least that makes a member a hub
};

// Each number of parties is exp(-kPartyCost) times as likely as one less. The
// share of them that are free is uniform, and a tied one has any candidate as
// its hub. The parties can be listed in any order.
inline double log_prior(const Scope& scope, int tied, int free) {
  if (scope.fixed_hubs && !scope.crowds) return 0;
  const int candidates = std::max(size_of(scope.candidates) - 1, tied);
  const double orders = scope.crowds
                            ? log_gamma(tied + 1) + log_gamma(free + 1) -
                                  std::log(tied + free + 1)
                            : log_gamma(tied + 1);
  return orders - log_rising(candidates - tied + 1, tied) -
         kPartyCost * (tied + free);
}

inline double log_prior(const Scope& scope, const State& state) {
  const int free = state.free_rows();
  return log_prior(scope, state.parties() - free, free);
}

}  // namespace hubmodel::given

#endif  // HUBMODEL_CORE_GIVEN_PARTY_PRIOR_H_
