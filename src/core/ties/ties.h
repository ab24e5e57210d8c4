// Weighs pairs of nodes, and counts what their tests need.
#ifndef HUBMODEL_CORE_TIES_TIES_H_
#define HUBMODEL_CORE_TIES_TIES_H_

#include <vector>

#include "core/chance/expected.h"
#include "core/ties/weights.h"

namespace hubmodel::ties {

// One value a pair, with `from` before `to`.
struct Table {
  std::vector<int> from;
  std::vector<int> to;
  std::vector<double> together;
  std::vector<double> weight;
  std::vector<double> expected;
  std::vector<double> variance;

  // One a node.
  std::vector<Strength> strengths;
  std::vector<double> spread;  // the variance of its sightings
};

// `tested` is 1 for each raw group that chance is fitted to, and `units` has
// the bootstrap's unit of each. The pairs are those that met, or if `least` is
// above 0, some that include all who are expected to meet so often.
Table find_ties(const RawGroups& raw, const Survey& survey,
                const std::vector<int>& tested, const std::vector<int>& units,
                double least, Runtime& runtime);

// Listed pairs x blocks of strata.
struct Counts {
  arma::mat observed;
  arma::mat expected;
  arma::mat variance;  // by chance; it holds where each group counts once()
};

// Each `from` is before its `to`. `block` has a number for each stratum, and a
// group counts value(size).
Counts count_pairs(const RawGroups& raw, const Survey& survey,
                   const std::vector<int>& from, const std::vector<int>& to,
                   const std::vector<int>& block, GroupValue value,
                   Runtime& runtime);

// Newman's weights of all pairs, without listing those that never met.
struct AllCounts {
  std::vector<int> from;
  std::vector<int> to;
  std::vector<double> observed;
  std::vector<double> expected;
  chance::Loadings loadings;
};
AllCounts count_all_pairs(const RawGroups& raw, const Survey& survey,
                          Runtime& runtime);

}  // namespace hubmodel::ties

#endif  // HUBMODEL_CORE_TIES_TIES_H_
