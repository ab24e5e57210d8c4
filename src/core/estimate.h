// The core's front door: one request, one result, on the data or on resamples.
#ifndef HUBMODEL_CORE_ESTIMATE_H_
#define HUBMODEL_CORE_ESTIMATE_H_

#include <cstdint>
#include <string>
#include <vector>

#include "model.h"
#include "runtime.h"

namespace hubmodel {

enum class Method { kEm, kProfile, kShrinkage, kPenalty, kEvidence };

struct Request {
  Method method = Method::kEm;
  HubSet hubs;  // for a selection, the candidates
  Settings settings;
  std::vector<double> lambda;
  double parameter_cost = 0;
};

// With a fixed hub set, the path is empty.
Selection estimate(const Groups& groups, const Request& request,
                   Runtime& runtime);

struct Replicate {
  Selection result;
  std::string failure;  // empty on success
};

// One bootstrap replicate for each seed, which alone decides its result.
std::vector<Replicate> bootstrap(const RawGroups& raw, const Request& request,
                                 const std::vector<std::uint64_t>& seeds,
                                 Runtime& runtime);

}  // namespace hubmodel

#endif  // HUBMODEL_CORE_ESTIMATE_H_
