#include "core/modelled/moves.h"

#include <algorithm>
#include <queue>
#include <utility>

namespace hubmodel {
namespace {

constexpr int kMoveSweeps = 6;
constexpr double kSwapShare = 0.5;

// The evidence that a component adds. `gained` is what the groups gain from it
// in log-likelihood, less its size, since its weight comes from the others.
double net_gain(const EStep& estep, double gained, double optimism) {
  return gained - optimism +
         std::log(estep.components() / estep.groups().total());
}

// What dropping each hub would gain, given the drops made so far.
class DropCosts {
 public:
  DropCosts(const EStep& estep, arma::vec optimism)
      : estep_(estep),
        optimism_(std::move(optimism)),
        left_(estep_.groups().count(), arma::fill::ones),
        runner_up_(estep_.groups().count()) {
    runner_up_.fill(-kInfinity);
    for (int k = 0; k < estep_.components(); ++k) {
      const Slots slots = estep_.slots(k);
      for (int s = 0; s < slots.count; ++s) {
        double& score = runner_up_[slots.groups[s]];
        if (estep_.posteriors(k)[s] < 0.5) {
          score = std::max(score, estep_.scores(k)[s]);
        }
      }
    }
  }

  DenseMove move(int k) const {
    const Slots slots = estep_.slots(k);
    double gained = 0;
    double size = 0;
    for (int s = 0; s < slots.count; ++s) {
      const int g = slots.groups[s];
      const double h = std::min(1.0, estep_.posteriors(k)[s] / left_[g]);
      const double weight = estep_.groups().weights()[g];
      size += weight * h;
      // Where the posterior rounds to 1, the runner-up says what is at stake.
      gained +=
          weight * (h < 1e-4 ? h
                    : h < 1 - kTiny
                        ? -std::log1p(-h)
                        : std::max(-std::log(kTiny),
                                   estep_.group_loglik()[g] - runner_up_[g]));
    }
    return {{estep_.hubs()[k]},
            kNull,
            -net_gain(estep_, gained - size, optimism_[k])};
  }

  void drop(int k) {
    const Slots slots = estep_.slots(k);
    for (int s = 0; s < slots.count; ++s) {
      double& left = left_[slots.groups[s]];
      left = std::max(kTiny, left - estep_.posteriors(k)[s]);
    }
  }

 private:
  static constexpr double kTiny = 1e-9;

  const EStep& estep_;
  arma::vec optimism_;
  arma::vec left_;  // of each group's posterior
  arma::vec runner_up_;
};

}  // namespace

// Hubs that stand in for one another are each cheap to drop, but not all of
// them together. So a hub's gain is worked out again when its turn comes.
std::vector<DenseMove> drop_moves(const EStep& estep, const arma::vec& optimism,
                                  int count) {
  DropCosts costs(estep, optimism);
  std::vector<std::pair<double, int>> gains(estep.components() - 1);
  estep.runtime().for_each(estep.components() - 1, estep.work(), [&](int i) {
    gains[i] = {costs.move(i + 1).gain, i + 1};
  });
  std::priority_queue<std::pair<double, int>> queue(gains.begin(), gains.end());
  std::vector<DenseMove> moves;
  while (!queue.empty() && static_cast<int>(moves.size()) < count) {
    estep.runtime().poll();
    const int k = queue.top().second;
    queue.pop();
    DenseMove move = costs.move(k);
    if (!queue.empty() && move.gain < queue.top().first) {
      queue.emplace(move.gain, k);
    } else {
      costs.drop(k);
      moves.push_back(std::move(move));
    }
  }
  return moves;
}

// Grows all outside candidates at once, each on its own against the fit.
std::vector<DenseMove> add_moves(const Shrinkage& fit,
                                 const HubSet& candidates) {
  const HubSet outside = without(candidates, fit.hubs());
  if (outside.empty()) return {};
  const Groups& groups = fit.estep().groups();
  const arma::vec& rival = fit.estep().group_loglik();
  EStep seeds(groups, outside, fit.estep().runtime());
  for (int k = 0; k < seeds.components(); ++k) {
    const Slots slots = seeds.slots(k);
    for (int s = 0; s < slots.count; ++s) {
      seeds.scores(k)[s] = rival[slots.groups[s]] - 1;
    }
  }
  Shrinkage trial(std::move(seeds), fit.prior());
  trial.sweep_alone(kMoveSweeps, rival);

  const EStep& grown = trial.estep();
  const arma::vec optimism = trial.optimism();
  std::vector<DenseMove> moves(outside.size());
  grown.runtime().for_each(grown.components(), grown.work(), [&](int k) {
    const Slots slots = grown.slots(k);
    double gained = 0;
    for (int s = 0; s < slots.count; ++s) {
      const int g = slots.groups[s];
      gained +=
          groups.weights()[g] * log_one_plus_exp(grown.scores(k)[s] - rival[g]);
    }
    moves[k] = {
        {},
        outside[k],
        net_gain(fit.estep(), gained - grown.counts().size[k], optimism[k]),
        false,
        grown.scores(k)};
  });
  return ranked(std::move(moves));
}

std::vector<DenseMove> swap_moves(const Shrinkage& fit,
                                  const HubSet& candidates) {
  const EStep& estep = fit.estep();
  const Counts& counts = estep.counts();
  const HubSet outside = without(candidates, fit.hubs());
  std::vector<DenseMove> moves;
  for (int k = 1; k < estep.components() && !outside.empty(); ++k) {
    const int heir = *std::max_element(
        outside.begin(), outside.end(),
        [&](int a, int b) { return counts.joint(a, k) < counts.joint(b, k); });
    const double share = counts.joint(heir, k) / counts.size[k];
    if (!(share > kSwapShare)) continue;
    const Slots from = estep.slots(k);
    const Slots to = estep.groups().slots(heir);
    arma::vec scores(to.count);
    for (int s = 0, t = 0; t < to.count; ++t) {
      while (s < from.count && from.groups[s] < to.groups[t]) ++s;
      const bool shared = s < from.count && from.groups[s] == to.groups[t];
      scores[t] =
          shared ? estep.scores(k)[s] : estep.group_loglik()[to.groups[t]] - 2;
    }
    moves.push_back({{fit.hubs()[k]}, heir, share, false, std::move(scores)});
  }
  return ranked(std::move(moves));
}

Shrinkage make_moves(const Shrinkage& fit,
                     const std::vector<DenseMove>& moves) {
  const HubSet hubs = after_moves(fit.hubs(), moves);
  EStep estep = fit.estep().with_hubs(hubs);
  for (const DenseMove& move : moves) {
    if (move.add == kNull) continue;
    estep.scores(position_of(hubs, move.add)) = move.seed;
  }
  return {std::move(estep), fit.prior()};
}

}  // namespace hubmodel
