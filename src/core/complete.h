// Which one member is missing from a group, under either model.
#ifndef HUBMODEL_CORE_COMPLETE_H_
#define HUBMODEL_CORE_COMPLETE_H_

#include <vector>

#include "core/data/companions.h"
#include "core/given/fitted/parameters.h"
#include "core/modelled/model.h"

namespace hubmodel {

// Node j is missing from B with probability in proportion to P(B with j added),
// which lets j be the hub.
struct Completions {
  // Both have a column for each group, and a row for each node. If only the top
  // few are wanted, `nodes` says which they are; -1 where there are no more.
  arma::mat chance;
  arma::Mat<int> nodes;
  std::vector<double> log_total;  // of P(B with j added), over all j
};

// A rare pair belongs to no party, so a share of each group's chances can go by
// the votes of its members instead.
struct Blend {
  const Companions* companions = nullptr;
  double share = 0;
  std::vector<int> hidden;  // one a group, or empty: see Companions::vote()
};

// With `top` at 0, all nodes are returned.
Completions complete(const given::Predictor& model, const RawGroups& raw,
                     int top, const Blend& blend, Runtime& runtime);
Completions complete(const Model& model, const RawGroups& raw, int top,
                     Runtime& runtime);

}  // namespace hubmodel

#endif  // HUBMODEL_CORE_COMPLETE_H_
