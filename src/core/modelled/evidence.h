// Hub selection by evidence, under the paper's model.
#ifndef HUBMODEL_CORE_MODELLED_EVIDENCE_H_
#define HUBMODEL_CORE_MODELLED_EVIDENCE_H_

#include "core/modelled/model.h"
#include "core/support/runtime.h"

namespace hubmodel {

// Only the `shortlist` is tried, but the prior is that of all the `candidates`.
// Both begin with kNull. See EvidenceSearch.
Selection select_by_evidence(const Groups& groups, const HubSet& candidates,
                             const HubSet& shortlist, const Settings& settings,
                             Runtime& runtime);

}  // namespace hubmodel

#endif  // HUBMODEL_CORE_MODELLED_EVIDENCE_H_
