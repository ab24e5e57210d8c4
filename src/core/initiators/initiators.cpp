#include "core/initiators/initiators.h"

#include <algorithm>
#include <cmath>

#include "core/initiators/signs.h"
#include "core/support/numbers.h"

namespace hubmodel {
namespace {

constexpr int kFolds = 10;
constexpr int kMostSteps = 30;
// The prior's standard deviation for each weight.
constexpr double kLeeway = 0.35;
// With this many labelled groups, half of a gap in calibration is closed.
constexpr double kDoubt = 30;

using Weights = arma::vec::fixed<kSigns>;
using Curvature = arma::mat::fixed<kSigns, kSigns>;

// Gaussian elimination, which is stable for a positive definite matrix. The
// core does without LAPACK.
Weights solve_for(Curvature a, Weights b) {
  for (int i = 0; i < kSigns; ++i) {
    for (int j = 0; j < kSigns; ++j) {
      if (j == i) continue;
      const double factor = a(j, i) / a(i, i);
      a.row(j) -= factor * a.row(i);
      b[j] -= factor * b[i];
    }
  }
  return b / a.diag();
}

class Choice {
 public:
  // `signs` has a column for each membership.
  Choice(const Groups& groups, const arma::mat& signs, Runtime& runtime)
      : groups_(groups), signs_(signs), runtime_(runtime) {}

  static Weights unaided() {
    Weights weights(arma::fill::zeros);
    weights[0] = 1;
    return weights;
  }

  // Each member's probability, in group g.
  void chances(int g, const Weights& weights,
               std::vector<double>& chance) const {
    chance.resize(groups_.size(g));
    for (int i = 0; i < size_of(chance); ++i) {
      chance[i] = arma::dot(signs_.col(groups_.offset(g) + i), weights);
    }
    softmax(chance);
  }

  // The place in group g of the member that started it.
  int starter(int g) const {
    int i = 0;
    while (groups_.member(groups_.offset(g) + i) != groups_.labels()[g]) ++i;
    return i;
  }

  // Newton's method on those labelled groups, halving a step that loses.
  Weights fit(const std::vector<int>& labelled, Weights weights) const {
    Weights step(arma::fill::zeros);
    double best = -kInfinity;
    for (int i = 0; i < kMostSteps; ++i) {
      runtime_.poll();
      Weights gradient = (unaided() - weights - step) / (kLeeway * kLeeway);
      Curvature curvature = Curvature(arma::fill::eye) / (kLeeway * kLeeway);
      double value = -arma::dot(gradient, gradient) * kLeeway * kLeeway / 2;
      value += add_groups(labelled, weights + step, gradient, curvature);
      if (!(value >= best)) {
        step /= 2;
        continue;
      }
      best = value;
      weights += step;
      step = solve_for(curvature, gradient);
      if (arma::dot(step, gradient) < 1e-4) break;
    }
    return weights;
  }

 private:
  double add_groups(const std::vector<int>& labelled, const Weights& weights,
                    Weights& gradient, Curvature& curvature) const {
    double value = 0;
    std::vector<double> chance;
    for (const int g : labelled) {
      chances(g, weights, chance);
      const double copies = groups_.weights()[g];
      const int first = groups_.offset(g);
      Weights mean(arma::fill::zeros);
      for (int i = 0; i < size_of(chance); ++i)
        mean += chance[i] * signs_.col(first + i);
      for (int i = 0; i < size_of(chance); ++i) {
        const Weights off = signs_.col(first + i) - mean;
        for (int k = 0; k < kSigns; ++k)
          curvature.col(k) += copies * chance[i] * off[k] * off;
      }
      gradient += copies * (signs_.col(first + starter(g)) - mean);
      value += copies * std::log(chance[starter(g)] + 1e-300);
    }
    return value;
  }

