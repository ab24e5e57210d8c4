#include "core/modelled/algorithm1.h"

#include <cmath>
#include <utility>

#include "core/modelled/em.h"
#include "core/modelled/starts.h"

namespace hubmodel {
namespace {

// The weight step ends once no weight moves by more than this.
constexpr double kWeightTolerance = 1e-9;
constexpr int kMostWeightUpdates = 1000;

// P(G_t | z_t = i, A) as groups by components, up to a factor for each group.
// A hub can form only the groups that hold it, so the table is sparse.
arma::sp_mat likelihood_table(const EStep& estep, const arma::vec& rho) {
  arma::uvec rows, starts(estep.components() + 1, arma::fill::zeros);
  for (int i = 0; i < estep.components(); ++i)
    starts[i + 1] = starts[i] + estep.slots(i).count;
  rows.set_size(starts.back());
  arma::vec values(starts.back(), arma::fill::zeros);
  for (int i = 0; i < estep.components(); ++i) {
    const Slots slots = estep.slots(i);
    std::copy_n(slots.groups, slots.count, rows.begin() + starts[i]);
    if (rho[i] > 0 && slots.count > 0)
      values.subvec(starts[i], starts[i + 1] - 1) =
          estep.posteriors(i) / rho[i];
  }
  return {rows, starts, values,
          static_cast<arma::uword>(estep.groups().count()), rho.n_elem};
}

// rho = argmax L(A, rho) - T lambda sum log(eps + rho_i), with A held. The
// paper uses a general local solver. Here each update is an EM step in rho
// alone, which cannot lower the objective. Returns the sums over t of h_ti.
arma::vec solve_weights(const EStep& estep, double penalty, arma::vec& rho) {
  const arma::sp_mat likelihood = likelihood_table(estep, rho);
  const arma::rowvec copies = estep.groups().weights().t();
  arma::vec sums;
  for (int update = 0; update < kMostWeightUpdates; ++update) {
    estep.runtime().poll();
    const arma::vec marginal = likelihood * rho;
    sums = rho % ((copies / (marginal.t() + 1e-300)) * likelihood).t();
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

    // With T lambda groups or fewer, a weight is of the order of eps: that is
    // 0.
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
