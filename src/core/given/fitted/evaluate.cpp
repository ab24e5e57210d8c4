#include "core/given/fitted/evaluate.h"

#include <algorithm>
#include <cmath>
#include <optional>

#include "core/given/repeats/repeats.h"
#include "core/support/numbers.h"

namespace hubmodel::given {
namespace {

// Shares below this are rounding, and would only fill the memory.
constexpr double kTrace = 1e-15;

// One component's scores for the groups that it can form.
struct Claims {
  std::vector<int> groups;
  std::vector<double> score;
};

// A pooled free party is scored only on the groups that hold a listed node. Its
// other groups cannot be told from the null's, and count towards the null.
std::vector<int> groups_of(const Component& component, const Layout& layout) {
  if (component.hub == kNull && component.pooled) {
    return layout.groups_with(component.nodes);
  }
  const Slots slots = layout.groups.slots(component.hub);
  return {slots.groups, slots.groups + slots.count};
}

// For each context and size, the probability that component k forms a group
// that holds none of its listed nodes.
std::vector<double> unlisted_chances(const Predictor& model, int k,
                                     const Layout& layout) {
  std::vector<double> chance;
  Draw& draw = layout.scratch().draws[0];
  for_settings(
      layout.cells(), [&](int setting, const Run* begin, const Run* end) {
        model.fill(draw, k, setting);
        draw.expand(end[-1].size);
        Draw unlisted = draw;
        unlisted.remove_listed();
        unlisted.expand(end[-1].size);
        for (const Run* run = begin; run != end; ++run) {
          chance.push_back(
              model.chance(k, run->size, run->context) *
              std::exp(unlisted.log_sum(run->size) - draw.log_sum(run->size)));
        }
      });
  return chance;
}

Claims score_groups(const Predictor& model, int k, const Layout& layout) {
  const Component& component = model.parameters.components[k];
  const Groups& groups = layout.groups;
  Claims claims{groups_of(component, layout), {}};
  const Slots slots = groups.slots_of(claims.groups);
  const int own = component.fixed();
  Scratch& scratch = layout.scratch();
  double* log_weight = scratch.pair.data();
  claims.score.resize(slots.count);
  for_settings(
      layout.runs(slots), [&](int setting, const Run* begin, const Run* end) {
        Draw& draw = scratch.draws[0];
        model.fill(draw, k, setting);
        draw.expand(end[-1].size - own);
        std::vector<double>& logs = draw.weights();
        for (double& weight : logs) weight = std::log(weight);
        for (int s = begin->first; component.pooled && s < end[-1].last; ++s) {
          const int g = slots.groups[s];
          for (int i = groups.offset(g); i < groups.offset(g + 1); ++i) {
            const int node = groups.member(i);
            log_weight[node] = logs[draw.listed() + model.baseline.pool(node)];
          }
        }
        for (int i = 0; i < draw.listed(); ++i)
          log_weight[component.nodes[i]] = logs[i];
        if (own > 0) log_weight[component.hub] = 0;
        for (const Run* run = begin; run != end; ++run) {
          layout.runtime.kernel().sum_members(
              slots_between(slots, run->first, run->last), log_weight,
              std::log(model.chance(k, run->size, run->context)) -
                  draw.log_sum(run->size - own),
              claims.score.data() + run->first);
        }
      });
  for (int s = 0; s < slots.count; ++s) {
    if (!groups.allows(slots.groups[s], component.label)) {
      claims.score[s] = -kInfinity;
    }
  }
  return claims;
}

Claims score_null(const Predictor& model, const Layout& layout) {
  const std::vector<Run>& cells = layout.cells();
  std::vector<std::vector<double>> unlisted(model.components());
  layout.runtime.for_each(
      model.components(), 1e3 * model.components(), [&](int k) {
        const Component& component = model.parameters.components[k];
        if (component.hub == kNull && component.pooled) {
          unlisted[k] = unlisted_chances(model, k, layout);
        }
      });
  Claims claims = score_groups(model, 0, layout);
  for (int i = 0; i < size_of(cells); ++i) {
    double more = 0;
    for (const auto& chance : unlisted) more += chance.empty() ? 0 : chance[i];
    more = std::log1p(more / model.chance(0, cells[i].size, cells[i].context));
    for (int g = cells[i].first; g < cells[i].last; ++g)
      claims.score[g] += more;
  }
  return claims;
}

// Sums the probabilities of each class, and finds the most probable.
void gather(Score& score) {
  auto& all = score.posterior;
  std::sort(all.begin(), all.end());
  int kept = 0;
  for (const auto& entry : all) {
    if (kept > 0 && all[kept - 1].first == entry.first) {
      all[kept - 1].second += entry.second;
    } else {
      all[kept++] = entry;
    }
  }
  all.resize(kept);
  const auto most = std::max_element(
      all.begin(), all.end(),
      [](const auto& a, const auto& b) { return a.second < b.second; });
  if (most != all.end()) score.best = most->first;
}

void inherit(const Score& before, Score& score) {
  for (const auto& [k, probability] : before.posterior) {
    if (score.repeated * probability > kTrace)
      score.posterior.emplace_back(k, score.repeated * probability);
  }
  gather(score);
  if (score.repeated > 0.5) score.best = before.best;
}

}  // namespace

std::vector<Score> evaluate(const Predictor& model, const RawGroups& raw,
                            const Layout& layout,
                            const std::vector<int>& classes) {
  const Groups& groups = layout.groups;
  std::vector<Claims> claims(model.components());
  claims[0] = score_null(model, layout);
  const double work = 20.0 * groups.memberships() + 2000.0 * model.components();
  layout.runtime.for_each(model.components() - 1, work, [&](int i) {
    const Claims all = score_groups(model, i + 1, layout);
    for (int s = 0; s < size_of(all.groups); ++s) {
      if (!(all.score[s] > claims[0].score[all.groups[s]] + std::log(kTrace)))
        continue;
      claims[i + 1].groups.push_back(all.groups[s]);
      claims[i + 1].score.push_back(all.score[s]);
    }
  });
  std::vector<Score> scores(groups.count());
  for (int k = 0; k < size_of(claims); ++k) {
    layout.runtime.poll();
    const Claims own = std::move(claims[k]);
    for (int s = 0; s < size_of(own.groups); ++s) {
      scores[own.groups[s]].posterior.emplace_back(classes[k], own.score[s]);
    }
  }
  std::optional<Repeats> repeats;
  if (!raw.times.empty())
    repeats.emplace(raw, layout, model.baseline, model.parameters.links);

  layout.runtime.for_ranges(
      groups.count(), 40.0 * groups.memberships(), [&](int first, int last) {
        std::vector<double> ways;
        for (int g = first; g < last; ++g) {
          Score& score = scores[g];
          ways = {repeats ? repeats->score()[g] : -kInfinity};
          for (const auto& claim : score.posterior)
            ways.push_back(claim.second);
          score.loglik =
              softmax(ways) - (repeats ? repeats->log_total()[g] : 0);
          score.log_size = model.log_size(groups.size(g), groups.context(g));
          score.repeated = ways[0];
          for (int i = 1; i < size_of(ways); ++i)
            score.posterior[i - 1].second = ways[i];
          gather(score);
        }
      });
  if (!repeats) return scores;
  for (const int g : repeats->order()) {
    Score& score = scores[groups.merged()[g]];
    score.forerunner = repeats->forerunner(g);
    if (score.forerunner >= 0)
      inherit(scores[groups.merged()[score.forerunner]], score);
  }
  return scores;
}

}  // namespace hubmodel::given