  const Groups& groups_;
  const arma::mat& signs_;
  Runtime& runtime_;
};

// The signs of each group already leave its own label out. Here the weights do.
void cross_validate(const Choice& choice, const Groups& groups,
                    const std::vector<int>& labelled, const Weights& weights,
                    Runtime& runtime, Initiators& result) {
  arma::mat sums(3, kFolds, arma::fill::zeros);
  runtime.for_each_job(kFolds, true, 0.8, 1, [&](int fold) {
    std::vector<int> rest;
    for (int i = 0; i < size_of(labelled); ++i) {
      if (i % kFolds != fold) rest.push_back(labelled[i]);
    }
    const Weights own = choice.fit(rest, weights);
    std::vector<double> chance;
    for (int i = fold; i < size_of(labelled); i += kFolds) {
      const int g = labelled[i];
      choice.chances(g, own, chance);
      const double top = *std::max_element(chance.begin(), chance.end());
      const auto ties =
          static_cast<double>(std::count(chance.begin(), chance.end(), top));
      const double right = chance[choice.starter(g)] == top ? 1 / ties : 0;
      sums.col(fold) += groups.weights()[g] * arma::vec{1, right, top};
    }
  });
  result.checked = arma::accu(sums.row(0));
  result.right = arma::accu(sums.row(1)) / result.checked;
  result.stated = arma::accu(sums.row(2)) / result.checked;
}

// The logit fits all members' probabilities, and can leave the likeliest one's
// a little off. This factor on the weights closes the gap that cross-validation
// found, as far as there were enough groups to trust it.
double calibration(const Choice& choice, const Groups& groups,
                   const std::vector<int>& labelled, const Weights& weights,
                   Initiators& result) {
  const auto stated = [&](double factor) {
    std::vector<double> chance;
    double sum = 0;
    for (const int g : labelled) {
      choice.chances(g, factor * weights, chance);
      sum +=
          groups.weights()[g] * *std::max_element(chance.begin(), chance.end());
    }
    return sum / result.checked;
  };
  const double gap = (result.right - result.stated) * result.checked /
                     (result.checked + kDoubt);
  const double before = stated(1);
  double low = 0.5;
  double high = 2;
  for (int i = 0; i < 12; ++i) {
    const double middle = std::sqrt(low * high);
    (stated(middle) < before + gap ? low : high) = middle;
  }
  result.stated += stated(low) - before;
  return low;
}

// Copies the values of each raw group's memberships from one merging to
// another.
template <class From, class To>
void copy_memberships(const RawGroups& raw, const From& from, const To& to,
                      const double* source, double* target) {
  for (int g = 0; g < raw.count(); ++g)
    std::copy_n(source + from(g), raw.size(g), target + to(g));
}

}  // namespace

Initiators find_initiators(const RawGroups& raw, Runtime& runtime) {
  const auto place_in = [](const Groups& groups) {
    return [&groups](int g) { return groups.offset(groups.merged()[g]); };
  };
  const auto raw_place = [&](int g) { return raw.offsets[g]; };
  Initiators result;
  result.probability.resize(raw.members.size());
  const Groups plain({raw.nodes, raw.offsets, raw.members, {}, {}, {}, {}}, {},
                     runtime);
  const arma::vec unaided = unaided_scores(plain, runtime);
  if (raw.labels.empty()) {
    const arma::vec chance = arma::exp(unaided);
    copy_memberships(raw, place_in(plain), raw_place, chance.memptr(),
                     result.probability.data());
    return result;
  }

  const Groups groups(raw, {}, runtime);
  arma::vec chance(groups.memberships());
  copy_memberships(raw, place_in(plain), place_in(groups), unaided.memptr(),
                   chance.memptr());
  const arma::mat signs = labelled_signs(groups, chance, runtime).t();
  std::vector<int> labelled;
  for (int g = 0; g < groups.count(); ++g) {
    if (groups.labels()[g] >= 0 && groups.size(g) > 1) labelled.push_back(g);
  }
  const Choice choice(groups, signs, runtime);
  Weights weights = choice.fit(labelled, Choice::unaided());
  if (!labelled.empty()) {
    cross_validate(choice, groups, labelled, weights, runtime, result);
    weights *= calibration(choice, groups, labelled, weights, result);
  }

  std::vector<double> own;
  for (int g = 0; g < groups.count(); ++g) {
    if (groups.size(g) == 0) continue;
    choice.chances(g, weights, own);
    if (groups.labels()[g] != kUnknown) std::fill(own.begin(), own.end(), 0);
    if (groups.labels()[g] >= 0) own[choice.starter(g)] = 1;
    std::copy(own.begin(), own.end(), chance.begin() + groups.offset(g));
  }
  copy_memberships(raw, place_in(groups), raw_place, chance.memptr(),
                   result.probability.data());
  return result;
}

}  // namespace hubmodel
