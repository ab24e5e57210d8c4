// Sets of hubs, and the record of a search over them.
#ifndef HUBMODEL_CORE_SEARCH_HUB_SET_H_
#define HUBMODEL_CORE_SEARCH_HUB_SET_H_

#include <algorithm>
#include <iterator>
#include <vector>

#include "core/data/groups.h"
#include "core/support/numbers.h"

namespace hubmodel {

// The components of a model in ascending order, so kNull comes first.
using HubSet = std::vector<int>;

// The position of a hub in the set, or -1.
inline int position_of(const HubSet& hubs, int hub) {
  const auto at = std::lower_bound(hubs.begin(), hubs.end(), hub);
  if (at == hubs.end() || *at != hub) return -1;
  return static_cast<int>(at - hubs.begin());
}

inline HubSet without(const HubSet& hubs, const HubSet& dropped) {
  HubSet kept;
  std::set_difference(hubs.begin(), hubs.end(), dropped.begin(), dropped.end(),
                      std::back_inserter(kept));
  return kept;
}

// One model that a selection visited.
struct Step {
  HubSet hubs;
  double loglik = 0;
  double score = 0;  // the penalised objective, or the evidence
  double lambda = 0;
  // Given sizes only.
  int crowds = 0;
  double freedom = 0;  // the effective number of parameters
};

struct Stopping {
  int max_iter = 0;
  double tol = 0;

  bool settled(double before, double after) const {
    return tol > 0 && std::abs(after - before) <= tol * (std::abs(after) + 1);
  }
};

// How a run went.
struct Course {
  double objective = -kInfinity;  // what the estimator maximises
  std::vector<double> trace;
  int iterations = 0;
  bool converged = false;
};

// Drops some hubs, adds one, or does both. kNull stands for no addition.
template <class Seed>
struct Move {
  HubSet drop;
  int add = kNull;
  double gain = 0;  // in evidence, with all else held fixed
  // Whether the gain is sure enough to make the move along with others.
  bool sure = false;
  Seed seed = {};  // where the added hub starts
};

template <class Seed>
std::vector<Move<Seed>> ranked(std::vector<Move<Seed>> moves) {
  std::stable_sort(
      moves.begin(), moves.end(),
      [](const auto& a, const auto& b) { return a.gain > b.gain; });
  return moves;
}

// The hubs after those moves.
template <class Seed>
HubSet after_moves(const HubSet& hubs, const std::vector<Move<Seed>>& moves) {
  HubSet dropped;
  for (const Move<Seed>& move : moves) {
    dropped.insert(dropped.end(), move.drop.begin(), move.drop.end());
  }
  std::sort(dropped.begin(), dropped.end());
  HubSet kept = without(hubs, dropped);
  for (const Move<Seed>& move : moves) kept.push_back(move.add);
  std::sort(kept.begin(), kept.end());
  kept.erase(std::unique(kept.begin(), kept.end()), kept.end());
  return kept;
}

}  // namespace hubmodel

#endif  // HUBMODEL_CORE_SEARCH_HUB_SET_H_
