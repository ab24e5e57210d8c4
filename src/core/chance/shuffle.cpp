#include "core/chance/shuffle.h"

#include <algorithm>
#include <cmath>
#include <utility>
#include <vector>

#include "core/chance/gregariousness.h"
#include "core/constants.h"
#include "core/support/numbers.h"
#include "core/support/random.h"

namespace hubmodel::chance {
namespace {

// A curveball trade: the nodes that are in just one of two groups are dealt out
// again at random.
class Trader {
 public:
  Trader(RawGroups& raw, const Survey& survey, Random& random)
      : raw_(raw),
        survey_(survey),
        random_(random),
        marks_(raw.nodes, 0),
        places_(2 * static_cast<std::size_t>(raw.nodes)) {}

  void trade(int g, int h) {
    ++mark_;
    for (int i = 0; i < raw_.size(h); ++i) marks_[raw_.group(h)[i]] = mark_;
    const int count = offer(h, g, offer(g, h, 0));
    for (int i = count - 1; i > 0; --i) {
      std::swap(*places_[i], *places_[random_.below(i + 1)]);
    }
  }

 private:
  // Appends to the first `count` places those members of group `from` that are
  // not in group `to` and may move there, and returns the new count. The
  // members of `to` carry the latest mark, and those of `from` get a new one.
  int offer(int from, int to, int count) {
    const int focal = survey_.focal_of(raw_.context(from));
    const int context = raw_.context(to);
    const std::int64_t other = mark_++;
    int* node = raw_.members.data() + raw_.offsets[from];
    for (const int* end = node + raw_.size(from); node != end; ++node) {
      places_[count] = node;
      const bool own = std::exchange(marks_[*node], other + 1) != other;
      const bool movable = *node != focal && survey_.in_window(context, *node);
      count += own & movable;
    }
    return count;
  }

  RawGroups& raw_;
  const Survey& survey_;
  Random& random_;
  std::int64_t mark_ = 0;
  std::vector<std::int64_t> marks_;
  std::vector<int*> places_;
};

// A class of sizes is split further if each part keeps this many groups, which
// is enough to shuffle them. With many groups, a node's preference for sizes
// could be detected within a wider class.
constexpr int kFewestTraders = 8;

std::vector<std::vector<int>> cut_by_size(std::vector<std::vector<int>> classes,
                                          const RawGroups& raw) {
  std::vector<std::vector<int>> parts;
  for (std::vector<int>& groups : classes) {
    std::stable_sort(groups.begin(), groups.end(),
                     [&](int g, int h) { return raw.size(g) < raw.size(h); });
    parts.emplace_back();
    for (int i = 0; i < size_of(groups); ++i) {
      const int fewer = std::min(size_of(parts.back()), size_of(groups) - i);
      if (fewer >= kFewestTraders &&
          raw.size(groups[i]) > raw.size(groups[i - 1])) {
        parts.emplace_back();
      }
      parts.back().push_back(groups[i]);
    }
  }
  return parts;
}

}  // namespace

RawGroups shuffle_groups(RawGroups raw, const Survey& survey,
                         std::uint64_t seed, Runtime& runtime) {
  std::vector<double> counts(2, 0);
  for (int g = 0; g < raw.count(); ++g) {
    if (raw.size(g) >= size_of(counts)) counts.resize(raw.size(g) + 1, 0);
    ++counts[raw.size(g)];
  }
  const int largest = size_of(counts) - 1;
  const SizeClasses classes = survey.gregarious
                                  ? size_classes(counts, kLeftInTieClasses)
                                  : SizeClasses();
  // The groups that may trade with one another.
  std::vector<std::vector<int>> strata(static_cast<std::size_t>(survey.strata) *
                                       classes.count());
  for (int g = 0; g < raw.count(); ++g) {
    if (raw.size(g) <= (survey.gregarious ? 1 : 0)) continue;
    strata[survey.stratum[raw.context(g)] * classes.count() +
           classes.of(raw.size(g))]
        .push_back(g);
  }
  if (survey.gregarious) strata = cut_by_size(std::move(strata), raw);
  // Every group trades once a round. Two members stay together with probability
  // about 1/2, but a large group gives up no more members than its partner has,
  // and so needs more rounds.
  const double mean = std::max(1.0, 1.0 * size_of(raw.members) / raw.count());
  const int rounds = static_cast<int>(
      (survey.from.empty() ? 1 : 4) *
      std::min(1000.0, 40 + 4 * std::log(largest + 1.0) * largest / mean));
  Random random(seed, 0);
  Trader trader(raw, survey, random);
  for (int round = 0; round < rounds; ++round) {
    runtime.report(1.0 * round / rounds);
    for (std::vector<int>& groups : strata) {
      for (int i = size_of(groups) - 1; i > 0; --i) {
        std::swap(groups[i], groups[random.below(i + 1)]);
      }
      for (int i = 1; i < size_of(groups); i += 2) {
        if (i % 4096 == 4095) runtime.poll();
        trader.trade(groups[i - 1], groups[i]);
      }
    }
  }
  for (int g = 0; g < raw.count(); ++g) {
    std::sort(raw.members.begin() + raw.offsets[g],
              raw.members.begin() + raw.offsets[g + 1]);
  }
  return raw;
}

}  // namespace hubmodel::chance
