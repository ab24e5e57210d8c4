// What one change to the parties would gain. Single parties are grown or
// removed while all else is held, so a trial's cost follows those parties'
// groups.
#ifndef HUBMODEL_CORE_GIVEN_SEARCH_TRIALS_H_
#define HUBMODEL_CORE_GIVEN_SEARCH_TRIALS_H_

#include <array>
#include <limits>
#include <vector>

#include "core/given/search/party_prior.h"
#include "core/given/search/rest.h"

namespace hubmodel::given {

// What some drops have left: of each group its share, and which parties are
// gone.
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

  // Unless `priced`, only the leave-one-out likelihood counts, and the gain is
  // above 0 for a party that is idle: see kIdleShare.
  double drop_gain(int k, const Leftover& left, bool priced) const;
  void drop(int k, Leftover& left) const;
  // A new party that is bound to the node.
  Change add(int node) const;
  // Hands the groups of some parties, the largest first, to one that is bound
  // to the hub.
  Change bind(const std::vector<int>& gone, int hub) const;
  // The same to a free party, which starts from the lifts of `from`. If
  // `screen`, it gives up on a party that finds no other groups.
  Change set_free(const std::vector<int>& gone, const Party& from,
                  bool screen) const;
  // The gain of `account`, which takes the place of party k, once it and the
  // rest of the fit have been refitted to each other. It ends early once it
  // cannot reach `least`.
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
  std::vector<std::array<Claim, 2>> claims_;  // each group's two highest
  int free_;
  double weight_cost_;  // of one more party, under the flat prior of the totals
};

}  // namespace hubmodel::given

#endif  // HUBMODEL_CORE_GIVEN_SEARCH_TRIALS_H_
