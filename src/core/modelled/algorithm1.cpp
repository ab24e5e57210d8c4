#include "core/modelled/algorithm1.h"

#include <cmath>
#include <functional>
#include <numeric>
#include <utility>
#include <vector>

#include "core/modelled/em.h"
#include "core/modelled/starts.h"

namespace hubmodel {
namespace {

// The weight step ends once no weight moves by more than this.
constexpr double kWeightTolerance = 1e-9;
constexpr int kMostWeightUpdates = 1000;

// P(G_t | z_t = i, A), up to a factor for each group. A hub can form only the
// groups that hold it, so component i has a value for each of its slots alone.
class Likelihoods {
 public:
  Likelihoods(const EStep& estep, const arma::vec& rho) : estep_(estep) {
    for (int i = 0; i < estep.components(); ++i)
      values_.emplace_back(estep.posteriors(i) / std::max(rho[i], 1e-300));
  }

  // For each group t, the sum over i of rho_i P(G_t | i).
  arma::vec over_components(const arma::vec& rho) const {
    arma::vec sums(estep_.groups().count(), arma::fill::zeros);
    for (int i = 0; i < estep_.components(); ++i) {
      const int* group = estep_.slots(i).groups;
      const double weight = rho[i];
      for (const double value : values_[i]) sums[*group++] += weight * value;
    }
    return sums;
  }

  // For each component i, the sum over t of x_t P(G_t | i).
  arma::vec over_groups(const arma::vec& x) const {
    arma::vec sums(values_.size());
    for (int i = 0; i < estep_.components(); ++i) {
      sums[i] = std::inner_product(
          values_[i].begin(), values_[i].end(), estep_.slots(i).groups, 0.0,
          std::plus<>(), [&](double value, int t) { return value * x[t]; });
    }
    return sums;
  }

 private:
  const EStep& estep_;
  std::vector<arma::vec> values_;
};

// rho = argmax L(A, rho) - T lambda sum log(eps + rho_i), with A held. The
// paper uses a general local solver. Here each update is an EM step in rho
// alone, which cannot lower the objective. Returns the sums over t of h_ti.
arma::vec solve_weights(const EStep& estep, double penalty, arma::vec& rho) {
  const Likelihoods likelihoods(estep, rho);
  const arma::vec& copies = estep.groups().weights();
  arma::vec sums;
  for (int update = 0; update < kMostWeightUpdates; ++update) {
    estep.runtime().poll();
    const arma::vec marginal = likelihoods.over_components(rho) + 1e-300;
    sums = rho % likelihoods.over_groups(copies / marginal);
    const arma::vec before =
        std::exchange(rho, penalised_weights(sums, penalty));
    if (arma::abs(rho - before).max() < kWeightTolerance) break;
  }
  return sums;
}

}  // namespace

Model paper_start(const EStep& estep, int index, std::uint64_t seed) {
  Model model = means_start(estep);
  if (index == 0) return model;
  Random random(seed, index);
  model.A.col(0).imbue([&] { return random.uniform(); });
  model.rho.imbue([&] { return random.uniform(); });
  model.rho /= arma::accu(model.rho);
  return model;
}

Fit run_algorithm1(const Groups& groups, Model start, double lambda,
                   const Settings& settings, Runtime& runtime) {
  const double penalty = groups.total() * lambda;
  Fit fit;
  Model& model = fit.model = std::move(start);
  EStep estep(groups, model.hubs, runtime);
  const auto e_step = [&] {
    return estep.expect(model) - log_penalty(model.rho, penalty);
  };
  fit.objective = e_step();
  while (!fit.converged && fit.iterations < settings.max_iter) {
    // M-step: A_ij = sum_t h_ti G_tj / sum_t h_ti, and then the weights.
    const arma::vec rho = model.rho;
    maximise(estep.counts(), false, runtime, model);
    model.rho = rho;
    estep.expect(model);
    const arma::vec sums = solve_weights(estep, penalty, model.rho);

    // A hub with at most T lambda groups has a weight near eps, and is dropped.
    HubSet kept = {kNull};
    for (int i = 1; i < estep.components(); ++i) {
      if (sums[i] > penalty) kept.push_back(model.hubs[i]);
    }
    if (kept != model.hubs) {
      model = restrict_model(model, kept);
      estep = EStep(groups, kept, runtime);
    }
    const double before = std::exchange(fit.objective, e_step());
    if (!std::isfinite(fit.objective)) {
      // Entries of 0 or 1 rule out a group of a dropped hub: move them a hair.
      model.rho = (model.rho + kEpsilon) / arma::accu(model.rho + kEpsilon);
      soften(groups, kEpsilon, model);
      fit.objective = e_step();
    }
    ++fit.iterations;
    fit.converged = settings.settled(before, fit.objective);
  }
  return fit;
}

}  // namespace hubmodel
