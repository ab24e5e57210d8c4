#include "estimate.h"

#include <algorithm>
#include <new>
#include <stdexcept>
#include <utility>

#include "em.h"
#include "evidence.h"
#include "penalty.h"
#include "profile.h"
#include "shrinkage.h"
#include "starts.h"

namespace hubmodel {
namespace {

// With one component, or every label given, all starts end at the same fit.
bool has_closed_form(const Groups& groups, const HubSet& hubs) {
  const std::vector<int>& labels = groups.labels();
  return hubs.size() == 1 ||
         (!labels.empty() &&
          std::find(labels.begin(), labels.end(), kUnknown) == labels.end());
}

Fit run_shrinkage(EStep& estep, Model start, const Settings& settings) {
  const bool possible = std::isfinite(estep.expect(start));
  Shrinkage shrinkage(estep, Prior(estep.groups(), estep.runtime().kernel()));
  Fit fit = possible ? shrinkage.converge(settings) : Fit();
  if (fit.iterations == 0) fit.model = std::move(start);
  return fit;
}

Fit fit_hubs(const Groups& groups, const Request& request, Runtime& runtime) {
  const Settings& settings = request.settings;
  int starts = settings.starts;
  if (has_closed_form(groups, request.hubs)) {
    starts = 1;
  } else if (starts == 0) {
    starts = request.method == Method::kShrinkage
                 ? 2
                 : affordable_starts(groups, request.hubs);
  }
  return best_of_starts(
      groups, request.hubs, settings, starts, runtime,
      [&](EStep& estep, Model start) {
        switch (request.method) {
          case Method::kProfile:
            return run_profile(estep, std::move(start), settings);
          case Method::kShrinkage:
            return run_shrinkage(estep, std::move(start), settings);
          default:
            return run_em(estep, std::move(start), settings);
        }
      });
}

Selection resample_and_estimate(const RawGroups& raw, Request request,
                                std::uint64_t seed, Runtime& runtime) {
  Random random(seed, 0);
  std::vector<int> copies(raw.count(), 0);
  for (int i = 0; i < raw.count(); ++i) {
    int& count = copies[random.below(raw.count())];
    // The evidence would read two copies of one large group as proof of a hub.
    count = request.method == Method::kEvidence ? 1 : count + 1;
  }
  request.settings.seed = random.bits();
  Selection result = estimate(Groups(raw, copies, runtime), request, runtime);
  if (!std::isfinite(result.fit.objective)) {
    throw std::runtime_error("a resampled group has probability zero");
  }
  // Of a selection, only the hub sets are kept.
  if (!result.path.empty()) result.fit.model.A.reset();
  result.fit.labels.clear();
  return result;
}

}  // namespace

Selection estimate(const Groups& groups, const Request& request,
                   Runtime& runtime) {
  switch (request.method) {
    case Method::kPenalty:
      return select_by_penalty(groups, request.hubs, request.lambda,
                               request.parameter_cost, request.settings,
                               runtime);
    case Method::kEvidence:
      return select_by_evidence(groups, request.hubs, request.settings,
                                runtime);
    default:
      return {fit_hubs(groups, request, runtime), {}, 0};
  }
}

std::vector<Replicate> bootstrap(const RawGroups& raw, const Request& request,
                                 const std::vector<std::uint64_t>& seeds,
                                 Runtime& runtime) {
  std::vector<Replicate> replicates(seeds.size());
  runtime.for_each_job(static_cast<int>(seeds.size()), true, 0, 1, [&](int i) {
    // Whatever the listener throws is neither of these, and stops them all.
    try {
      replicates[i].result =
          resample_and_estimate(raw, request, seeds[i], runtime);
    } catch (const std::runtime_error& error) {
      replicates[i].failure = error.what();
    } catch (const std::bad_alloc&) {
      replicates[i].failure = "out of memory";
    }
  });
  return replicates;
}

}  // namespace hubmodel
