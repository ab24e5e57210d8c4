// Curveball trades (Strona and others 2014).
#ifndef HUBMODEL_CORE_CHANCE_SHUFFLE_H_
#define HUBMODEL_CORE_CHANCE_SHUFFLE_H_

#include <cstdint>

#include "core/chance/survey.h"
#include "core/data/groups.h"

namespace hubmodel::chance {

// Keeps each group's size and each node's frequency in each stratum, and moves
// no node outside its window, and no focal node, which `raw` holds. If nodes
// are gregarious, groups trade only within their class of sizes, and one that
// is alone stays so.
RawGroups shuffle_groups(RawGroups raw, const Survey& survey,
                         std::uint64_t seed, Runtime& runtime);

}  // namespace hubmodel::chance

#endif  // HUBMODEL_CORE_CHANCE_SHUFFLE_H_
