#include "moves.h"

#include <algorithm>
#include <utility>

namespace hubmodel {
namespace {

constexpr int kTrialSweeps = 6;
constexpr double kSwapShare = 0.5;

std::vector<Move> ranked(std::vector<Move> moves) {
  std::stable_sort(
      moves.begin(), moves.end(),
      [](const Move& a, const Move& b) { return a.gain > b.gain; });
  return moves;
}

double log_one_plus_exp(double x) {
  return x > 30 ? x : std::log1p(std::exp(x));
}

// The evidence that component k adds, given the log-likelihood that its groups
// gain from it. Its weight is taken from the others, which costs its size.
double net_gain(const EStep& estep, int k, double gained, double optimism) {
  return gained - estep.counts().size[k] - optimism +
         std::log(estep.components() / estep.groups().total());
}

}  // namespace

std::vector<Move> drop_moves(const Shrinkage& fit) {
  const EStep& estep = fit.estep();
  // Where a posterior rounds to 1, the runner-up's score says what is at stake.
  arma::vec runner_up(estep.groups().count());
  runner_up.fill(-kInfinity);
  for (int k = 0; k < estep.components(); ++k) {
    const Slots slots = estep.slots(k);
    for (int s = 0; s < slots.count; ++s) {
      double& score = runner_up[slots.groups[s]];
      if (estep.posteriors(k)[s] < 0.5) {
        score = std::max(score, estep.scores(k)[s]);
      }
    }
  }
  const arma::vec optimism = fit.optimism();
  std::vector<Move> moves(estep.components() - 1);
  estep.runtime().for_each(estep.components() - 1, estep.work(), [&](int i) {
    const int k = i + 1;
    const Slots slots = estep.slots(k);
    double gained = 0;
    for (int s = 0; s < slots.count; ++s) {
      const int g = slots.groups[s];
      const double h = estep.posteriors(k)[s];
      gained += estep.groups().weights()[g] *
                (h < 1 - 1e-9 ? -std::log1p(-h)
                              : estep.group_loglik()[g] - runner_up[g]);
    }
    moves[i].drop = fit.hubs()[k];
    moves[i].gain = -net_gain(estep, k, gained, optimism[k]);
  });
  return ranked(std::move(moves));
}

// Grows all outside candidates at once, each on its own against the fit.
std::vector<Move> add_moves(const Shrinkage& fit, const HubSet& candidates) {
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
  trial.sweep_alone(kTrialSweeps, rival);

  const EStep& grown = trial.estep();
  const arma::vec optimism = trial.optimism();
  std::vector<Move> moves(outside.size());
  grown.runtime().for_each(grown.components(), grown.work(), [&](int k) {
    const Slots slots = grown.slots(k);
    double gained = 0;
    for (int s = 0; s < slots.count; ++s) {
      const int g = slots.groups[s];
      gained +=
          groups.weights()[g] * log_one_plus_exp(grown.scores(k)[s] - rival[g]);
    }
    moves[k] = {kNull, outside[k], net_gain(grown, k, gained, optimism[k]),
                grown.scores(k)};
  });
  return ranked(std::move(moves));
}

std::vector<Move> swap_moves(const Shrinkage& fit, const HubSet& candidates) {
  const EStep& estep = fit.estep();
  const Counts& counts = estep.counts();
  const HubSet outside = without(candidates, fit.hubs());
  std::vector<Move> moves;
  for (int k = 1; k < estep.components() && !outside.empty(); ++k) {
    const int heir =
        *std::max_element(outside.begin(), outside.end(), [&](int a, int b) {
          return counts.joint(a, k) < counts.joint(b, k);
        });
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
    moves.push_back({fit.hubs()[k], heir, share, std::move(scores)});
  }
  return ranked(std::move(moves));
}

Shrinkage make_moves(const Shrinkage& fit, const std::vector<Move>& moves) {
  HubSet hubs = fit.hubs();
  for (const Move& move : moves) {
    if (move.drop != kNull) hubs = without(hubs, {move.drop});
    if (move.add != kNull && position_of(hubs, move.add) < 0) {
      hubs.insert(std::upper_bound(hubs.begin(), hubs.end(), move.add),
                  move.add);
    }
  }
  EStep estep = fit.estep().with_hubs(hubs);
  for (const Move& move : moves) {
    if (move.add == kNull) continue;
    estep.scores(position_of(hubs, move.add)) = move.scores;
  }
  return {std::move(estep), fit.prior()};
}

}  // namespace hubmodel
