#include "core/modelled/prior.h"

#include <algorithm>
#include <optional>
#include <utility>

namespace hubmodel {
namespace {

constexpr double kFirstBetaStrength = 10;
constexpr double kLargestLogit = 18;
constexpr double kWeakest = 0.05;
constexpr double kStrongest = 1e6;
// The step of the finite differences.
constexpr double kNudge = 0.02;

// Solves curvature x step = gradient, with the diagonal raised until the matrix
// is positive definite (Levenberg), so that the step goes uphill.
arma::vec3 newton_step(arma::mat33 curvature, const arma::vec3& gradient) {
  const arma::vec3 diagonal = arma::abs(curvature.diag()) + 1e-3;
  for (int attempt = 0; attempt < 20; ++attempt) {
    const arma::vec3 a = curvature.col(0);
    const arma::vec3 b = curvature.col(1);
    const arma::vec3 c = curvature.col(2);
    const double volume = arma::dot(a, arma::cross(b, c));
    if (a[0] > 0 && a[0] * b[1] > a[1] * b[0] && volume > 0) {
      const arma::vec3 step = {arma::dot(gradient, arma::cross(b, c)),
                               arma::dot(gradient, arma::cross(c, a)),
                               arma::dot(gradient, arma::cross(a, b))};
      return step / volume;
    }
    curvature.diag() += diagonal * std::ldexp(0.1, attempt);
  }
  return arma::vec3(arma::fill::zeros);
}

}  // namespace

Prior::Prior(const Groups& groups, const Kernel& kernel) : kernel_(&kernel) {
  std::vector<double> seen(groups.frequency().begin(),
                           groups.frequency().end());
  std::sort(seen.begin(), seen.end());
  seen.erase(std::unique(seen.begin(), seen.end()), seen.end());
  const arma::vec frequency(seen);
  popularity_ =
      arma::log((frequency + 0.5) / (groups.total() - frequency + 0.5));
  for (const double count : groups.frequency()) {
    level_.push_back(static_cast<int>(
        std::lower_bound(seen.begin(), seen.end(), count) - seen.begin()));
    centre_ += popularity_[level_.back()] / groups.nodes();
  }
  popularity_ -= centre_;
  null_ = make_row({centre_, 1, std::log(kFirstBetaStrength)});
  hubs_ = null_;
}

RowPrior Prior::make_row(const arma::vec3& theta) const {
  RowPrior row;
  row.theta = theta;
  row.strength = std::exp(theta[2]);
  const arma::vec odds = arma::exp(arma::clamp(
      theta[0] + theta[1] * popularity_, -kLargestLogit, kLargestLogit));
  const arma::vec beta = row.strength / (1 + odds);
  row.alpha.set_size(level_.size());
  row.beta.set_size(level_.size());
  for (std::size_t j = 0; j < level_.size(); ++j) {
    row.beta[j] = beta[level_[j]];
    row.alpha[j] = beta[level_[j]] * odds[level_[j]];
  }
  const arma::vec none(level_.size(), arma::fill::zeros);
  row.log_norm =
      kernel_->sum_lgamma({row.alpha.memptr(), row.beta.memptr(), none.memptr(),
                           0, static_cast<int>(level_.size())});
  return row;
}

// Wide normal densities around the first prior. They matter only where the
// counts say almost nothing, and keep the optimum finite there.
double Prior::log_hyperprior(const arma::vec3& theta) const {
  const arma::vec3 z = {(theta[0] - centre_) / 2, theta[1] - 1,
                        (theta[2] - std::log(kFirstBetaStrength)) / 2};
  return -arma::dot(z, z) / 2;
}

double Prior::log_hyperprior(const HubSet& hubs) const {
  return (hubs.front() == kNull ? log_hyperprior(null_.theta) : 0) +
         (hubs.back() != kNull ? log_hyperprior(hubs_.theta) : 0);
}

arma::vec Prior::log_marginals(const EStep& estep) const {
  arma::vec marginals(estep.components());
  const double work =
      static_cast<double>(estep.counts().joint.n_elem) * 10 + estep.work() / 2;
  estep.runtime().for_each(estep.components(), work, [&](int k) {
    marginals[k] = Marginal(estep, k).log_value(row(estep.hubs()[k]));
  });
  return marginals;
}

void Prior::improve(const EStep& estep) {
  const int first_hub = estep.hubs()[0] == kNull ? 1 : 0;
  if (first_hub == 1) improve(estep, 0, 1, null_);
  if (first_hub < estep.components()) {
    improve(estep, first_hub, estep.components(), hubs_);
  }
}

void Prior::improve(const EStep& estep, int first, int last,
                    RowPrior& row) const {
  const double work = 10.0 * estep.groups().nodes() * (last - first);
  std::vector<std::optional<Marginal>> counts(last - first);
  estep.runtime().for_each(last - first, estep.work() / 2,
                           [&](int i) { counts[i].emplace(estep, first + i); });
  const auto value = [&](const RowPrior& trial) {
    arma::vec marginals(last - first);
    estep.runtime().for_each(last - first, work, [&](int i) {
      marginals[i] = counts[i]->log_value(trial);
    });
    return arma::accu(marginals) + log_hyperprior(trial.theta);
  };
  const arma::mat33 nudge = kNudge * arma::eye(3, 3);
  const double here = value(row);
  arma::vec3 up;
  arma::vec3 gradient;
  arma::mat33 curvature;
  for (int i = 0; i < 3; ++i) {
    up[i] = value(make_row(row.theta + nudge.col(i)));
    const double down = value(make_row(row.theta - nudge.col(i)));
    gradient[i] = (up[i] - down) / (2 * kNudge);
    curvature(i, i) = (2 * here - up[i] - down) / (kNudge * kNudge);
    for (int j = 0; j < i; ++j) {
      const double both =
          value(make_row(row.theta + nudge.col(i) + nudge.col(j)));
      curvature(i, j) = (up[i] + up[j] - both - here) / (kNudge * kNudge);
      curvature(j, i) = curvature(i, j);
    }
  }
  // The slope stays at or above 0, where it is held while the rest move.
  if (row.theta[1] == 0 && gradient[1] < 0) {
    gradient[1] = 0;
    curvature.row(1).zeros();
    curvature.col(1).zeros();
    curvature(1, 1) = 1;
  }
  arma::vec3 step = newton_step(curvature, gradient);
  step /= std::max(1.0, arma::abs(step).max());
  for (int halvings = 0; halvings < 4; ++halvings, step /= 2) {
    arma::vec3 theta = row.theta + step;
    theta[1] = std::max(theta[1], 0.0);
    theta[2] = std::clamp(theta[2], std::log(kWeakest), std::log(kStrongest));
    RowPrior trial = make_row(theta);
    if (value(trial) > here) {
      row = std::move(trial);
      return;
    }
    if (arma::dot(step, gradient) < 1e-3) return;
  }
}

arma::mat Prior::summary() const {
  arma::mat table(2, 3);
  for (int i = 0; i < 2; ++i) {
    const RowPrior& prior = i == 0 ? null_ : hubs_;
    table(i, 0) = prior.theta[0] - prior.theta[1] * centre_;
    table(i, 1) = prior.theta[1];
    table(i, 2) = prior.strength;
  }
  return table;
}

}  // namespace hubmodel
