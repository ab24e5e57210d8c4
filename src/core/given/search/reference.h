// The reference levels of reported lifts.
//
// The likelihood is unchanged if all of a party's log lifts shift together, or
// if a node's log baseline rises as its lifts in all parties fall. So the lifts
// are identified only once both are fixed by a convention.
#ifndef HUBMODEL_CORE_GIVEN_SEARCH_REFERENCE_H_
#define HUBMODEL_CORE_GIVEN_SEARCH_REFERENCE_H_

#include <vector>

#include "core/given/search/findings.h"

namespace hubmodel::given {

// For each party and entry, the log lift that is reported as no lift. A node is
// compared with the groups that have no hub, leaving out the party's own, and
// then with the party's typical non-member. A pooled party needs no such step,
// since the many nodes that it never met fix its scale: its reference is 0.
std::vector<std::vector<double>> find_references(
    const State& state, const std::vector<Finding>& findings);

}  // namespace hubmodel::given

#endif  // HUBMODEL_CORE_GIVEN_SEARCH_REFERENCE_H_
