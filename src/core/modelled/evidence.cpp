#include "core/modelled/evidence.h"

#include <algorithm>
#include <cmath>
#include <optional>
#include <set>
#include <utility>
#include <vector>

#include "core/modelled/moves.h"
#include "core/modelled/shrinkage.h"

namespace hubmodel {
namespace {

// Drops hubs from a first set down to none, then improves the best set seen by
// drop, swap and add moves. It draws no random numbers.
class EvidenceSearch {
 public:
  // `candidates` begin with kNull, and were picked from `all` nodes. With no
  // path to keep, the way down ends once it is past the best.
  EvidenceSearch(const HubSet& candidates, int all, bool keeps_path,
                 Runtime& runtime)
      : candidates_(candidates),
        all_(all),
        keeps_path_(keeps_path),
        runtime_(runtime) {}

  void eliminate(Shrinkage fit) {
    const double range = std::log(size_of(fit.hubs()) + 1.0);
    fit.sweep(kFirstSweeps);
    for (int falls = 0;;) {
      runtime_.report(0.6 * (1 - std::log(size_of(fit.hubs())) / range));
      settle(fit, fit.hubs().size() == 1 ? 8 : 1);
      const double value = score(fit);
      record(fit, value);
      falls = best_ && value <= best_score_ ? falls + 1 : 0;
      if (falls == 0) keep(fit, value);
      if (fit.hubs().size() == 1 || (!keeps_path_ && falls == 2)) return;
      fit = make_moves(fit, weakest(fit));
    }
  }

  void improve() {
    for (int round = 0; round < kMostRounds; ++round) {
      runtime_.report(1 - 0.4 / (round + 1));
      settle(*best_, 1);
      settle(*best_, 1);
      best_score_ = score(*best_);
      record(*best_, best_score_);
      const HubSet before = best_->hubs();
      const double reached = best_score_;
      try_moves(drop_moves(best_->estep(), best_->optimism(),
                           size_of(best_->hubs())));
      try_moves(swap_moves(*best_, candidates_));
      try_moves(add_moves(*best_, candidates_));
      const HubSet& after = best_->hubs();
      const int changed =
          size_of(without(before, after)) + size_of(without(after, before));
      if (changed <= kStillShare * size_of(after) || best_score_ < reached + 1)
        return;
    }
  }

  Shrinkage& best() { return *best_; }

  // Beforehand, all numbers of hubs are equally likely, and so are all sets of
  // one number.
  double log_prior(const HubSet& hubs) const {
    const int some = size_of(hubs) - 1;
    return log_gamma(some + 1) + log_gamma(all_ - some + 1) -
           log_gamma(all_ + 1);
  }

  double score(const Shrinkage& fit) const {
    return fit.evidence() + log_prior(fit.hubs());
  }

  // Ends the search, once best() has converged along `course`. The trace gains
  // the prior of the hub set, so that it ends at the chosen step's score.
  // Returns that step's place in the path.
  int finish(Course& course, std::vector<Step>& path) {
    for (double& value : course.trace) value += log_prior(best_->hubs());
    course.objective = course.trace.back();
    if (!keeps_path_) return 0;
    record(*best_, course.objective);
    const auto chosen = find(best_->hubs());
    chosen->score = course.objective;
    const auto place = static_cast<int>(chosen - path_.begin());
    path = std::move(path_);
    return place;
  }

 private:
  using Moves = std::vector<DenseMove>;

  static constexpr int kFirstSweeps = 8;
  static constexpr int kSweeps = 4;
  // While hubs look useless, up to this share of them goes in one step.
  static constexpr double kDropShare = 0.25;
  // Once none does, the path is only being completed.
  static constexpr double kTailShare = 0.15;
  // Single moves are tried in order until so many have failed.
  static constexpr int kPatience = 3;
  static constexpr double kHopeless = -30;
  static constexpr int kMostRounds = 10;
  // A round that changes no more than this share of the hubs is the last,
  // and so is one that gains less than 1.
  static constexpr double kStillShare = 0.02;

