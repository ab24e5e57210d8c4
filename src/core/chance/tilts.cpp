#include "core/chance/tilts.h"

#include <algorithm>
#include <cmath>

#include "core/support/numbers.h"

namespace hubmodel::chance {
namespace {

// The least variance of the size at which the approximation is used. Its error
// falls with the square of the variance, and is below 0.01 from here.
constexpr double kLeastVariance = 4;
// A tilt serves sizes within this many standard deviations beyond its mean.
constexpr double kReach = 0.3;

}  // namespace

Tilts::Point Tilts::at(double log_tilt) const {
  Point point;
  point.log_tilt = log_tilt;
  Tilted nodes = nodes_;
  nodes.tilt = std::exp(log_tilt);
  kernel_->cumulants(nodes, &point);
  const double v = point.variance;
  const double skew = point.third / v;
  const double peak = point.fourth / v;
  point.value = point.log_total - point.mean * log_tilt -
                std::log(2 * std::acos(-1.0) * v) / 2 +
                (peak / 8 - 5 * skew * skew / 24) / v;
  point.slope = -log_tilt - skew / (2 * v);
  point.bend = -1 / v - (peak / 2 - skew * skew) / (v * v);
  return point;
}

bool Tilts::span(const double* weight, const double* copies, int entries,
                 int least, int most) {
  nodes_ = {weight, copies, entries, 1};
  points_.clear();
  // Newton's step in the log of the mean, which is concave in the log tilt.
  const auto step_to = [](const Point& from, int size) {
    return std::log(size / from.mean) * from.mean / from.variance;
  };
  double mass = 0;
  for (int i = 0; i < entries; ++i) mass += weight[i] * copies[i];
  Point point = at(std::log(least / mass));
  for (int steps = 0; steps < 100; ++steps) {
    const double reach = kReach * std::sqrt(point.variance);
    if (points_.empty() && std::abs(point.mean - least) > reach) {
      point = at(point.log_tilt + std::clamp(step_to(point, least), -2.0, 2.0));
      continue;
    }
    if (!(point.variance > kLeastVariance)) return false;
    points_.push_back(point);
    if (point.mean + reach >= most) return true;
    // The error of interpolation grows as variance x step^6.
    point = at(point.log_tilt +
               std::min(step_to(point, most) + reach / point.variance / 2,
                        std::pow(point.variance, -1.0 / 6)));
  }
  return false;
}

int Tilts::after(int size) const {
  int i = 0;
  while (i < size_of(points_) && points_[i].mean <= size) ++i;
  return i;
}

double Tilts::log_sum(int size) const {
  const int i = after(size);
  const Point& a = points_[std::max(i - 1, 0)];
  const double x = size - a.mean;
  const double near = a.value + x * (a.slope + x * a.bend / 2);
  if (i == 0 || i == size_of(points_)) return near;
  const Point& b = points_[i];
  const double h = b.mean - a.mean;
  const double u = x / h;
  // The remainder, at `b`, of the Taylor expansion about `a`.
  const double value = b.value - (a.value + h * (a.slope + h * a.bend / 2));
  const double slope = h * (b.slope - a.slope - h * a.bend);
  const double bend = h * h * (b.bend - a.bend);
  return near +
         u * u * u *
             (value * (10 + u * (6 * u - 15)) - slope * (4 + u * (3 * u - 7)) +
              bend * (1 - u) * (1 - u) / 2);
}

void Tilts::add_chances(const double* groups, int least, int most,
                        double* expected, double* squared) const {
  // For each tilt, the interpolation weights of its inclusion probabilities and
  // of their derivatives.
  std::vector<double> draws(points_.size(), 0), excess(points_.size(), 0);
  for (int size = least; size <= most; ++size) {
    if (groups[size] == 0) continue;
    const int i = after(size);
    const int a = std::max(i - 1, 0);
    const double x = size - points_[a].mean;
    const bool between = i > 0 && i < size_of(points_);
    const double h = between ? points_[i].mean - points_[a].mean : 0;
    const double u = between ? x / h : 0;
    const double far = u * u * (3 - 2 * u);
    draws[a] += groups[size] * (1 - far);
    excess[a] += groups[size] * x * (1 - u) * (1 - u);
    if (!between) continue;
    draws[i] += groups[size] * far;
    excess[i] -= groups[size] * x * u * (1 - u);
  }
  Tilted nodes = nodes_;
  for (int i = 0; i < size_of(points_); ++i) {
    if (draws[i] == 0) continue;
    nodes.tilt = std::exp(points_[i].log_tilt);
    kernel_->add_chances(nodes, points_[i], draws[i], excess[i], expected,
                         squared);
  }
}

}  // namespace hubmodel::chance
