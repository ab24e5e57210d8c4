#include "core/given/evaluate.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <optional>

#include "core/given/carry.h"
#include "core/support/numbers.h"

namespace hubmodel::given {
namespace {

std::vector<double> score_slots(const Setting& setting, int k,
                                const Layout& layout) {
  const Component& component = setting.parameters.components[k];
  const Groups& groups = layout.groups;
  const Slots slots = groups.slots(component.hub);
  const int own = k == 0 ? 0 : 1;
  Scratch& scratch = layout.scratch();
  double* log_weight = scratch.pair.data();
  std::vector<double> score(slots.count);
  Shape shape;
  shape.runs = layout.runs(component.hub);
  shape.for_contexts([&](int context, const Run* begin, const Run* end) {
    Urn& urn = scratch.urn;
    setting.fill(urn, k, context);
    urn.expand(end[-1].size - own);
    std::vector<double>& logs = urn.weights();
    for (double& weight : logs) weight = std::log(weight);
    for (int s = begin->first; component.pooled && s < end[-1].last; ++s) {
      const int g = slots.groups[s];
      for (int i = groups.offset(g); i < groups.offset(g + 1); ++i) {
        const int node = groups.member(i);
        log_weight[node] = logs[urn.listed() + setting.baseline.pool(node)];
      }
    }
    for (int i = 0; i < urn.listed(); ++i)
      log_weight[component.nodes[i]] = logs[i];
    if (k > 0) log_weight[component.hub] = 0;
    for (const Run* run = begin; run != end; ++run) {
      layout.runtime.kernel().sum_members(
          slots_between(slots, run->first, run->last), log_weight,
          std::log(setting.chance(k, run->size, context)) -
              urn.log_sum(run->size - own),
          score.data() + run->first);
    }
  });
  for (int s = 0; !groups.labels().empty() && s < slots.count; ++s) {
    const int label = groups.labels()[slots.groups[s]];
    if (label != kUnknown && label != component.hub) score[s] = -kInfinity;
  }
  return score;
}

int most_probable(const Score& score) {
  const auto less = [](const auto& a, const auto& b) {
    return a.second < b.second;
  };
  const auto& all = score.posterior;
  return all.empty() ? 0
                     : std::max_element(all.begin(), all.end(), less)->first;
}

void inherit(const Score& before, Score& score) {
  // Long runs would otherwise gather a trace of every hub.
  constexpr double kTrace = 1e-15;
  std::map<int, double> all(score.posterior.begin(), score.posterior.end());
  for (const auto& [k, probability] : before.posterior) {
    if (score.carried * probability > kTrace)
      all[k] += score.carried * probability;
  }
  score.posterior.assign(all.begin(), all.end());
  score.best = score.carried > 0.5 ? before.best : most_probable(score);
}

}  // namespace

std::vector<Score> evaluate(const Setting& setting, const RawGroups& raw,
                            const Layout& layout) {
  const Groups& groups = layout.groups;
  std::vector<std::vector<double>> slot_scores(setting.components());
  const double work =
      20.0 * groups.memberships() + 2000.0 * setting.components();
  layout.runtime.for_each(setting.components(), work, [&](int k) {
    slot_scores[k] = score_slots(setting, k, layout);
  });
  std::vector<int> component(groups.nodes(), 0);
  for (int k = 1; k < setting.components(); ++k) component[setting.hub(k)] = k;
  std::optional<Carry> carry;
  if (!raw.times.empty())
    carry.emplace(raw, layout, setting.baseline, setting.parameters.links);

  std::vector<Score> scores(groups.count());
  layout.runtime.for_ranges(
      groups.count(), 40.0 * groups.memberships(), [&](int first, int last) {
        std::vector<double> ways;
        for (int g = first; g < last; ++g) {
          Score& score = scores[g];
          ways = {carry ? carry->score()[g] : -kInfinity, slot_scores[0][g]};
          score.posterior.reserve(groups.size(g) + 1);
          score.posterior.emplace_back(0, 0);
          for (int i = groups.offset(g); i < groups.offset(g + 1); ++i) {
            const int k = component[groups.member(i)];
            if (k == 0) continue;
            ways.push_back(
                slot_scores[k][groups.slots(groups.member(i)).place(g)]);
            score.posterior.emplace_back(k, 0);
          }
          score.loglik = softmax(ways) - (carry ? carry->log_total()[g] : 0);
          score.log_size = setting.log_size(groups.size(g), groups.context(g));
          score.carried = ways[0];
          for (int i = 1; i < size_of(ways); ++i)
            score.posterior[i - 1].second = ways[i];
          score.best = most_probable(score);
        }
      });
  if (!carry) return scores;
  for (const int g : carry->order()) {
    Score& score = scores[groups.merged()[g]];
    score.forerunner = carry->forerunner(g);
    if (score.forerunner >= 0)
      inherit(scores[groups.merged()[score.forerunner]], score);
  }
  return scores;
}

}  // namespace hubmodel::given
