// Small numerical helpers.
#ifndef HUBMODEL_CORE_SUPPORT_NUMBERS_H_
#define HUBMODEL_CORE_SUPPORT_NUMBERS_H_

#include <algorithm>
#include <cmath>
#include <limits>
#include <numeric>
#include <utility>
#include <vector>

namespace hubmodel {

constexpr double kInfinity = std::numeric_limits<double>::infinity();

template <class T>
int size_of(const std::vector<T>& items) {
  return static_cast<int>(items.size());
}

inline double total_of(const std::vector<double>& x) {
  return std::accumulate(x.begin(), x.end(), 0.0);
}

// For x > 0, by Stirling's series at 8 or more: exact to 1e-12. std::lgamma
// writes a global variable, so threads cannot use it.
inline double log_gamma(double x) {
  double rising = 1;
  while (x < 8) rising *= x++;
  const double r2 = 1 / (x * x);
  const double tail =
      1.0 / 12 +
      r2 * (-1.0 / 360 + r2 * (1.0 / 1260 + r2 * (-1.0 / 1680 + r2 / 1188)));
  constexpr double kHalfLogTwoPi = 0.91893853320467274178;
  return (x - 0.5) * std::log(x) - x + kHalfLogTwoPi + tail / x -
         (rising == 1 ? 0 : std::log(rising));
}

// The log of x (x + 1) ... (x + n - 1), for any n >= 0.
inline double log_rising(double x, double n) {
  return n > 0 ? log_gamma(x + n) - log_gamma(x) : 0;
}

inline double log_one_plus_exp(double x) {
  return x > 30 ? x : std::log1p(std::exp(x));
}

// The log of a long product, with few logs taken.
class LogProduct {
 public:
  void operator*=(double x) {
    product_ *= x;
    if (product_ < 1e-150 || product_ > 1e150)
      sum_ += std::log(std::exchange(product_, 1));
  }
  double log() const { return sum_ + std::log(product_); }

 private:
  double product_ = 1;
  double sum_ = 0;
};

// log(exp(a) + exp(b))
inline double log_add(double a, double b) {
  if (a < b) std::swap(a, b);
  return b == -kInfinity ? a : a + std::log1p(std::exp(b - a));
}

// Multiplies a polynomial, held as the logs of its terms, by (1 + w x)^copies.
inline void multiply_in_logs(std::vector<double>& terms, double weight,
                             double copies) {
  if (weight == 0) return;
  const int degree =
      static_cast<int>(std::min<double>(size_of(terms) - 1, copies));
  std::vector<double> own(degree + 1, 0);
  for (int i = 1; i <= degree; ++i) {
    own[i] = own[i - 1] + std::log(weight * (copies - i + 1) / i);
  }
  for (int r = size_of(terms) - 1; r > 0; --r) {
    for (int i = 1; i <= std::min(r, degree); ++i) {
      terms[r] = log_add(terms[r], own[i] + terms[r - i]);
    }
  }
}

// Turns logs into probabilities that sum to 1, and returns the log of the sum.
inline double softmax(std::vector<double>& x) {
  const double top = *std::max_element(x.begin(), x.end());
  double sum = 0;
  for (double& value : x) {
    value = top == -kInfinity ? 0 : std::exp(value - top);
    sum += value;
  }
  for (double& value : x) value /= std::max(sum, 1.0);
  return top + std::log(sum);
}

}  // namespace hubmodel

#endif  // HUBMODEL_CORE_SUPPORT_NUMBERS_H_
