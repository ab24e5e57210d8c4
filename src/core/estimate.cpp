#include "core/estimate.h"

#include <algorithm>
#include <map>
#include <new>
#include <stdexcept>
#include <utility>

#include "core/estimate_given.h"
#include "core/modelled/em.h"
#include "core/modelled/evidence.h"
#include "core/modelled/penalty.h"
#include "core/modelled/profile.h"
#include "core/modelled/shrinkage.h"
#include "core/modelled/starts.h"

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

Selection estimate_modelled(const Groups& groups, const Request& request,
                            Runtime& runtime) {
  switch (request.method) {
    case Method::kPenalty:
      return select_by_penalty(groups, request.hubs, request.lambda,
                               request.parameter_cost, request.settings,
                               runtime);
    case Method::kEvidence:
      return select_by_evidence(groups, request.hubs, size_of(request.hubs) - 1,
                                true, request.settings, runtime);
    default:
      return {fit_hubs(groups, request, runtime), {}, 0};
  }
}

std::vector<int> resample(const Units& units, Random& random) {
  std::map<int, std::vector<int>> strata;
  for (int u = 0; u < size_of(units.stratum); ++u)
    strata[units.stratum[u]].push_back(u);
  std::vector<int> drawn(units.stratum.size(), 0);
  for (auto& [stratum, own] : strata) {
    const int count = size_of(own);
    for (int i = 0; units.share == 0 && i < count; ++i)
      ++drawn[own[random.below(count)]];
    for (int i = 0; i < units.share * count; ++i) {
      std::swap(own[i], own[i + random.below(count - i)]);
      ++drawn[own[i]];
    }
  }
  std::vector<int> copies = units.of_group;
  for (int& unit : copies) unit = drawn[unit];
  return copies;
}

Estimate resample_and_estimate(const RawGroups& raw, const Units& units,
                               Request request, std::uint64_t seed,
                               Runtime& runtime) {
  Random random(seed, 0);
  std::vector<int> copies = resample(units, random);
  // The evidence would read two copies of one large group as proof of a hub.
  if (request.method == Method::kEvidence) {
    for (int& count : copies) count = std::min(count, 1);
  }
  request.settings.seed = random.bits();
  Estimate result = estimate(raw, copies, request, runtime);
  if (auto* selection = std::get_if<Selection>(&result)) {
    if (!std::isfinite(selection->fit.objective)) {
      throw std::runtime_error("a resampled group has probability zero");
    }
    if (request.detail == Detail::kParties) selection->fit.model.A.reset();
    selection->penalised.reset();
    selection->fit.labels.clear();
  }
  return result;
}

}  // namespace

Estimate estimate(const RawGroups& raw, const std::vector<int>& copies,
                  const Request& request, Runtime& runtime) {
  const bool given = request.sizes != Sizes::kModelled;
  const Groups groups(raw, copies, runtime, given);
  if (given) return estimate_given(raw, groups, request, runtime);
  Selection result = estimate_modelled(groups, request, runtime);
  std::vector<int>& labels = result.fit.labels;
  if (!labels.empty() && copies.empty()) labels = groups.unmerge(labels);
  return result;
}

std::vector<Replicate> bootstrap(const RawGroups& raw, const Units& units,
                                 const Request& request,
                                 const std::vector<std::uint64_t>& seeds,
                                 Runtime& runtime) {
  std::vector<Replicate> replicates(seeds.size());
  runtime.for_each_job(static_cast<int>(seeds.size()), true, 0, 1, [&](int i) {
    // Whatever the listener throws is neither of these, and stops them all.
    try {
      replicates[i].result =
          resample_and_estimate(raw, units, request, seeds[i], runtime);
    } catch (const std::runtime_error& error) {
      replicates[i].failure = error.what();
    } catch (const std::bad_alloc&) {
      replicates[i].failure = "out of memory";
    }
  });
  return replicates;
}

}  // namespace hubmodel
