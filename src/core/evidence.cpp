#include "evidence.h"

#include <algorithm>
#include <optional>
#include <set>
#include <utility>

#include "moves.h"
#include "shrinkage.h"

namespace hubmodel {
namespace {

constexpr int kFirstSweeps = 8;
constexpr int kSweeps = 4;
// While hubs look useless, up to this share of them goes in one step.
constexpr double kDropShare = 0.25;
// Once none does, the path is only being completed.
constexpr double kTailShare = 0.15;
// Drop and add moves are tried in order until so many have failed.
constexpr int kPatience = 3;
// A move whose estimated gain is below this is not worth a trial.
constexpr double kHopeless = -30;
constexpr int kMostRounds = 10;

class EvidenceSearch {
 public:
  EvidenceSearch(const HubSet& candidates, Runtime& runtime)
      : candidates_(candidates), runtime_(runtime) {}

  void eliminate(Shrinkage fit) {
    const double range = std::log(size_of(fit.hubs()) + 1.0);
    fit.sweep(kFirstSweeps);
    while (true) {
      runtime_.report(0.6 * (1 - std::log(size_of(fit.hubs())) / range));
      settle(fit, fit.hubs().size() == 1 ? 8 : 1);
      const double value = score(fit);
      record(fit, value);
      if (value > best_score_) keep(fit, value);
      if (fit.hubs().size() == 1) return;
      fit = make_moves(fit, weakest(fit));
    }
  }

  void improve() {
    for (int round = 0; round < kMostRounds; ++round) {
      runtime_.report(1 - 0.4 / (round + 1));
      settle(*best_, 2);
      best_score_ = score(*best_);
      record(*best_, best_score_);
      const HubSet before = best_->hubs();
      try_in_turn(
          drop_moves(best_->estep(), best_->optimism(), size_of(before)),
          kPatience);
      try_in_turn(swap_moves(*best_, candidates_), size_of(before));
      try_in_turn(add_moves(*best_, candidates_), kPatience);
      if (best_->hubs() == before) return;
    }
  }

  // The search compares fits that have not fully converged, so the winner's
  // score stands unless convergence raises it.
  Selection finish(const Settings& settings) {
    Selection selection{best_->converge(settings), {}, 0};
    record(*best_, score(*best_));
    selection.chosen = static_cast<int>(find(best_->hubs()) - path_.begin());
    selection.fit.objective = path_[selection.chosen].score;
    selection.path = std::move(path_);
    return selection;
  }

 private:
  static void settle(Shrinkage& fit, int rounds) {
    for (int i = 0; i < rounds; ++i) {
      fit.sweep(kSweeps / 2);
      fit.improve_prior();
      fit.sweep(kSweeps / 2);
    }
  }

  // Every number of hubs is equally likely beforehand, and so is every set of
  // that number.
  double score(const Shrinkage& fit) const {
    const Kernel& kernel = runtime_.kernel();
    const int all = size_of(candidates_) - 1;
    const int some = size_of(fit.hubs()) - 1;
    return fit.evidence() - log_gamma(kernel, all + 1) +
           log_gamma(kernel, some + 1) + log_gamma(kernel, all - some + 1);
  }

  // By leave-one-out likelihood alone. While spurious hubs hold part of its
  // groups, a small true hub cannot yet pay for its column.
  static std::vector<Move> weakest(const Shrinkage& fit) {
    const int hubs = size_of(fit.hubs()) - 1;
    std::vector<Move> moves =
        drop_moves(fit.estep(), arma::zeros(hubs + 1),
                   std::max(1, static_cast<int>(kDropShare * hubs)));
    const auto useless = static_cast<double>(
        std::count_if(moves.begin(), moves.end(),
                      [](const Move& move) { return move.gain > 0; }));
    const double count = std::max({1.0, useless, kTailShare * hubs});
    moves.resize(static_cast<std::size_t>(count));
    return moves;
  }

  void try_in_turn(const std::vector<Move>& moves, int patience) {
    for (const Move& move : moves) {
      if (patience == 0 || move.gain < kHopeless) return;
      const HubSet& hubs = best_->hubs();
      if (move.add != kNull && position_of(hubs, move.add) >= 0) continue;
      if (failed_.count({move.drop, move.add}) > 0) continue;
      Shrinkage trial = make_moves(*best_, {move});
      settle(trial, 1);
      double value = score(trial);
      // A trial that is closing the gap fast enough gets more sweeps.
      for (int extra = 0; extra < 4 && value < best_score_; ++extra) {
        const double before = value;
        trial.sweep(kSweeps);
        value = score(trial);
        if (value + 3 * (value - before) < best_score_) break;
      }
      if (value > best_score_) {
        record(trial, value);
        keep(std::move(trial), value);
      } else {
        // A drop is cheap to try again once other hubs have come or gone.
        if (move.add != kNull) failed_.insert({move.drop, move.add});
        --patience;
      }
    }
  }

  void keep(Shrinkage fit, double value) {
    best_ = std::move(fit);
    best_score_ = value;
  }

  std::vector<Step>::iterator find(const HubSet& hubs) {
    return std::find_if(path_.begin(), path_.end(),
                        [&](const Step& step) { return step.hubs == hubs; });
  }

  // One row a hub set, with the best score that it has had.
  void record(const Shrinkage& fit, double value) {
    const double loglik = EStep(fit.estep().groups(), fit.hubs(), runtime_)
                              .expect(fit.posterior_means());
    const auto seen = find(fit.hubs());
    if (seen == path_.end()) {
      path_.push_back({fit.hubs(), loglik, value, 0});
    } else {
      *seen = {fit.hubs(), loglik, std::max(value, seen->score), 0};
    }
  }

  const HubSet& candidates_;
  Runtime& runtime_;
  std::optional<Shrinkage> best_;
  double best_score_ = -kInfinity;
  std::set<std::pair<int, int>> failed_;
  std::vector<Step> path_;
};

}  // namespace

Selection select_by_evidence(const Groups& groups, const HubSet& candidates,
                             const Settings& settings, Runtime& runtime) {
  EStep estep(groups, settings.start ? settings.start->hubs : candidates,
              runtime);
  if (settings.start) estep.expect(*settings.start);
  EvidenceSearch search(candidates, runtime);
  search.eliminate({std::move(estep), Prior(groups, runtime.kernel())});
  search.improve();
  return search.finish(settings);
}

}  // namespace hubmodel
