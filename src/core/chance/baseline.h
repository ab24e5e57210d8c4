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

// The parameters of the baseline.
struct Popularity {
  std::vector<double> log_base;  // each node's log odds
  // Multiplies a node's odds in a stratum. Nodes x strata, or empty where there
  // is one stratum.
  arma::mat factor;
  // Nodes of similar frequency form a pool. In a party among many nodes, those
  // of a pool that are in none of its groups share one lift.
  std::vector<int> pool;
  SizeClasses classes = {};
  std::vector<double> slope = {};  // on group size; nodes x terms
  // A pool's number fits a byte: frequency doubles from one to the next.
  static constexpr int kMostPools = 256;
};

// Starting values: odds in proportion to frequency, the same in all strata.
Popularity first_popularity(const Groups& groups, const Survey& survey);

// Each node's odds in each setting, which is a context and a class of sizes.
// They are the product of its odds in the class and its presence in the
// context. Here a group's size and members leave out its focal node.
class Baseline {
 public:
  Baseline(Popularity popularity, const Survey& survey, Runtime& runtime);

  const Popularity& popularity() const { return popularity_; }
  const Survey& survey() const { return *survey_; }
  int nodes() const { return size_of(popularity_.log_base); }
  int pools() const { return static_cast<int>(pool_mass_.n_rows); }
  int classes() const { return popularity_.classes.count(); }
  int pool(int node) const { return pool_[node]; }

  int settings() const { return survey_->contexts() * classes(); }
  int setting(int context, int size) const {
    return context * classes() +
           popularity_.classes.of(size + survey_->focals(context));
  }
  int context_of(int setting) const { return setting / classes(); }
  int class_of(int setting) const { return setting % classes(); }
  // The linear and quadratic terms of log size, and the nodes' slopes on one.
  int terms() const { return terms_; }
  double term(int t, int setting) const {
    return popularity_.classes.value[t * classes() + class_of(setting)];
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

  // The two factors of the odds, each for all nodes. Presence is 1 on average
  // and 0 for a node that cannot be drawn. It scales a hub's weight too.
  const double* class_odds(int size_class) const {
    return class_odds_.colptr(size_class);
  }
  const double* presences(int context) const {
    return presence_.colptr(context);
  }
  double odds(int setting, int node) const {
    return class_odds(class_of(setting))[node] *
           presence(context_of(setting), node);
  }
  double presence(int context, int node) const {
    return node == kNull ? 1 : presence_.at(node, context);
  }

  // Calls visit(pool, first node, count) for each run of consecutive nodes that
  // are in one pool. Nodes are numbered by frequency, so the runs are few.
  template <class Visit>
  void for_pools(const Visit& visit) const {
    for (int i = 1; i < size_of(pool_edges_); ++i) {
      const int first = pool_edges_[i - 1];
      visit(pool(first), first, pool_edges_[i] - first);
    }
  }
  // For each pool, the sum of its odds, and its nodes that can be drawn.
  const double* pool_mass(int setting) const {
    return pool_mass_.colptr(setting);
  }
  const double* pool_count(int context) const {
    return pool_count_.colptr(context);
  }
  int available(int context) const { return available_[context]; }

  // Edits the popularity in place.
  template <class Change>
  void change(Runtime& runtime, const Change& edit) {
    edit(popularity_);
    if (!popularity_.factor.is_empty()) find_presence();
    refresh(runtime);
  }

 private:
  void find_presence();
  void refresh(Runtime& runtime);

  Popularity popularity_;
  int terms_;
  std::vector<std::uint8_t> pool_;  // small enough to stay in the cache
  const Survey* survey_;
  std::vector<int> pool_edges_;
  arma::mat class_odds_;  // nodes x classes
  arma::mat presence_;    // nodes x contexts
  arma::mat pool_mass_;
  arma::mat pool_count_;
  std::vector<int> available_;
};

}  // namespace hubmodel::chance

#endif  // HUBMODEL_CORE_CHANCE_BASELINE_H_
