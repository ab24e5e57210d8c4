#include "core/ties/ties.h"

#include <utility>

#include "core/chance/expected.h"

namespace hubmodel::ties {

Table find_ties(const RawGroups& raw, const Survey& survey,
                const std::vector<int>& tested, const std::vector<int>& units,
                Runtime& runtime) {
  const auto once = [](int) { return 1.0; };
  const Groups all(raw, {}, runtime, true);
  const Groups some(raw, tested, runtime, true);
  const Pairs pairs(all, runtime);
  const auto one_way = [&](const auto& values) {
    std::decay_t<decltype(values)> kept;
    kept.reserve(values.size() / 2);
    for (int i = 0; i < pairs.nodes(); ++i) {
      kept.insert(kept.end(), values.data() + pairs.find(i, i),
                  values.data() + pairs.offsets[i + 1]);
    }
    return kept;
  };
  Table table;
  for (int i = 0; i < pairs.nodes(); ++i) {
    table.from.insert(table.from.end(), pairs.offsets[i + 1] - pairs.find(i, i),
                      i);
  }
  table.to = one_way(pairs.partners);
  table.together = one_way(sum_over_groups(pairs, all, once, runtime));
  table.tested = one_way(sum_over_groups(pairs, some, once, runtime));
  runtime.report(0.2);
  table.expected =
      one_way(chance::expected_together(pairs, some, survey, runtime));
  runtime.report(0.6);
  Weights weights = weigh(pairs, raw, all, units, runtime);
  table.weight = one_way(weights.of_pairs);
  table.strengths = std::move(weights.of_nodes);
  return table;
}

}  // namespace hubmodel::ties
