// One component: its share of its groups, and the lifts that follow from it.
#ifndef HUBMODEL_CORE_GIVEN_ROW_H_
#define HUBMODEL_CORE_GIVEN_ROW_H_

#include <memory>
#include <vector>

#include "core/given/layout.h"
#include "core/given/mixing.h"

namespace hubmodel::given {

struct Row {
  Row() = default;
  // With no lifts, and scores of 0.
  Row(int hub, const Layout& layout, int pools);

  int hub() const { return shape->hub; }

  std::shared_ptr<const Shape> shape;
  std::vector<double> lift;   // in logs, one an entry
  std::vector<double> count;  // the groups that hold each listed node
  // One a slot. A score leaves out the log of the members' baseline odds and of
  // the total weight, which are the same for all components.
  std::vector<double> score;
  std::vector<double> share;
  SizeCounts sizes;
  // How far the leave-one-out scores exceed the row's share of the evidence.
  double optimism = 0;
};

// What some rows expect of each node, for the update of the baseline.
struct Tally {
  Tally() = default;
  explicit Tally(const Baseline& baseline);
  void operator+=(const Tally& other);

  arma::vec fitted;  // memberships, once the lifts have moved
  arma::vec variance;
  arma::mat by_stratum;  // memberships before they moved; nodes x strata
  // Memberships for each unit of baseline odds; pools x contexts. The tables
  // above already lack what this would add for listed nodes.
  arma::mat pool_rate;
  GridPull pull;
};

// Updates rows, on any thread, against one state of all else.
struct RowLearner {
  const Layout& layout;
  const Baseline& baseline;
  const LiftGrid& grid;
  const Mixing& mixing;

  // From the row's shares to its lifts, and on to leave-one-out scores. With
  // `price`, it also sets the optimism. Either pointer may be null.
  void learn(Row& row, bool price, Tally* tally,
             std::vector<double>* follows = nullptr) const;
  // The scores at the lifts and weights as they stand.
  void plain_scores(const Row& row, std::vector<double>& score) const;
};

}  // namespace hubmodel::given

#endif  // HUBMODEL_CORE_GIVEN_ROW_H_
