// How social each node is, however often it was seen.
#ifndef HUBMODEL_CORE_TIES_SOCIALITY_H_
#define HUBMODEL_CORE_TIES_SOCIALITY_H_

#include <vector>

#include "core/chance/survey.h"
#include "core/data/pairs.h"

namespace hubmodel::ties {

// One value a node. A companion counts 1 over the number that the node would
// have by chance in that stratum.
struct Sociality {
  std::vector<double> company;  // the mean over its groups
  // The leading right eigenvector of together[i, j] / sightings[i], in each
  // piece of the network. Its mean there is the piece's eigenvalue over that of
  // the largest piece.
  std::vector<double> centrality;
  std::vector<int> piece;  // the largest is 0
};

// As a companion, each node counts by its `weight`.
Sociality find_sociality(const Groups& groups, const Survey& survey,
                         const std::vector<double>& weight, Runtime& runtime);

}  // namespace hubmodel::ties

#endif  // HUBMODEL_CORE_TIES_SOCIALITY_H_
