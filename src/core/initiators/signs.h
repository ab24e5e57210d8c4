// What marks a member as the one who started its group.
#ifndef HUBMODEL_CORE_INITIATORS_SIGNS_H_
#define HUBMODEL_CORE_INITIATORS_SIGNS_H_

#include <vector>

#include "core/data/groups.h"

namespace hubmodel {

// Each of these has one value, or one row, for each membership of the groups.

// With no labels: the log of each member's probability. Every node is taken as
// a hub with a multinomial row, scored leave-one-out. The likelihood alone
// would hand each recurring party to one member, arbitrarily, and be sure of
// it. So the rows are shrunk hard, pooled with their transposes, and tempered.
arma::vec unaided_scores(const Groups& groups, Runtime& runtime);

// What the labels of the other groups say, a column for each kind of sign. The
// first is `unaided`.
constexpr int kSigns = 9;
arma::mat labelled_signs(const Groups& groups, const arma::vec& unaided,
                         Runtime& runtime);

}  // namespace hubmodel

#endif  // HUBMODEL_CORE_INITIATORS_SIGNS_H_
