#include "core/ties/ties.h"

#include <algorithm>
#include <utility>

namespace hubmodel::ties {
namespace {

// The values of the pairs from a node to a later one.
template <class Value>
std::vector<Value> one_way(const Pairs& pairs,
                           const std::vector<Value>& values) {
  std::vector<Value> kept;
  kept.reserve(values.size() / 2);
  for (int i = 0; i < pairs.nodes(); ++i) {
    kept.insert(kept.end(), values.data() + pairs.find(i, i),
                values.data() + pairs.offsets[i + 1]);
  }
  return kept;
}

std::vector<int> first_ends(const Pairs& pairs) {
  std::vector<int> from;
  for (int i = 0; i < pairs.nodes(); ++i) {
    from.insert(from.end(), pairs.offsets[i + 1] - pairs.find(i, i), i);
  }
  return from;
}

// The value of each listed pair, or 0 if `pairs` lacks it.
std::vector<double> look_up(const Pairs& pairs,
                            const std::vector<double>& values,
                            const std::vector<int>& from,
                            const std::vector<int>& to) {
  std::vector<double> found(from.size(), 0);
  for (std::size_t i = 0; i < from.size(); ++i) {
    const std::size_t at = pairs.find(from[i], to[i]);
    if (pairs.holds(at, from[i], to[i])) found[i] = values[at];
  }
  return found;
}

}  // namespace

Table find_ties(const RawGroups& raw, const Survey& survey,
                const std::vector<int>& tested, const std::vector<int>& units,
                double least, Runtime& runtime) {
  const Groups all(raw, {}, runtime, true);
  const Groups some(raw, tested, runtime, true);
  const Pairs met(all, runtime);
  const chance::Margins margins(some, survey, chance::Slopes::kShrunk, runtime);
  runtime.report(0.3);
  const Pairs pairs = least > 0 ? chance::likely_pairs(margins, least)
                                : Pairs(all.nodes(), first_ends(met),
                                        one_way(met, met.partners));
  Table table;
  table.from = first_ends(pairs);
  table.to = pairs.partners;
  table.together = sum_over_groups(pairs, all, once, runtime);
  chance::Meetings meetings =
      chance::expect_meetings(margins, pairs, once, {}, runtime);
  table.expected = std::move(meetings.expected);
  table.variance = std::move(meetings.variance);
  table.spread = margins.variance();
  runtime.report(0.6);
  Weights weights = weigh(met, raw, all, units, runtime);
  table.weight = look_up(met, weights.of_pairs, table.from, table.to);
  table.strengths = std::move(weights.of_nodes);
  return table;
}

Counts count_pairs(const RawGroups& raw, const Survey& survey,
                   const std::vector<int>& from, const std::vector<int>& to,
                   const std::vector<int>& block, GroupValue value,
                   Runtime& runtime) {
  const Pairs pairs(raw.nodes, from, to);
  const chance::Margins margins(Groups(raw, {}, runtime, true), survey,
                                chance::Slopes::kLoose, runtime);
  const int blocks = 1 + *std::max_element(block.begin(), block.end());
  const arma::mat empty(from.size(), blocks);
  Counts counts{empty, empty, empty};
  runtime.for_each_job(blocks, blocks > 1, 0, 1, [&](int b) {
    std::vector<bool> wanted(block.size());
    for (int s = 0; s < size_of(block); ++s) wanted[s] = block[s] == b;
    std::vector<int> copies(raw.count());
    for (int g = 0; g < raw.count(); ++g)
      copies[g] = wanted[survey.stratum[raw.context(g)]];
    const Groups own(raw, copies, runtime, true);
    const auto listed = [&](const std::vector<double>& values) {
      return arma::vec(look_up(pairs, values, from, to));
    };
    const chance::Meetings meetings =
        chance::expect_meetings(margins, pairs, value, wanted, runtime);
    counts.observed.col(b) =
        listed(sum_over_groups(pairs, own, value, runtime));
    counts.expected.col(b) = listed(meetings.expected);
    counts.variance.col(b) = listed(meetings.variance);
  });
  return counts;
}

AllCounts count_all_pairs(const RawGroups& raw, const Survey& survey,
                          Runtime& runtime) {
  const Groups groups(raw, {}, runtime, true);
  const Pairs met(groups, runtime);
  const chance::Margins margins(groups, survey, chance::Slopes::kLoose,
                                runtime);
  return {
      first_ends(met), one_way(met, met.partners),
      one_way(met, sum_over_groups(met, groups, newman, runtime)),
      one_way(
          met,
          chance::expect_meetings(margins, met, newman, {}, runtime).expected),
      chance::find_loadings(margins, runtime)};
}

}  // namespace hubmodel::ties
