// Estimates given sizes. This is the one place where the two models meet.
#ifndef HUBMODEL_CORE_ESTIMATE_GIVEN_H_
#define HUBMODEL_CORE_ESTIMATE_GIVEN_H_

#include "core/estimate.h"

namespace hubmodel {

given::Result estimate_given(const RawGroups& raw, const Groups& groups,
                             const Request& request, Runtime& runtime);

}  // namespace hubmodel

#endif  // HUBMODEL_CORE_ESTIMATE_GIVEN_H_
