// Changes to a hub set: what each would gain, roughly, and how to make it.
#ifndef HUBMODEL_CORE_MOVES_H_
#define HUBMODEL_CORE_MOVES_H_

#include <vector>

#include "shrinkage.h"

namespace hubmodel {

// Drops one hub, adds one, or does both. kNull stands for neither.
struct Move {
  int drop = kNull;
  int add = kNull;
  double gain = 0;   // in evidence, with all else held fixed
  arma::vec scores;  // where the added hub starts
};

// Each list has the most promising move first. The fit must have a null.
// Drops are credited with `optimism`, and each assumes those before it.
std::vector<Move> drop_moves(const EStep& estep, const arma::vec& optimism,
                             int count);
std::vector<Move> add_moves(const Shrinkage& fit, const HubSet& candidates);
// Hands a hub's groups to a follower that is in most of them.
std::vector<Move> swap_moves(const Shrinkage& fit, const HubSet& candidates);

// Makes those of the moves that still apply.
Shrinkage make_moves(const Shrinkage& fit, const std::vector<Move>& moves);

}  // namespace hubmodel

#endif  // HUBMODEL_CORE_MOVES_H_
