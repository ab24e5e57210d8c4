// What one change to the parties would gain. Single rows are grown or removed
// while all else is held, so a trial's cost follows those rows' groups.
#ifndef HUBMODEL_CORE_GIVEN_TRIALS_H_
#define HUBMODEL_CORE_GIVEN_TRIALS_H_

#include <array>
#include <vector>

#include "core/given/party_prior.h"

namespace hubmodel::given {

// What some drops have left: of each group its share, and which rows are gone.
struct Leftover {
  explicit Leftover(const State& state)
      : share(state.layout().groups.count(), 1), gone(state.rows().size(), 0) {}

  std::vector<double> share;
  std::vector<char> gone;
};

// Rows are given by their places in the state.
class Trials {
 public:
  Trials(const State& state, const Scope& scope);

  // Unless `priced`, only the leave-one-out likelihood counts.
  double drop_gain(int k, const Leftover& left, bool priced) const;
  void drop(int k, Leftover& left) const;
  // A new row that is tied to the node.
  Change add(int node) const;
  // Hands the groups of some rows, the largest first, to one that is tied to
  // the hub.
  Change tie(const std::vector<int>& gone, int hub) const;
  // The same to a free row, which starts from the lifts of `from`. If `screen`,
  // it gives up on a row that finds no other groups.
  Change set_free(const std::vector<int>& gone, const Row& from,
                  bool screen) const;

  // The candidates that are in at least that share of a row's groups, the most
  // constant first.
  std::vector<int> regulars(const Row& row, double share, int most) const;

  // The row that is next in line for most of row k's groups.
  int neighbour(int k) const;

 private:
  class Vacancy;
  struct Claim {
    double score = -kInfinity;
    int row = 0;
  };

  template <class Gone>
  double share_left(int group, double by_subtraction, const Gone& gone) const;
  double kept_without(int k, int slot, const Leftover& left) const;

  double price(const Row& row) const;
  double prior_gain(const std::vector<int>& gone, const Row* added) const;
  double baseline_kept(int node, double led) const;
  double compete(Row& row, const std::vector<double>& rival) const;
  Change grow(const Vacancy& vacancy, Row row) const;
  Change finish(const std::vector<int>& gone, Row row, double gain) const;
  void untie(const Row& tied, Row& row) const;

  const State& state_;
  const Scope& scope_;
  const Layout& layout_;
  const Groups& groups_;
  const RowLearner learner_;
  std::vector<std::array<Claim, 2>> claims_;  // each group's two highest
  int free_;
  double weight_cost_;  // of one more row, under the flat prior of the totals
};

}  // namespace hubmodel::given

#endif  // HUBMODEL_CORE_GIVEN_TRIALS_H_