  static void settle(Shrinkage& fit, int rounds) {
    for (int i = 1; i <= rounds; ++i) {
      fit.sweep(kSweeps / 2);
      fit.improve_prior();
      fit.sweep(kSweeps / 2);
    }
  }

  // While spurious hubs hold part of its groups, a small true hub cannot yet
  // pay for its row, so no price is charged here.
  static Moves weakest(const Shrinkage& fit) {
    const int hubs = size_of(fit.hubs()) - 1;
    const int least = std::max(1, static_cast<int>(kTailShare * hubs));
    Moves moves = drop_moves(fit.estep(), arma::zeros(hubs + 1),
                             std::max(1, static_cast<int>(kDropShare * hubs)));
    const auto useless =
        std::count_if(moves.begin(), moves.end(),
                      [](const auto& move) { return move.gain > 0; });
    moves.resize(std::max<std::size_t>(least, useless));
    return moves;
  }

  // The sure moves are made together, so that a round costs a few sweeps
  // however many hubs there are.
  void try_moves(Moves moves) {
    const auto rest = std::stable_partition(
        moves.begin(), moves.end(), [](const auto& move) { return move.sure; });
    const bool together =
        rest - moves.begin() > 1 && attempt({moves.begin(), rest});
    if (together) moves.erase(moves.begin(), rest);
    int patience = kPatience;
    for (const auto& move : moves) {
      if (patience == 0 || move.gain < kHopeless) return;
      if (!applies(move) || failed_.count({move.drop, move.add}) > 0) continue;
      if (attempt({move})) continue;
      // A drop is cheap to try again once other hubs have come or gone.
      if (move.add != kNull) failed_.insert({move.drop, move.add});
      // Swaps are ranked by the heir's share of the groups, and all are tried.
      if (move.add == kNull || move.drop.empty()) --patience;
    }
  }

  bool applies(const DenseMove& move) const {
    const HubSet& hubs = best_->hubs();
    const bool replaced = position_of(move.drop, move.add) >= 0;
    return without(move.drop, hubs).empty() &&
           (move.add == kNull || replaced || position_of(hubs, move.add) < 0);
  }

  bool attempt(const Moves& moves) {
    Shrinkage trial = make_moves(*best_, moves);
    settle(trial, 1);
    double value = score(trial);
    double bar = best_score_;
    // A trial that is closing the gap fast enough gets more sweeps.
    for (int extra = 0; extra < 4 && value < bar; ++extra) {
      const double before = value;
      trial.sweep(kSweeps);
      value = score(trial);
      if (value + 3 * (value - before) < bar) break;
    }
    if (!(value > bar)) return false;
    record(trial, value);
    keep(std::move(trial), value);
    return true;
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
    if (!keeps_path_) return;
    const auto seen = find(fit.hubs());
    const double loglik = EStep(fit.estep().groups(), fit.hubs(), runtime_)
                              .expect(fit.posterior_means());
    if (seen == path_.end()) {
      path_.push_back({fit.hubs(), loglik, value, 0});
    } else {
      *seen = {fit.hubs(), loglik, std::max(value, seen->score), 0};
    }
  }

  const HubSet& candidates_;
  int all_;
  bool keeps_path_;
  Runtime& runtime_;
  std::optional<Shrinkage> best_;
  double best_score_ = -kInfinity;
  std::set<std::pair<HubSet, int>> failed_;
  std::vector<Step> path_;
};

}  // namespace

Selection select_by_evidence(const Groups& groups, const HubSet& shortlist,
                             int candidates, bool keeps_path,
                             const Settings& settings, Runtime& runtime) {
  EStep estep(groups, settings.start ? settings.start->hubs : shortlist,
              runtime);
  if (settings.start) estep.expect(*settings.start);
  EvidenceSearch search(shortlist, candidates, keeps_path, runtime);
  search.eliminate({std::move(estep), Prior(groups, runtime.kernel())});
  search.improve();
  Selection selection{search.best().converge(settings), {}, 0};
  selection.chosen = search.finish(selection.fit, selection.path);
  return selection;
}

}  // namespace hubmodel
