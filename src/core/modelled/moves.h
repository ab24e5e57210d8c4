// Changes to a hub set: what each would gain, roughly, and how to make it.
#ifndef HUBMODEL_CORE_MODELLED_MOVES_H_
#define HUBMODEL_CORE_MODELLED_MOVES_H_

#include <vector>

#include "core/modelled/shrinkage.h"

namespace hubmodel {

// An added hub starts from a score for each of its slots.
using DenseMove = Move<arma::vec>;

// Each list has the most promising move first. The fit must have a null.
// Drops are credited with `optimism`, and each assumes those before it.
std::vector<DenseMove> drop_moves(const EStep& estep, const arma::vec& optimism,
                                  int count);
std::vector<DenseMove> add_moves(const Shrinkage& fit,
                                 const HubSet& candidates);
// Hands a hub's groups to a follower that is in most of them.
std::vector<DenseMove> swap_moves(const Shrinkage& fit,
                                  const HubSet& candidates);

// Makes those of the moves that still apply.
Shrinkage make_moves(const Shrinkage& fit, const std::vector<DenseMove>& moves);

}  // namespace hubmodel

#endif  // HUBMODEL_CORE_MODELLED_MOVES_H_
