// Nodes differ in the group sizes that they like. Each node's log odds are a
// quadratic in the log of the size: one slope is on a linear term (large or
// small groups), and one on a quadratic term (middling or extreme ones).
#ifndef HUBMODEL_CORE_CHANCE_GREGARIOUSNESS_H_
#define HUBMODEL_CORE_CHANCE_GREGARIOUSNESS_H_

#include <algorithm>
#include <array>
#include <vector>

#include "core/constants.h"
#include "core/support/numbers.h"

namespace hubmodel::chance {

constexpr int kSizeTerms = 2;
using SizeTerms = std::array<double, kSizeTerms>;

// Group sizes, in classes that are treated alike.
struct SizeClasses {
  std::vector<int> starts = {0};
  // The linear term of each class, and then any quadratic term. Over all
  // memberships they have mean 0 and variance 1, and are uncorrelated.
  std::vector<double> value = {0};

  int terms() const { return count() > 1 ? size_of(value) / count() : 0; }
  int count() const { return size_of(starts); }
  int of(int size) const {
    return static_cast<int>(
        std::upper_bound(starts.begin(), starts.end(), size) - starts.begin() -
        1);
  }
};

// Cuts the sizes into classes, given the number of groups of each size. At most
// the share `left` of the variance of log size stays within the classes.
SizeClasses size_classes(const std::vector<double>& counts, double left);
// Adds the quadratic term, which needs three classes or more.
void add_curvature(const std::vector<double>& counts, SizeClasses& classes);

// The first derivative of the log-likelihood in each node's slope, and minus
// the second.
struct SlopeFit {
  std::vector<double> score;
  std::vector<double> information;
};

// The slopes on one term are normal about 0, with a variance that is learned.
// Where no node minds that term, the variance and the slopes shrink to about 0.
class SlopePrior {
 public:
  double precision() const { return 1 / variance_; }
  // Moves the variance towards its maximum marginal likelihood estimate.
  void learn(const double* slope, const SlopeFit& fit);
  // Newton's step towards the posterior mode.
  double step(double slope, double score, double information) const;
  // Laplace's approximation: add this to the log-likelihood at the mode, to get
  // the evidence.
  double log_marginal(const double* slope,
                      const std::vector<double>& information) const;

 private:
  double variance_ = kFirstSlopeVariance;
};

}  // namespace hubmodel::chance

#endif  // HUBMODEL_CORE_CHANCE_GREGARIOUSNESS_H_
