// The E-step that every estimator shares. It keeps a score and a posterior for
// each slot, so its size follows the data, never groups x components.
#ifndef HUBMODEL_CORE_MODELLED_ESTEP_H_
#define HUBMODEL_CORE_MODELLED_ESTEP_H_

#include <functional>
#include <vector>

#include "core/data/groups.h"
#include "core/modelled/model.h"
#include "core/support/runtime.h"

namespace hubmodel {

// Operations in one pass over the slots, roughly.
double pass_work(const Groups& groups, const HubSet& hubs);

class EStep {
 public:
  // Writes the log scores of some slots of component k. `first` is their place
  // in scores(k) and posteriors(k), which still hold the last pass.
  using Scorer = std::function<void(int k, const Slots& slots, int first)>;

  // Every score starts at 0: each group is shared equally.
  EStep(const Groups& groups, HubSet hubs, Runtime& runtime);

  // Each of these leaves new posteriors and counts, and returns the sum over
  // groups of log(sum of exp(score)). An impossible group makes that -Inf and
  // gets posteriors of 0.
  double expect(const Model& model);
  double expect(const Scorer& scorer);
  double expect_from_scores();

  // Scores each hub against a fixed log-likelihood for each group, as if it
  // were the only one: posteriors of different hubs no longer compete.
  void expect_alone(const Scorer& scorer, const arma::vec& rival);

  // Another hub set, with this one's scores wherever they share a component.
  EStep with_hubs(HubSet hubs) const;

  const Groups& groups() const { return *groups_; }
  Runtime& runtime() const { return *runtime_; }
  const HubSet& hubs() const { return hubs_; }
  int components() const { return size_of(hubs_); }
  Slots slots(int k) const { return groups_->slots(hubs_[k]); }
  double work() const { return work_; }

  arma::vec& scores(int k) { return scores_[k]; }
  const arma::vec& scores(int k) const { return scores_[k]; }
  const arma::vec& posteriors(int k) const { return posteriors_[k]; }
  const Counts& counts() const { return counts_; }
  const arma::vec& group_loglik() const { return group_loglik_; }

  // Each group's most probable component; -1 if it is impossible.
  std::vector<int> best_components() const;
  // Each group's posterior for the component given for it.
  arma::vec posteriors_of(const std::vector<int>& components) const;
  // The sum over slots of posterior x score, for one component.
  double expected_score(int k) const;

 private:
  int blocks() const { return static_cast<int>(edges_.size()) - 1; }
  Slots block_slots(int k, int block) const;
  void split_blocks();
  void score_possible(int k, const Slots& slots, int first, double base,
                      const std::vector<int>& certain);
  void apply_labels(int k, const Slots& slots, int first);
  double expect_block(const Scorer& scorer, int block);
  void count_component(int k);

  const Groups* groups_;
  Runtime* runtime_;
  HubSet hubs_;
  double work_;

  // Blocks are ranges of groups that depend on the data alone, and their sums
  // are added in order, so results do not depend on the number of threads.
  std::vector<int> edges_;
  arma::Mat<int> cuts_;  // the first slot of each block, for each component
  // The first `local_` components are counted block by block. The others are
  // counted whole, which needs no table for each block.
  int local_ = 0;
  std::vector<Counts> block_counts_;

  std::vector<arma::vec> scores_;
  std::vector<arma::vec> posteriors_;
  arma::vec group_loglik_;
  arma::vec scale_;
  arma::mat logits_;
  Counts counts_;
};

}  // namespace hubmodel

#endif  // HUBMODEL_CORE_MODELLED_ESTEP_H_
