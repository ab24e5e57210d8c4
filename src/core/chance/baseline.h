// Each node's odds of joining a group, before any hub lifts them.
#ifndef HUBMODEL_CORE_CHANCE_BASELINE_H_
#define HUBMODEL_CORE_CHANCE_BASELINE_H_

#include <cstdint>
#include <vector>

#include "core/chance/gregariousness.h"
#include "core/chance/survey.h"
#include "core/constants.h"
#include "core/data/groups.h"
#include "core/support/linalg.h"
#include "core/support/numbers.h"
#include "core/support/runtime.h"

namespace hubmodel::chance {

struct Popularity {
  std::vector<double> log_base;
  arma::mat factor;  // nodes x strata; empty where there is one stratum
  // Nodes of like frequency form a pool. In a sparse party, those of a pool
  // that never met the hub share one entry.
  std::vector<int> pool;
  SizeClasses classes = {};
  std::vector<double> slope = {};  // nodes x terms of the classes
  // A pool's number fits a byte: frequency doubles from one to the next.
  static constexpr int kMostPools = 256;
};

// In proportion to frequency, and the same in all strata.
Popularity first_popularity(const Groups& groups, const Survey& survey);

// The popularity, worked out for each setting: a context and a class of sizes.
// Here a group's size and members leave out its focal node.
class Baseline {
 public:
  Baseline(Popularity popularity, const Survey& survey, Runtime& runtime);

  const Popularity& popularity() const { return popularity_; }
  const Survey& survey() const { return *survey_; }
  int nodes() const { return size_of(popularity_.log_base); }
  int pools() const { return static_cast<int>(pool_mass_.n_rows); }
  int classes() const { return popularity_.classes.count(); }
  int pool(int node) const { return pool_[node]; }

  int settings() const { return static_cast<int>(odds_.n_cols); }
  int setting(int context, int size) const {
    return context * classes() +
           popularity_.classes.of(size + survey_->focals(context));
  }
  int context_of(int setting) const { return setting / classes(); }
  // The terms of the size, and each node's slope on one of them.
  int terms() const { return terms_; }
  double term(int t, int setting) const {
    return popularity_.classes.value[t * classes() + setting % classes()];
  }
  const double* slopes(int t) const {
    return popularity_.slope.data() + static_cast<std::size_t>(t) * nodes();
  }
  // The log of a node's odds, without its presence.
  double log_odds(int setting, int node) const {
    double sum = popularity_.log_base[node];
    for (int t = 0; t < terms(); ++t) sum += slopes(t)[node] * term(t, setting);
    return sum;
  }

  // The odds of all nodes; 0 for those that cannot be drawn.
  const double* odds(int setting) const { return odds_.colptr(setting); }
  const double* pool_mass(int setting) const {
    return pool_mass_.colptr(setting);
  }
  const double* pool_count(int context) const {
    return pool_count_.colptr(context);
  }
  int available(int context) const { return available_[context]; }
  // How much more than usual a node is about. It scales a hub's weight too.
  double presence(int context, int node) const {
    if (node == kNull) return 1;
    const double about = survey_->about(context, node);
    const int stratum = survey_->stratum[context];
    return popularity_.factor.is_empty() || stratum < 0
               ? about
               : about * popularity_.factor.at(node, stratum);
  }

  // Edits the popularity in place.
  template <class Change>
  void change(Runtime& runtime, const Change& edit) {
    edit(popularity_);
    refresh(runtime);
  }

 private:
  void refresh(Runtime& runtime);

  Popularity popularity_;
  int terms_;
  std::vector<std::uint8_t> pool_;  // small enough to stay in the cache
  const Survey* survey_;
  arma::mat odds_;
  arma::mat pool_mass_;
  arma::mat pool_count_;
  std::vector<int> available_;
};

}  // namespace hubmodel::chance

#endif  // HUBMODEL_CORE_CHANCE_BASELINE_H_
