// The changes that a search tries next, with the gains of their trials.
#ifndef HUBMODEL_CORE_GIVEN_SEARCH_PROPOSALS_H_
#define HUBMODEL_CORE_GIVEN_SEARCH_PROPOSALS_H_

#include <vector>

#include "core/given/search/trials.h"

namespace hubmodel::given {

// The `least` parties whose removal loses least leave-one-out likelihood, and
// up to `most` if they are idle. Each removal assumes those before it.
std::vector<Change> weakest_parties(const State& state, const Scope& scope,
                                    int least, int most);
// Removals, additions, merges, and changes of a party's hub or kind. The sure
// ones come first, and each part is in order of gain.
std::vector<Change> propose_changes(const State& state, const Scope& scope);
// The additions alone, in order of gain.
std::vector<Change> propose_additions(const State& state, const Scope& scope);
// Frees every party, whatever that gains.
std::vector<Change> propose_all_free(const State& state, const Scope& scope);
// Binds free parties to their hubs, where only several together would gain.
std::vector<Change> propose_joint_bindings(const State& state,
                                           const Scope& scope);

}  // namespace hubmodel::given

#endif  // HUBMODEL_CORE_GIVEN_SEARCH_PROPOSALS_H_
