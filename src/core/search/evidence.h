// Hub selection by evidence, for any model of the rows.
#ifndef HUBMODEL_CORE_SEARCH_EVIDENCE_H_
#define HUBMODEL_CORE_SEARCH_EVIDENCE_H_

#include <algorithm>
#include <cmath>
#include <optional>
#include <set>
#include <utility>
#include <vector>

#include "core/search/hub_set.h"
#include "core/support/runtime.h"

namespace hubmodel {

// Drops hubs from a first set down to none, then improves the best set seen by
// drop, swap and add moves. It draws no random numbers. A State is a fit of one
// hub set that can be copied, and has:
//
//   hubs(), evidence(), loglik(), kToll
//   sweep(times), improve_prior()  bring the fit nearer to convergence
//   warm(times)                    sweeps after which no evidence is wanted
//   drift()                        what more sweeps alone would gain, roughly
//   weakest(least, most)           drops, by leave-one-out likelihood alone
//   drops(toll), swaps(candidates), adds(candidates, toll)   the best first
//   hopeless(move), most_trials(hubs), kSwapsHaveGains    which to try singly
//   moved(moves)                   the State after them
template <class State>
class EvidenceSearch {
 public:
  // `candidates` begin with kNull.
  EvidenceSearch(const HubSet& candidates, Runtime& runtime)
      : candidates_(candidates), runtime_(runtime) {}

  void eliminate(State fit) {
    const double range = std::log(size_of(fit.hubs()) + 1.0);
    fit.warm(kFirstSweeps);
    while (true) {
      runtime_.report(0.6 * (1 - std::log(size_of(fit.hubs())) / range));
      settle(fit, fit.hubs().size() == 1 ? 8 : 1);
      const double value = score(fit);
      record(fit, value);
      if (!best_ || value > best_score_) keep(fit, value);
      if (fit.hubs().size() == 1) return;
      fit = fit.moved(weakest(fit));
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
      try_moves(best_->drops(toll()));
      try_moves(best_->swaps(candidates_));
      try_moves(best_->adds(candidates_, toll()));
      const HubSet& after = best_->hubs();
      const int changed =
          size_of(without(before, after)) + size_of(without(after, before));
      if (changed <= kStillShare * size_of(after) || best_score_ < reached + 1)
        return;
    }
  }

  // Takes a fit that was found in some other way, whatever its evidence.
  void adopt(State fit) {
    const double value = score(fit);
    keep(std::move(fit), value);
  }

  State& best() { return *best_; }

  // Beforehand, each number of hubs is exp(-kToll) times as likely as one less,
  // and all sets of one number are equally likely.
  double log_prior(const HubSet& hubs) const {
    const int all = size_of(candidates_) - 1;
    const int some = size_of(hubs) - 1;
    return log_gamma(some + 1) + log_gamma(all - some + 1) -
           log_gamma(all + 1) - State::kToll * some;
  }

  double score(const State& fit) const {
    return fit.evidence() + log_prior(fit.hubs());
  }

  // Ends the search, once best() has converged along `course`. The trace gains
  // the prior of the hub set, so that it ends at the chosen step's score.
  // Returns that step's place in the path.
  int finish(Course& course, std::vector<Step>& path) {
    for (double& value : course.trace) value += log_prior(best_->hubs());
    course.objective = course.trace.back();
    record(*best_, course.objective);
    const auto chosen = find(best_->hubs());
    chosen->score = course.objective;
    const auto place = static_cast<int>(chosen - path_.begin());
    path = std::move(path_);
    return place;
  }

 private:
  using Moves = decltype(std::declval<State>().drops(0));

  static constexpr int kFirstSweeps = 8;
  static constexpr int kSweeps = 4;
  // While hubs look useless, up to this share of them goes in one step.
  static constexpr double kDropShare = 0.25;
  // Once none does, the path is only being completed.
  static constexpr double kTailShare = 0.15;
  // Single moves are tried in order until so many have failed.
  static constexpr int kPatience = 3;
  static constexpr int kMostRounds = 10;
  // A round that changes no more than this share of the hubs is the last,
  // and so is one that gains less than 1.
  static constexpr double kStillShare = 0.02;

  // What one more hub costs under that prior.
  double toll() const {
    const double some = size_of(best_->hubs()) - 0.5;
    return State::kToll + std::log((size_of(candidates_) - some) / some);
  }

  static void settle(State& fit, int rounds) {
    for (int i = 1; i <= rounds; ++i) {
      fit.warm(kSweeps / 2);
      fit.improve_prior();
      i == rounds ? fit.sweep(kSweeps / 2) : fit.warm(kSweeps / 2);
    }
  }

  // While spurious hubs hold part of its groups, a small true hub cannot yet
  // pay for its row, so no price is charged here.
  static Moves weakest(const State& fit) {
    const int hubs = size_of(fit.hubs()) - 1;
    const int least = std::max(1, static_cast<int>(kTailShare * hubs));
    Moves moves =
        fit.weakest(least, std::max(1, static_cast<int>(kDropShare * hubs)));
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
    int trials = State::most_trials(best_->hubs());
    for (const auto& move : moves) {
      if (patience == 0 || trials == 0 || State::hopeless(move)) return;
      if (!applies(move) || failed_.count({move.drop, move.add}) > 0) continue;
      --trials;
      if (attempt({move})) continue;
      // A drop is cheap to try again once other hubs have come or gone.
      if (move.add != kNull) failed_.insert({move.drop, move.add});
      if (move.add == kNull || move.drop.empty() || State::kSwapsHaveGains) {
        --patience;
      }
    }
  }

  template <class Move>
  bool applies(const Move& move) const {
    const HubSet& hubs = best_->hubs();
    const bool replaced = position_of(move.drop, move.add) >= 0;
    return without(move.drop, hubs).empty() &&
           (move.add == kNull || replaced || position_of(hubs, move.add) < 0);
  }

  bool attempt(const Moves& moves) {
    State trial = best_->moved(moves);
    settle(trial, 1);
    double value = score(trial);
    double bar = best_score_ + (moves[0].sure ? 0 : best_->drift());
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

  void keep(State fit, double value) {
    best_ = std::move(fit);
    best_score_ = value;
  }

  std::vector<Step>::iterator find(const HubSet& hubs) {
    return std::find_if(path_.begin(), path_.end(),
                        [&](const Step& step) { return step.hubs == hubs; });
  }

  // One row a hub set, with the best score that it has had.
  void record(const State& fit, double value) {
    const auto seen = find(fit.hubs());
    if (seen == path_.end()) {
      path_.push_back({fit.hubs(), fit.loglik(), value, 0});
    } else {
      *seen = {fit.hubs(), fit.loglik(), std::max(value, seen->score), 0};
    }
  }

  const HubSet& candidates_;
  Runtime& runtime_;
  std::optional<State> best_;
  double best_score_ = -kInfinity;
  std::set<std::pair<HubSet, int>> failed_;
  std::vector<Step> path_;
};

}  // namespace hubmodel

#endif  // HUBMODEL_CORE_SEARCH_EVIDENCE_H_
