// Weighs every pair that was ever together, and counts what its test needs.
#ifndef HUBMODEL_CORE_TIES_TIES_H_
#define HUBMODEL_CORE_TIES_TIES_H_

#include <vector>

#include "core/chance/survey.h"
#include "core/ties/weights.h"

namespace hubmodel::ties {

// One value a pair, with `from` before `to`.
struct Table {
  std::vector<int> from;
  std::vector<int> to;
  std::vector<double> together;
  std::vector<double> weight;
  // In the groups that are tested.
  std::vector<double> tested;
  std::vector<double> expected;

  std::vector<Strength> strengths;  // one a node
};

// `tested` is 1 for each raw group that the test counts, and 0 for the others.
Table find_ties(const RawGroups& raw, const Survey& survey,
                const std::vector<int>& tested, const std::vector<int>& units,
                Runtime& runtime);

}  // namespace hubmodel::ties

#endif  // HUBMODEL_CORE_TIES_TIES_H_
