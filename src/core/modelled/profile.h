// The search for labels that maximise the profile likelihood.
#ifndef HUBMODEL_CORE_MODELLED_PROFILE_H_
#define HUBMODEL_CORE_MODELLED_PROFILE_H_

#include "core/modelled/estep.h"
#include "core/modelled/model.h"

namespace hubmodel {

// Labels each group by its most probable component under `start`, then moves
// groups one at a time until no move gains. An iteration is a pass over all
// groups. Labels that `groups` already has stay fixed.
Fit run_profile(EStep& estep, Model start, const Settings& settings);

}  // namespace hubmodel

#endif  // HUBMODEL_CORE_MODELLED_PROFILE_H_
