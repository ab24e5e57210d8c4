// The prior on how many parties there are, and of which kind.
#ifndef HUBMODEL_CORE_GIVEN_SEARCH_PARTY_PRIOR_H_
#define HUBMODEL_CORE_GIVEN_SEARCH_PARTY_PRIOR_H_

#include "core/given/search/state.h"

namespace hubmodel::given {

// What a search may change.
struct Scope {
  // The nodes that may be hubs, and those that may seed a crowd, which include
  // them. kNull comes first.
  HubSet candidates;
  HubSet seeds;
  bool crowds = false;      // whether parties may be free
  bool fixed_hubs = false;  // whether the caller has named the hubs
  double attendance = 1;    // the least that makes a member a hub
};

// The log prior of having that many bound and free parties. Each further party
// multiplies it by exp(-kPartyCost). The share that are free is uniform, and
// all candidates are equally likely as hubs. The parties are unordered.
inline double log_prior(const Scope& scope, int bound, int free) {
  if (scope.fixed_hubs && !scope.crowds) return 0;
  const int candidates = std::max(size_of(scope.candidates) - 1, bound);
  const double orders = scope.crowds
                            ? log_gamma(bound + 1) + log_gamma(free + 1) -
                                  std::log(bound + free + 1)
                            : log_gamma(bound + 1);
  return orders - log_rising(candidates - bound + 1, bound) -
         kPartyCost * (bound + free);
}

inline double log_prior(const Scope& scope, const State& state) {
  const int free = state.free_count();
  return log_prior(scope, state.party_count() - free, free);
}

}  // namespace hubmodel::given

#endif  // HUBMODEL_CORE_GIVEN_SEARCH_PARTY_PRIOR_H_
