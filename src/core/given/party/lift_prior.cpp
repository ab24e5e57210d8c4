#include "core/given/party/lift_prior.h"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "core/constants.h"

namespace hubmodel::given {
namespace {

// The grid's components are this far apart, so that their mixture is smooth.
constexpr double kSpacing = 2 * LiftGrid::kSpread;

void normalise(LiftGrid& grid) {
  double* end = grid.weight + grid.points + 1;
  const double total = std::accumulate(grid.weight, end, 0.0);
  std::for_each(grid.weight, end, [&](double& weight) { weight /= total; });
}

}  // namespace

LiftPrior::LiftPrior(int nodes) {
  const auto above =
      static_cast<int>(std::ceil((std::log(nodes) + kHeadroom) / kSpacing));
  const int below = std::size(kBelowZero);
  first_.points = std::min(LiftGrid::kMostPoints, below + above);
  for (int i = 0; i < first_.points; ++i) {
    first_.lift[i] = i < below ? kBelowZero[i] : (i - below + 0.5) * kSpacing;
    first_.odds[i] = std::exp(first_.lift[i]);
    const double rarity =
        first_.lift[i] > 1 ? std::min(1.0, kPartyAmong / nodes) : 1;
    first_.weight[i] =
        0.2 * rarity * std::exp(-kFirstDecay * std::abs(first_.lift[i]));
  }
  first_.weight[first_.points] = kFirstSpike;
  normalise(first_);
  reset();
}

// A multiplicative update of each weight, by the ratio of the positive to the
// negative part of its gradient. EM has the same fixed point, but is slow when
// most entries carry no information. Those cancel in this ratio.
void LiftPrior::improve(const GridPull& pull) {
  for (int i = 0; i <= grid_.points; ++i) {
    const double ratio = (pull.rise[i] + kPriorLifts * first_.weight[i]) /
                         (pull.fall[i] + kPriorLifts * grid_.weight[i]);
    grid_.weight[i] *=
        std::pow(std::clamp(ratio, 0.1, 10.0), 0.9 * (1 - grid_.weight[i]));
  }
  const LiftGrid raw = grid_;
  for (int i = 0; i + 1 < grid_.points; ++i) {
    const double flow = kSmoothing * (raw.weight[i] - raw.weight[i + 1]);
    grid_.weight[i] -= flow;
    grid_.weight[i + 1] += flow;
  }
  normalise(grid_);
}

void LiftPrior::set_weights(const std::vector<double>& weights) {
  if (static_cast<int>(weights.size()) != grid_.points + 1) return;
  std::copy(weights.begin(), weights.end(), grid_.weight);
}

double LiftPrior::log_hyperprior() const {
  double sum = 0;
  for (int i = 0; i <= grid_.points; ++i) {
    sum += first_.weight[i] * std::log(grid_.weight[i] / first_.weight[i]);
  }
  return kPriorLifts * sum;
}

}  // namespace hubmodel::given
