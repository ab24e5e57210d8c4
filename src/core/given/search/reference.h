// What a lift is relative to.
//
// The likelihood is the same if all of a party's lifts shift together, or if
// one node's baseline takes something from all its lifts. So the fitted lifts
// are not fit to be shown until both are pinned.
#ifndef HUBMODEL_CORE_GIVEN_SEARCH_REFERENCE_H_
#define HUBMODEL_CORE_GIVEN_SEARCH_REFERENCE_H_

#include <vector>

#include "core/given/search/state.h"

namespace hubmodel::given {

// For each party and entry, the log lift that is to count as none. A node is
// set against the groups that have no hub, the party's own left out, and then
// against the party's typical non-member. Among many nodes that a party never
// met, these pin its lifts already, and its reference is 0.
std::vector<std::vector<double>> find_references(
    const State& state, const std::vector<bool>& has_hub);

}  // namespace hubmodel::given

#endif  // HUBMODEL_CORE_GIVEN_SEARCH_REFERENCE_H_
