// Drawing groups from a model.
#ifndef HUBMODEL_CORE_MODELLED_SAMPLE_H_
#define HUBMODEL_CORE_MODELLED_SAMPLE_H_

#include <cstdint>
#include <vector>

#include "core/modelled/model.h"

namespace hubmodel {

// One group for each entry of `components`, in time proportional to the size
// of A plus the members drawn.
RawGroups sample_groups(const Model& model, const std::vector<int>& components,
                        std::uint64_t seed, Runtime& runtime);

}  // namespace hubmodel

#endif  // HUBMODEL_CORE_MODELLED_SAMPLE_H_
