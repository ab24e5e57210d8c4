#include "core/chance/gregariousness.h"

#include <cmath>

#include "core/support/linalg.h"

namespace hubmodel::chance {
namespace {

// Bounds on the prior variance of the slopes. At the lower one no odds change
// by more than 1%, and at the upper one the prior is as good as flat.
constexpr double kLeastSlopeVariance = 1e-5;
constexpr double kMostSlopeVariance = 4;
// This keeps a step from overshooting, and leaves the fixed point alone.
constexpr double kLongestSlopeStep = 0.5;

}  // namespace

// Greedy binary splitting: each round makes the cut that explains the most
// variance.
SizeClasses size_classes(const std::vector<double>& counts, double left) {
  const int end = size_of(counts);
  std::vector<double> members(end + 1, 0), logs(end + 1, 0);
  double squares = 0;
  for (int size = 1; size < end; ++size) {
    const double held = counts[size] * size;
    members[size + 1] = members[size] + held;
    logs[size + 1] = logs[size] + held * std::log(size);
    squares += held * std::pow(std::log(size), 2);
  }
  const auto mean = [&](int from, int to) {
    return (logs[to] - logs[from]) /
           std::max(members[to] - members[from], 1e-9);
  };
  const auto between = [&](int from, int to) {
    return mean(from, to) * (logs[to] - logs[from]);
  };
  const double total = squares - between(0, end);
  if (total <= 1e-9 * squares) return {};
  std::vector<int> edges = {0, end};
  double explained = 0;
  while (explained < (1 - left) * total) {
    double most = 0;
    int best = 0;
    for (int i = 1; i < size_of(edges); ++i) {
      const int from = edges[i - 1], to = edges[i];
      for (int cut = from + 1; cut < to; ++cut) {
        const double gain =
            between(from, cut) + between(cut, to) - between(from, to);
        if (counts[cut] == 0 || gain <= most) continue;
        most = gain;
        best = cut;
      }
    }
    if (best == 0) break;
    edges.insert(std::upper_bound(edges.begin(), edges.end(), best), best);
    explained += most;
  }
  SizeClasses classes{{edges.begin(), edges.end() - 1}, {}};
  for (int i = 1; i < size_of(edges); ++i) {
    classes.value.push_back((mean(edges[i - 1], edges[i]) - mean(0, end)) /
                            std::sqrt(total / members[end]));
  }
  return classes;
}

// The square of the linear term, less its regression on that term.
void add_curvature(const std::vector<double>& counts, SizeClasses& classes) {
  if (classes.count() < 3) return;
  arma::vec weight(classes.count(), arma::fill::zeros);
  for (int size = 1; size < size_of(counts); ++size)
    weight[classes.of(size)] += counts[size] * size;
  weight /= arma::accu(weight);
  const arma::vec linear(classes.value);
  const auto mean = [&](const arma::vec& x) { return arma::accu(weight % x); };
  arma::vec square = arma::square(linear);
  square -= mean(square) + mean(square % linear) / mean(square) * linear;
  square /= std::sqrt(mean(arma::square(square)));
  classes.value.insert(classes.value.end(), square.begin(), square.end());
}

// Fisher scoring for the variance, with each node's likelihood taken as normal.
void SlopePrior::learn(const double* slope, const SlopeFit& fit) {
  for (int round = 0; round < 3; ++round) {
    double excess = 0, weight = 1e-12;
    for (int j = 0; j < size_of(fit.score); ++j) {
      const double information = fit.information[j];
      const double pull = fit.score[j] + information * slope[j];
      const double kept = 1 / (1 + information * variance_);
      excess += kept * kept * (pull * pull - information);
      weight += kept * kept * information * information;
    }
    variance_ =
        std::clamp(excess / weight, kLeastSlopeVariance, kMostSlopeVariance);
  }
}

double SlopePrior::step(double slope, double score, double information) const {
  return std::clamp((score - precision() * slope) / (information + precision()),
                    -kLongestSlopeStep, kLongestSlopeStep);
}

double SlopePrior::log_marginal(const double* slope,
                                const std::vector<double>& information) const {
  LogProduct narrowing;
  double squares = 0;
  for (int j = 0; j < size_of(information); ++j) {
    narrowing *= 1 + information[j] * variance_;
    squares += slope[j] * slope[j];
  }
  return -(narrowing.log() + precision() * squares) / 2;
}

}  // namespace hubmodel::chance
