#include "core/modelled/em.h"

#include <algorithm>
#include <utility>

namespace hubmodel {
namespace {

// The positive root of size / rho - penalty / (eps + rho) = mu, in the form
// that does not cancel.
double stationary_weight(double size, double penalty, double mu) {
  const double b = mu * kEpsilon + penalty - size;
  const double root = std::sqrt(b * b + 4 * mu * size * kEpsilon);
  return b > 0 ? 2 * size * kEpsilon / (root + b) : (root - b) / (2 * mu);
}

// SQUAREM's step (Varadhan and Roland 2008) from three EM iterates, written
// over the first. An entry that would leave (0, 1) takes its last EM value,
// since EM can never move an entry off 0 or 1.
void extrapolate(const arma::mat& second, const arma::mat& third, double step,
                 arma::mat& first) {
  for (arma::uword i = 0; i < first.n_elem; ++i) {
    const double change = second[i] - first[i];
    const double bend = third[i] - second[i] - change;
    const double value = first[i] + step * (2 * change + step * bend);
    first[i] = value > 0 && value < 1 ? value : third[i];
  }
}

double step_length(const Model& first, const Model& second,
                   const Model& third) {
  // Columns count by their weight, as they do in the likelihood.
  double change = arma::accu(arma::square(second.rho - first.rho));
  double bend =
      arma::accu(arma::square(third.rho - 2 * second.rho + first.rho));
  for (arma::uword k = 0; k < first.A.n_cols; ++k) {
    double column_change = 0;
    double column_bend = 0;
    for (arma::uword j = 0; j < first.A.n_rows; ++j) {
      const double r = second.A.at(j, k) - first.A.at(j, k);
      const double v = third.A.at(j, k) - second.A.at(j, k) - r;
      column_change += r * r;
      column_bend += v * v;
    }
    change += third.rho[k] * column_change;
    bend += third.rho[k] * column_bend;
  }
  return bend > 0 ? std::sqrt(change / bend) : 1;
}

class EmRun {
 public:
  EmRun(EStep& estep, const Settings& settings, double penalty)
      : estep_(estep), settings_(settings), penalty_(penalty) {}

  Fit run(Model start) {
    fit_.model = std::move(start);
    accept(evaluate(fit_.model));
    while (running()) {
      const double before = fit_.objective;
      if (settings_.accelerate) first_ = fit_.model;
      update();
      if (settings_.accelerate && running()) leap();
      if (settings_.accelerate && running()) update();
      fit_.converged = settings_.settled(before, fit_.objective);
      estep_.runtime().report(static_cast<double>(fit_.iterations) /
                              settings_.max_iter);
    }
    return std::move(fit_);
  }

 private:
  bool losing_hub() const {
    const arma::vec& size = estep_.counts().size;
    return penalty_ > 0 && size.n_elem > 1 &&
           size.tail(size.n_elem - 1).min() <= penalty_;
  }

  bool running() const {
    return !fit_.converged && fit_.iterations < settings_.max_iter &&
           std::isfinite(fit_.objective) && !losing_hub();
  }

  double evaluate(const Model& model) {
    return estep_.expect(model) - log_penalty(model.rho, penalty_);
  }

  void m_step(Model& model) const {
    maximise(estep_.counts(), settings_.symmetric, estep_.runtime(), model);
    if (penalty_ > 0) {
      model.rho = penalised_weights(estep_.counts().size, penalty_);
    }
  }

  void accept(double objective) {
    fit_.objective = objective;
    fit_.trace.push_back(objective);
  }

  void update() {
    m_step(fit_.model);
    ++fit_.iterations;
    accept(evaluate(fit_.model));
  }

  // One update that tries the extrapolated point, and falls back on the plain
  // one unless the objective holds.
  void leap() {
    third_ = fit_.model;
    m_step(third_);
    ++fit_.iterations;
    const double step =
        std::min(longest_, step_length(first_, fit_.model, third_));
    if (step == longest_) longest_ *= 4;
    if (step > 1) {
      extrapolate(fit_.model.A, third_.A, step, first_.A);
      extrapolate(fit_.model.rho, third_.rho, step, first_.rho);
      first_.rho /= arma::accu(first_.rho);
      if (settings_.symmetric) tie_hubs(first_.rho, first_);
      const double objective = evaluate(first_);
      if (objective >= fit_.objective && !losing_hub()) {
        std::swap(fit_.model, first_);
        return accept(objective);
      }
      longest_ = std::max(1.0, step / 4);
    }
    std::swap(fit_.model, third_);
    accept(evaluate(fit_.model));
  }

  EStep& estep_;
  const Settings& settings_;
  double penalty_;
  double longest_ = 1;
  Fit fit_;
  Model first_;
  Model third_;
};

}  // namespace

Fit run_em(EStep& estep, Model start, const Settings& settings,
           double penalty) {
  return EmRun(estep, settings, penalty).run(std::move(start));
}

double log_penalty(const arma::vec& rho, double penalty) {
  return penalty * arma::accu(arma::log1p(rho.tail(rho.n_elem - 1) / kEpsilon));
}

arma::vec penalised_weights(const arma::vec& size, double penalty) {
  arma::vec rho(size.n_elem);
  const auto total_at = [&](double mu) {
    rho[0] = size[0] / mu;
    for (arma::uword k = 1; k < size.n_elem; ++k) {
      rho[k] = stationary_weight(size[k], penalty, mu);
    }
    return arma::accu(rho);
  };
  // Start from the multiplier for eps = 0. The total is nearly proportional to
  // 1 / mu, so rescaling mu by it converges within a few steps.
  double mu = std::max(size[0], kEpsilon);
  for (arma::uword k = 1; k < size.n_elem; ++k) {
    mu += std::max(0.0, size[k] - penalty);
  }
  double total = total_at(mu);
  for (int i = 0; i < 100 && std::abs(total - 1) > 1e-14; ++i) {
    mu *= total;
    total = total_at(mu);
  }
  return rho / total;
}

}  // namespace hubmodel
