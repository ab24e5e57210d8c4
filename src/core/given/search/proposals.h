// The changes that a search tries next, the best first.
#ifndef HUBMODEL_CORE_GIVEN_SEARCH_PROPOSALS_H_
#define HUBMODEL_CORE_GIVEN_SEARCH_PROPOSALS_H_

#include <set>
#include <utility>
#include <vector>

#include "core/given/search/trials.h"

namespace hubmodel::given {

// Changes that are not worth another try: the ids of the parties that would go,
// and the node whose party would come, or Party::kNewId for a free one.
using Failure = std::pair<std::vector<int>, int>;
using Failures = std::set<Failure>;

// The `least` drops that lose least, by leave-one-out likelihood alone, and up
// to `most` of parties that are idle. Each assumes those before it.
std::vector<Change> weakest_parties(const State& state, const Scope& scope,
                                    int least, int most);
std::vector<Change> propose_drops(const State& state, const Scope& scope);
// Another hub for a party, one party for two, or a party of the other kind.
std::vector<Change> propose_regroupings(const State& state, const Scope& scope,
                                        Failures& failures);
// A free party for each, whatever it gains.
std::vector<Change> propose_all_free(const State& state, const Scope& scope);
// Binds free parties to their hubs, where only several together would gain.
std::vector<Change> propose_joint_bindings(const State& state,
                                           const Scope& scope);
std::vector<Change> propose_additions(const State& state, const Scope& scope,
                                      Failures& failures);

}  // namespace hubmodel::given

#endif  // HUBMODEL_CORE_GIVEN_SEARCH_PROPOSALS_H_
