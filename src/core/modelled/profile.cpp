#include "core/modelled/profile.h"

#include <utility>

namespace hubmodel {
namespace {

// With f(x) = x log(x), a component of t groups and counts c contributes
// the sum over nodes of f(c) + f(t - c) - f(t).
class LabelSearch {
 public:
  LabelSearch(const EStep& estep, std::vector<int> labels)
      : groups_(estep.groups()),
        runtime_(estep.runtime()),
        has_null_(estep.hubs()[0] == kNull),
        component_of_(groups_.nodes(), -1),
        labels_(std::move(labels)),
        size_(estep.components(), 0),
        joint_(groups_.nodes(), estep.components(), arma::fill::zeros),
        rise_(static_cast<std::size_t>(groups_.total()) + 2, 0),
        join_(estep.components()),
        leave_(estep.components()) {
    for (int k = has_null_ ? 1 : 0; k < estep.components(); ++k) {
      component_of_[estep.hubs()[k]] = k;
    }
    for (std::size_t x = 2; x < rise_.size(); ++x) {
      const double below = static_cast<double>(x) - 1;
      rise_[x] = std::log(below + 1) + below * std::log1p(1 / below);
    }
    for (int g = 0; g < groups_.count(); ++g) add(g, labels_[g], 1);
    for (int k = 0; k < estep.components(); ++k) tabulate(k);
  }

  // Returns whether any group moved. The objective is convex in the counts, so
  // if moving one copy of a group gains, moving all its copies gains more.
  bool pass() {
    bool moved = false;
    for (int g = 0; g < groups_.count(); ++g) {
      if (g % 256 == 0) runtime_.poll();
      if (!groups_.labels().empty() && groups_.labels()[g] != kUnknown)
        continue;
      const int from = labels_[g];
      const int to = best_label(g);
      if (to == from) continue;
      add(g, from, -1);
      add(g, to, 1);
      labels_[g] = to;
      tabulate(from);
      tabulate(to);
      moved = true;
    }
    return moved;
  }

  double objective() const {
    const auto f = [](double x) { return x > 0 ? x * std::log(x) : 0; };
    double sum = 0;
    for (arma::uword k = 0; k < joint_.n_cols; ++k) {
      const double whole = f(size_[k]);
      for (arma::uword j = 0; j < joint_.n_rows; ++j) {
        const int count = joint_.at(j, k);
        if (count > 0) sum += f(count) + f(size_[k] - count) - whole;
      }
    }
    return sum;
  }

  Counts counts() const {
    return {arma::conv_to<arma::vec>::from(size_),
            arma::conv_to<arma::mat>::from(joint_)};
  }
  const std::vector<int>& labels() const { return labels_; }

 private:
  void add(int g, int k, int sign) {
    const int copies = sign * static_cast<int>(groups_.weights()[g]);
    size_[k] += copies;
    for (int i = groups_.offset(g); i < groups_.offset(g + 1); ++i) {
      joint_.at(groups_.member(i), k) += copies;
    }
  }

  // What an empty group would gain by joining k, and lose by leaving it.
  void tabulate(int k) {
    const int t = size_[k];
    double join = 0;
    double leave = 0;
    for (arma::uword j = 0; j < joint_.n_rows; ++j) {
      const int absent = t - joint_.at(j, k);
      join += rise_[absent + 1] - rise_[t + 1];
      leave += rise_[absent] - rise_[t];
    }
    join_[k] = join;
    leave_[k] = leave;
  }

  // What one copy of g is worth to k: `extra` is 1 if it would join, and 0 if
  // it is there already.
  double worth(int g, int k, int extra) const {
    double sum = extra == 1 ? join_[k] : leave_[k];
    for (int i = groups_.offset(g); i < groups_.offset(g + 1); ++i) {
      const int count = joint_.at(groups_.member(i), k);
      sum += rise_[count + extra] - rise_[size_[k] - count + extra];
    }
    return sum;
  }

  int best_label(int g) const {
    // Gains within rounding error could move a group back and forth for ever.
    constexpr double kLeastGain = 1e-9;
    int best = labels_[g];
    double highest = worth(g, best, 0) + kLeastGain;
    const auto consider = [&](int k) {
      if (k < 0 || k == labels_[g]) return;
      const double value = worth(g, k, 1);
      if (value <= highest) return;
      highest = value;
      best = k;
    };
    if (has_null_) consider(0);
    for (int i = groups_.offset(g); i < groups_.offset(g + 1); ++i) {
      consider(component_of_[groups_.member(i)]);
    }
    return best;
  }

  const Groups& groups_;
  Runtime& runtime_;
  bool has_null_;
  std::vector<int> component_of_;
  std::vector<int> labels_;
  std::vector<int> size_;
  arma::Mat<int> joint_;
  std::vector<double> rise_;  // f(x) - f(x - 1), and 0 at x = 0
  std::vector<double> join_;
  std::vector<double> leave_;
};

}  // namespace

Fit run_profile(EStep& estep, Model start, const Settings& settings) {
  Fit fit;
  fit.model = std::move(start);
  if (!std::isfinite(estep.expect(fit.model))) return fit;
  LabelSearch search(estep, estep.best_components());
  fit.trace.push_back(search.objective());
  while (!fit.converged && fit.iterations < settings.max_iter) {
    fit.converged = !search.pass();
    ++fit.iterations;
    fit.trace.push_back(search.objective());
  }
  fit.objective = fit.trace.back();
  fit.labels = search.labels();
  if (settings.max_iter > 0) {
    maximise(search.counts(), false, estep.runtime(), fit.model);
  }
  return fit;
}

}  // namespace hubmodel
