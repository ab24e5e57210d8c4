// Runs each estimator without R, on one thread and on three, with both kernels.
// It fails if they disagree, and prints figures that other builds must match.
#include <cmath>
#include <cstdio>
#include <functional>
#include <vector>

#include "core/estimate.h"
#include "core/initiators/initiators.h"
#include "core/support/random.h"
#include "core/ties/ties.h"

namespace {

using namespace hubmodel;

// Nodes 0 to 2 each lead four others, and node 3 is one of a crowd.
RawGroups made_up_groups() {
  Random random(1, 0);
  RawGroups raw{40, {0}, {}, {}, {}, {}, {}};
  for (int g = 0; g < 1500; ++g) {
    const int hub = random.below(8);
    for (int j = 0; j < raw.nodes; ++j) {
      const bool follows = hub < 4 && j / 4 == hub + 1;
      const double chance = hub < 3 && j == hub ? 1 : follows ? 0.6 : 0.08;
      if (random.uniform() < chance) raw.members.push_back(j);
    }
    raw.offsets.push_back(size_of(raw.members));
  }
  return raw;
}

double objective(const Estimate& result) {
  const auto* selection = std::get_if<Selection>(&result);
  return selection ? selection->fit.objective
                   : std::get<given::Result>(result).objective;
}

Request request_for(Method method, Sizes sizes, int hubs) {
  Request request;
  request.method = method;
  request.sizes = sizes;
  for (int hub = kNull; hub < hubs; ++hub) request.hubs.push_back(hub);
  request.seeds = request.rivals = request.hubs;
  request.survey.gregarious = true;
  request.crowds = sizes == Sizes::kAuto;
  request.attendance = 0.8;
  request.settings.max_iter = 60;
  request.settings.starts = 3;
  return request;
}

bool agrees(const char* name, const std::function<double(Runtime&)>& work) {
  const auto run = [&](int threads, const Kernel& kernel) {
    Runtime runtime(threads, kernel, [](double) {});
    return work(runtime);
  };
  const double one = run(1, portable_kernel());
  const bool same = one == run(3, portable_kernel()) &&
                    std::abs(run(2, fastest_kernel()) / one - 1) < 1e-5;
  std::printf("%-12s %.0f %s\n", name, one, same ? "ok" : "DIFFERS");
  return same;
}

}  // namespace

int main() {
  const RawGroups raw = made_up_groups();
  RawGroups timed = raw;
  Units units;
  for (int g = 0; g < raw.count(); ++g) {
    timed.contexts.push_back(g % 2);
    timed.times.push_back(g);
    units.of_group.push_back(g);
    units.stratum.push_back(0);
  }
  const auto fits = [](const RawGroups& groups, const Request& request) {
    return [=](Runtime& runtime) {
      return objective(estimate(groups, {}, request, runtime));
    };
  };
  const Request given = request_for(Method::kEvidence, Sizes::kAuto, 40);
  Request field = request_for(Method::kEvidence, Sizes::kGiven, 8);
  field.survey = {2, {0, 1}, {0, 1}, {}, {}, {}, 0, {}, true};
  const bool results[] = {
      agrees("em", fits(raw, request_for(Method::kEm, Sizes::kModelled, 4))),
      agrees("modelled",
             fits(raw, request_for(Method::kEvidence, Sizes::kModelled, 40))),
      agrees("given", fits(raw, given)),
      agrees("field", fits(timed, field)),
      agrees("bootstrap",
             [&](Runtime& runtime) {
               const Request fixed =
                   request_for(Method::kShrinkage, Sizes::kGiven, 4);
               return objective(
                   bootstrap(raw, units, fixed, {1, 2, 3}, runtime)[2].result);
             }),
      agrees("ties",
             [&](Runtime& runtime) {
               const std::vector<int> all(raw.count(), 1);
               const ties::Table table = ties::find_ties(
                   raw, given.survey, all, units.of_group, 0, runtime);
               return total_of(table.weight) + total_of(table.expected);
             }),
      agrees("initiators", [&](Runtime& runtime) {
        const std::vector<double> chance =
            find_initiators(raw, runtime).probability;
        return std::inner_product(chance.begin(), chance.end(), chance.begin(),
                                  0.0);
      })};
  return std::count(std::begin(results), std::end(results), false) == 0 ? 0 : 1;
}
