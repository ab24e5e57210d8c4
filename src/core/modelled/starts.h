// Where the estimators start, and the search over starts.
#ifndef HUBMODEL_CORE_MODELLED_STARTS_H_
#define HUBMODEL_CORE_MODELLED_STARTS_H_

#include <functional>

#include "core/modelled/estep.h"
#include "core/modelled/model.h"
#include "core/support/random.h"

namespace hubmodel {

// Each hub's column at the means of the groups that hold the hub.
Model means_start(const EStep& estep);

// Starts 0 and 1 run leave-one-out sweeps: from means_start(), and from each
// group shared equally. Later ones are random: fresh, or a change to `best` if
// there is one.
Model make_start(EStep& estep, int index, const Settings& settings,
                 const Model* best = nullptr);

// Runs `climb` from settings.start alone, or else from `starts` starts, and
// keeps the highest objective.
using Climb = std::function<Fit(EStep&, Model)>;
Fit best_of_starts(const Groups& groups, const HubSet& hubs,
                   const Settings& settings, int starts, Runtime& runtime,
                   const Climb& climb);

// The smaller the data, the more starts: they have the most local optima, and
// their starts cost the least.
int affordable_starts(const Groups& groups, const HubSet& hubs);
// Whether a fit is small enough to give each thread one of its own.
bool fits_side_by_side(const Groups& groups, const HubSet& hubs);

}  // namespace hubmodel

#endif  // HUBMODEL_CORE_MODELLED_STARTS_H_
