// Hub selection by evidence.
#ifndef HUBMODEL_CORE_EVIDENCE_H_
#define HUBMODEL_CORE_EVIDENCE_H_

#include "model.h"
#include "runtime.h"

namespace hubmodel {

// Drops hubs from all `candidates` (which begin with kNull) down to none, then
// improves the best set seen by add, swap and drop moves. It draws no random
// numbers.
Selection select_by_evidence(const Groups& groups, const HubSet& candidates,
                             const Settings& settings, Runtime& runtime);

}  // namespace hubmodel

#endif  // HUBMODEL_CORE_EVIDENCE_H_
