// Hub selection by evidence, under the paper's model.
#ifndef HUBMODEL_CORE_MODELLED_EVIDENCE_H_
#define HUBMODEL_CORE_MODELLED_EVIDENCE_H_

#include "core/modelled/model.h"
#include "core/support/runtime.h"

namespace hubmodel {

// Only the `shortlist`, which begins with kNull, is tried. The prior is that of
// so many `candidates`. See EvidenceSearch.
Selection select_by_evidence(const Groups& groups, const HubSet& shortlist,
                             int candidates, bool keeps_path,
                             const Settings& settings, Runtime& runtime);

}  // namespace hubmodel

#endif  // HUBMODEL_CORE_MODELLED_EVIDENCE_H_
