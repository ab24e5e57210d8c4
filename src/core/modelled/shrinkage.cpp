#include "core/modelled/shrinkage.h"

#include <algorithm>
#include <utility>

namespace hubmodel {
namespace {

constexpr int kSweepsPerPrior = 5;
// After the evidence has changed direction so often, the fit is cycling.
// It then keeps its prior, and moves the groups in turns.
constexpr int kMostReversals = 6;
constexpr int kMostTurns = 16;

}  // namespace

Shrinkage::Shrinkage(EStep estep, Prior prior)
    : estep_(std::move(estep)), prior_(std::move(prior)) {
  estep_.expect_from_scores();
}

Shrinkage::Shrinkage(const Groups& groups, const HubSet& hubs, Runtime& runtime)
    : Shrinkage(EStep(groups, hubs, runtime), Prior(groups, runtime.kernel())) {
}

EStep::Scorer Shrinkage::left_out_scorer() {
  const Kernel& kernel = estep_.runtime().kernel();
  const Counts& counts = estep_.counts();
  means_.set_size(arma::size(counts.joint));
  rows_.resize(estep_.components());
  const double work = static_cast<double>(means_.n_elem) * 3;
  estep_.runtime().for_each(estep_.components(), work, [&](int k) {
    const int hub = hubs()[k];
    LeftOutRow& row = rows_[k];
    row.mean = means_.colptr(k);
    row.size = counts.size[k];
    row.total = row.size + prior_.row(hub).strength;
    means_.col(k) =
        (counts.joint.col(k) + prior_.row(hub).alpha) * (1 / row.total);
    // The hub's own entry must count for nothing: a mean of 0 does so among
    // the absent, and odds of 1 among the members.
    if (hub != kNull) means_(hub, k) = 0;
    kernel.expand_row(estep_.groups().nodes(), &row);
    if (hub != kNull) means_(hub, k) = 0.5;
  });
  return [this, &kernel](int k, const Slots& slots, int first) {
    kernel.left_out(slots, rows_[k], estep_.posteriors(k).memptr() + first,
                    estep_.scores(k).memptr() + first);
  };
}

void Shrinkage::sweep(int times, double enough) {
  double before = -kInfinity;
  for (int i = 0; i < times; ++i) {
    const double after = estep_.expect(left_out_scorer());
    if (std::abs(after - before) < enough) return;
    before = after;
  }
}

// A few large groups that all move at once can swap components for ever.
void Shrinkage::sweep_in_turns(int times) {
  const int turns = std::min(kMostTurns, estep_.groups().count());
  for (int i = 0; i < times * turns; ++i) {
    const EStep::Scorer scorer = left_out_scorer();
    estep_.expect([&](int k, const Slots& slots, int first) {
      arma::vec& scores = estep_.scores(k);
      const arma::vec before(scores.memptr() + first, slots.count, true);
      scorer(k, slots, first);
      for (int s = 0; s < slots.count; ++s) {
        if ((slots.groups[s] + i) % turns != 0) scores[first + s] = before[s];
      }
    });
  }
}

void Shrinkage::sweep_alone(int times, const arma::vec& rival) {
  estep_.expect_alone([](int, const Slots&, int) {}, rival);
  for (int i = 0; i < times; ++i) estep_.expect_alone(left_out_scorer(), rival);
}

Fit Shrinkage::converge(const Settings& settings) {
  Fit fit;
  fit.objective = evidence();
  fit.trace.push_back(fit.objective);
  int reversals = 0;
  double last_change = 0;
  while (!fit.converged && fit.iterations < settings.max_iter) {
    const int sweeps =
        std::min(kSweepsPerPrior, settings.max_iter - fit.iterations);
    if (reversals < kMostReversals) {
      sweep(sweeps);
      improve_prior();
    } else {
      sweep_in_turns(sweeps);
    }
    fit.iterations += sweeps;
    fit.trace.push_back(evidence());
    const double per_sweep = (fit.trace.back() - fit.objective) / sweeps;
    if (per_sweep * last_change < 0) ++reversals;
    last_change = per_sweep;
    fit.objective = fit.trace.back();
    fit.converged = settings.settled(fit.objective - per_sweep, fit.objective);
  }
  fit.model = posterior_means();
  fit.prior = prior_.summary();
  if (settings.symmetric) {
    arma::vec total = estep_.counts().size;
    tie_hubs(total + prior_.row(hubs().back()).strength, fit.model);
  }
  return fit;
}

arma::vec Shrinkage::optimism() const {
  arma::vec excess = -prior_.log_marginals(estep_);
  estep_.runtime().for_each(estep_.components(), estep_.work() / 2, [&](int k) {
    excess[k] +=
        estep_.expected_score(k) - log_gamma(estep_.counts().size[k] + 1);
  });
  return excess;
}

// The entropy is the sum of the groups' log-likelihoods minus the expected
// scores, since log(posterior) = score - log-likelihood.
double Shrinkage::evidence() const {
  const Groups& groups = estep_.groups();
  return arma::accu(groups.weights() % estep_.group_loglik()) -
         arma::accu(optimism()) + log_gamma(estep_.components()) -
         log_gamma(groups.total() + estep_.components()) +
         prior_.log_hyperprior(hubs());
}

Model Shrinkage::posterior_means() const {
  const Counts& counts = estep_.counts();
  Model model{hubs(), (counts.size + 1) / arma::accu(counts.size + 1),
              counts.joint};
  for (int k = 0; k < estep_.components(); ++k) {
    const RowPrior& row = prior_.row(hubs()[k]);
    model.A.col(k) =
        (counts.joint.col(k) + row.alpha) / (counts.size[k] + row.strength);
  }
  // Rounding must not make a node certain.
  model.A.clamp(0, 1 - 0x1p-50);
  pin_hubs(model);
  return model;
}

}  // namespace hubmodel
