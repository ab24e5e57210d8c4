// Drawing groups of given sizes.
#ifndef HUBMODEL_CORE_GIVEN_FITTED_SAMPLE_H_
#define HUBMODEL_CORE_GIVEN_FITTED_SAMPLE_H_

#include <cstdint>
#include <vector>

#include "core/given/fitted/parameters.h"

namespace hubmodel::given {

struct Drawn {
  RawGroups groups;
  // The component of each group. A repeat has that of its forerunner.
  std::vector<int> components;
};

// `frame` gives the sizes, contexts and times; its members are replaced.
Drawn sample_groups(const Predictor& model, RawGroups frame, std::uint64_t seed,
                    Runtime& runtime);

}  // namespace hubmodel::given

#endif  // HUBMODEL_CORE_GIVEN_FITTED_SAMPLE_H_
