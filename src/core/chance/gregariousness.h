// Some nodes like large groups. Each node's log odds have a slope on the log of
// the group's size, and the slopes are shrunk together.
#ifndef HUBMODEL_CORE_CHANCE_GREGARIOUSNESS_H_
#define HUBMODEL_CORE_CHANCE_GREGARIOUSNESS_H_

#include <algorithm>
#include <vector>

#include "core/constants.h"
#include "core/support/numbers.h"

namespace hubmodel::chance {

// Sizes that count as one.
struct SizeClasses {
  std::vector<int> starts = {0};
  // The mean log size of each, scaled to mean 0 and variance 1 over members.
  std::vector<double> value = {0};

  int count() const { return size_of(starts); }
  int of(int size) const {
    return static_cast<int>(
        std::upper_bound(starts.begin(), starts.end(), size) - starts.begin() -
        1);
  }
};

// From the number of groups of each size. At most the share `left` of the
// variance of the log size stays within the classes.
SizeClasses size_classes(const std::vector<double>& counts, double left);

// What the groups say of each node's slope: the derivative of their
// log-likelihood, and minus its second.
struct SlopeFit {
  std::vector<double> score;
  std::vector<double> information;
};

// Normal about 0, with a variance that is learned. Where no node minds the size
// it falls to next to nothing, and so do the slopes.
class SlopePrior {
 public:
  double precision() const { return 1 / variance_; }
  // Towards the variance with the highest marginal likelihood.
  void learn(const std::vector<double>& slope, const SlopeFit& fit);
  // Newton's, towards the posterior mode.
  double step(double slope, double score, double information) const;
  // To add to the log-likelihood at the mode, for the evidence.
  double log_marginal(const std::vector<double>& slope,
                      const std::vector<double>& information) const;

 private:
  double variance_ = kFirstSlopeVariance;
};

}  // namespace hubmodel::chance

#endif  // HUBMODEL_CORE_CHANCE_GREGARIOUSNESS_H_
