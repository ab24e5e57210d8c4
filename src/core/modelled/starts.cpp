#include "core/modelled/starts.h"

#include <algorithm>
#include <utility>

#include "core/modelled/shrinkage.h"

namespace hubmodel {
namespace {

constexpr double kNullWeight = 0.2;
// Starts of one round run side by side; the next round builds on their best.
constexpr int kRound = 8;

double pass_cost(const Groups& groups, const HubSet& hubs) {
  return pass_work(groups, hubs) + 4.0 * groups.nodes() * size_of(hubs);
}

// With many nodes, EM never moves a group out of a small component, which has
// memorised it. Leave-one-out sweeps first let such groups go.
Model swept(EStep estep) {
  Prior prior(estep.groups(), estep.runtime().kernel());
  Shrinkage shrinkage(std::move(estep), std::move(prior));
  for (int round = 0; round < 4; ++round) {
    if (round > 0) shrinkage.improve_prior();
    shrinkage.sweep(6, 1e-4 * shrinkage.estep().groups().total());
  }
  return shrinkage.posterior_means();
}

Model model_from_scores(EStep& estep, double pseudo) {
  estep.expect_from_scores();
  Model model = independent_model(estep.groups(), estep.hubs());
  maximise(estep.counts(), false, estep.runtime(), model);
  soften(estep.groups(), pseudo, model);
  return model;
}

// Random labels. The offset makes some components large and others small.
Model fresh_start(EStep& estep, Random& random) {
  for (int k = 0; k < estep.components(); ++k) {
    const double offset = random.gumbel();
    for (double& score : estep.scores(k)) {
      score = 4 * (offset + random.gumbel());
    }
  }
  return model_from_scores(estep, 0.5);
}

// Keeps the posteriors of `best`, except that one or two components take or
// give up a random part of their groups.
Model changed_start(EStep& estep, const Model& best, Random& random) {
  constexpr double kDecisive = 20;
  estep.expect(best);
  for (int k = 0; k < estep.components(); ++k) {
    estep.scores(k) = arma::log(estep.posteriors(k) + 1e-3 * random.uniform());
  }
  for (int changes = 1 + random.below(3); changes > 0; --changes) {
    const double part = random.uniform();
    const double push = random.below(2) == 0 ? kDecisive : -kDecisive;
    for (double& score : estep.scores(random.below(estep.components()))) {
      if (random.uniform() < part) score += push;
    }
  }
  return model_from_scores(estep, std::pow(0.01, random.uniform()));
}

}  // namespace

Model means_start(const EStep& estep) {
  Model model = independent_model(estep.groups(), estep.hubs());
  const int first = estep.hubs()[0] == kNull ? 1 : 0;
  estep.runtime().for_each(
      estep.components() - first, estep.work(), [&](int i) {
        const int hub = estep.hubs()[first + i];
        const double seen = estep.groups().frequency()[hub];
        if (seen == 0) return;
        model.A.col(first + i) = estep.groups().companions(hub) / seen;
      });
  if (first == 1 && estep.components() > 1) {
    model.rho.fill((1 - kNullWeight) / (estep.components() - 1));
    model.rho[0] = kNullWeight;
  }
  return model;
}

Model make_start(EStep& estep, int index, const Settings& settings,
                 const Model* best) {
  Random random(settings.seed, index);
  Model model;
  if (index == 0) {
    estep.expect(means_start(estep));
    model = swept(estep);
  } else if (index == 1) {
    model = swept({estep.groups(), estep.hubs(), estep.runtime()});
  } else if (best == nullptr || index % kRound == 0) {
    model = fresh_start(estep, random);
  } else {
    model = changed_start(estep, *best, random);
  }
  if (settings.symmetric) tie_hubs(model.rho, model);
  return model;
}

Fit best_of_starts(const Groups& groups, const HubSet& hubs,
                   const Settings& settings, int starts, Runtime& runtime,
                   const Climb& climb) {
  if (settings.start || starts == 1) {
    EStep estep(groups, hubs, runtime);
    return climb(estep, settings.start ? *settings.start
                                       : make_start(estep, 0, settings));
  }
  const bool spread = fits_side_by_side(groups, hubs);
  Fit best;
  for (int first = 0; first < starts;) {
    const int count = std::min(first == 0 ? 2 : kRound, starts - first);
    std::vector<Fit> fits(count);
    const double from = static_cast<double>(first) / starts;
    const double to = static_cast<double>(first + count) / starts;
    runtime.for_each_job(count, spread, from, to, [&](int i) {
      EStep estep(groups, hubs, runtime);
      fits[i] = climb(estep, make_start(estep, first + i, settings,
                                        first == 0 ? nullptr : &best.model));
    });
    for (Fit& fit : fits) {
      if (best.trace.empty() || fit.objective > best.objective) {
        best = std::move(fit);
      }
    }
    first += count;
  }
  return best;
}

int affordable_starts(const Groups& groups, const HubSet& hubs) {
  constexpr double kCostOfOneRound = 1e5;
  const double rounds =
      std::pow(kCostOfOneRound / pass_cost(groups, hubs), 1.5);
  return 2 + kRound * static_cast<int>(std::min(rounds, 50.0));
}

bool fits_side_by_side(const Groups& groups, const HubSet& hubs) {
  return pass_cost(groups, hubs) < 2e5;
}

}  // namespace hubmodel
