// Trials: estimates of what one change would add to the evidence. Only the
// parties concerned are fitted, with all else held fixed, so the cost is
// proportional to their groups.
#ifndef HUBMODEL_CORE_GIVEN_SEARCH_TRIALS_H_
#define HUBMODEL_CORE_GIVEN_SEARCH_TRIALS_H_

#include <array>
#include <limits>
#include <vector>

#include "core/given/search/party_prior.h"
#include "core/given/search/rest.h"

namespace hubmodel::given {

// The state after some removals: the share of each group that the remaining
// parties hold, and which parties are gone.
struct Leftover {
  explicit Leftover(const State& state)
      : share(state.layout().groups.count(), 1),
        gone(state.parties().size(), 0) {}

  std::vector<double> share;
  std::vector<char> gone;
};

// Parties are given by their places in the state.
class Trials {
 public:
  Trials(const State& state, const Scope& scope);

  // The change in evidence if party k is removed too. Unless `priced`, it is
  // the change in leave-one-out likelihood, shifted so that it is above 0 for
  // an idle party: see kIdleShare.
  double drop_gain(int k, const Leftover& left, bool priced) const;
  void drop(int k, Leftover& left) const;
  // The trial of a new party that is bound to the node.
  Change add(int node) const;
  // The trial of one party that is bound to `hub`, in place of the parties
  // `gone`, of which the largest comes first.
  Change bind(const std::vector<int>& gone, int hub) const;
  // The same with a free party, which starts from the lifts of `from`. With
  // `screen`, the trial is abandoned if the party finds no further groups.
  Change set_free(const std::vector<int>& gone, const Party& from,
                  bool screen) const;
  // The gain if `account`, another version of party k, takes its place, once it
  // and the rest of the fit have been refitted to each other. It ends early if
  // the gain cannot reach `least`.
  double fair_gain(int k, Party account, Rest rest, double least) const;
  // Sets party k free as it is, with no trial of what that gains.
  Change release(int k) const;

  // The candidates that are in at least that share of a party's groups, the
  // most constant first.
  std::vector<int> regulars(const Party& party, double share, int most) const;

  // The party, other than the null, that is the runner-up in most of party k's
  // groups. 0 if there is none.
  int neighbour(int k) const;

 private:
  class Vacancy;
  struct Claim {
    float score = -std::numeric_limits<float>::infinity();
    int party = 0;
  };

  template <class Gone>
  double share_left(int group, double by_subtraction, const Gone& gone) const;
  double kept_without(int k, int slot, const Leftover& left) const;

  double price(const Party& party) const;
  double prior_gain(const std::vector<int>& gone, const Party* added) const;
  double baseline_kept(int node, double led) const;
  double compete(Party& party, const std::vector<double>& rival) const;
  Change grow(const Vacancy& vacancy, Party party) const;
  Change finish(const std::vector<int>& gone, Party party, double gain) const;
  Party loosen(const Vacancy& vacancy, const Party& from) const;
  void unbind(const Party& bound, Party& party) const;

  const State& state_;
  const Scope& scope_;
  const Layout& layout_;
  const Groups& groups_;
  const PartyLearner learner_;
  std::vector<std::array<Claim, 2>> claims_;  // each group's two best scores
  int free_;
  double weight_cost_;  // what one more mixing weight costs in evidence
};

}  // namespace hubmodel::given

#endif  // HUBMODEL_CORE_GIVEN_SEARCH_TRIALS_H_
