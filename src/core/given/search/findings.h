// What each party is, a hub's or a crowd, and how sure that is.
#ifndef HUBMODEL_CORE_GIVEN_SEARCH_FINDINGS_H_
#define HUBMODEL_CORE_GIVEN_SEARCH_FINDINGS_H_

#include <optional>
#include <vector>

#include "core/given/search/party_prior.h"

namespace hubmodel::given {

// The probability that `node` is the party's hub, given that it has one.
struct StandIn {
  int node;
  double probability;
};

struct Finding {
  int hub = kNull;           // kNull for a crowd
  double attendance = 0;     // of the hub, or of the most constant member
  std::vector<int> members;  // the most constant first, without a bound hub
  // Set by assess() alone.
  double real = 1;  // the probability that there is such a party
  double led = 0;   // and that, if so, it has a hub
  std::vector<StandIn> stand_ins;
};

// The share of a party's groups that hold the node, under Jeffreys's prior.
double attendance_of(const Party& party, int node);

// The hub of a free party is its most constant member, if that attends enough.
Finding describe(const Party& party, const Baseline& baseline,
                 const Scope& scope);

// One for each party, in the order of the parties.
std::vector<Finding> describe(const State& state, const Scope& scope);
// The same, with the members that are reported: those whose lift is more likely
// above kMemberLift than not, in the order of the nodes. It costs some sweeps.
std::vector<Finding> confirm(const State& state, const Scope& scope);
// Adds their probabilities.
void assess(const State& state, const Scope& scope,
            std::vector<Finding>& findings);

// For AIC and BIC. As for the lasso, a party counts only its weight and its
// members' lifts.
double count_parameters(const State& state,
                        const std::vector<Finding>& findings);

// The baseline can fit any one community, so the largest may be absorbed by the
// null. Returns the null as a crowd if the members of the other crowds are rare
// in its groups.
std::optional<Finding> null_community(const State& state,
                                      const std::vector<Finding>& findings);

}  // namespace hubmodel::given

#endif  // HUBMODEL_CORE_GIVEN_SEARCH_FINDINGS_H_
