// The core's front door: one request, one result, on the data or on resamples.
#ifndef HUBMODEL_CORE_ESTIMATE_H_
#define HUBMODEL_CORE_ESTIMATE_H_

#include <cstdint>
#include <string>
#include <variant>
#include <vector>

#include "core/given/search/result.h"
#include "core/modelled/model.h"
#include "core/support/runtime.h"

namespace hubmodel {

enum class Method { kEm, kProfile, kShrinkage, kPenalty, kEvidence };

// Whether the groups' sizes are the model's to explain. kAuto takes them as
// given, but lets them help to choose the hubs where the paper's model holds.
enum class Sizes { kModelled, kGiven, kAuto };

// How much of a result is wanted. Each includes those before it.
enum class Detail { kParties, kEstimates, kAll };

struct Request {
  Method method = Method::kEm;
  Sizes sizes = Sizes::kModelled;
  HubSet hubs;                       // for a selection, the candidates
  HubSet rivals;                     // nodes that may stand in for a hub
  HubSet seeds;                      // and those from which crowds are sought
  std::optional<given::Start> from;  // a fit given sizes, on the raw groups
  bool crowds = false;    // whether parties may be freed, and crowds sought
  double attendance = 1;  // the least that makes a member a hub
  bool quick = false;     // see given::Search::improve()
  Detail detail = Detail::kAll;
  Survey survey;
  Settings settings;
  std::vector<double> lambda;
  double parameter_cost = 0;
};

// With a fixed hub set, the path is empty.
using Estimate = std::variant<Selection, given::Result>;

// `copies` says how often each group counts; empty means once.
Estimate estimate(const RawGroups& raw, const std::vector<int>& copies,
                  const Request& request, Runtime& runtime);

struct Replicate {
  Estimate result;
  std::string failure;  // empty on success
};

// What a bootstrap draws: each group belongs to a unit, and units are drawn
// within their strata. If `share` is above 0, that share of them is drawn
// without replacement.
struct Units {
  std::vector<int> of_group;
  std::vector<int> stratum;
  double share = 0;
};

// One bootstrap replicate for each seed, which alone decides its result.
std::vector<Replicate> bootstrap(const RawGroups& raw, const Units& units,
                                 const Request& request,
                                 const std::vector<std::uint64_t>& seeds,
                                 Runtime& runtime);

}  // namespace hubmodel

#endif  // HUBMODEL_CORE_ESTIMATE_H_
