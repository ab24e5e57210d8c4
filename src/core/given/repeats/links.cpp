#include "core/given/repeats/links.h"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <tuple>
#include <utility>

#include "core/support/numbers.h"

namespace hubmodel::given {
namespace {

std::vector<int> in_order(const RawGroups& raw, const Survey& survey) {
  std::vector<int> order(raw.count());
  std::iota(order.begin(), order.end(), 0);
  const auto key = [&](int g) {
    return std::make_tuple(survey.series[raw.context(g)], raw.times[g],
                           raw.turns.empty() ? 0 : raw.turns[g], g);
  };
  std::sort(order.begin(), order.end(),
            [&](int g, int h) { return key(g) < key(h); });
  return order;
}

int closeness_of(int a, int b) {
  if (a == b) return 0;
  return std::abs(a - b) <= std::max(1, std::min(a, b) / 2) ? 1 : 2;
}

}  // namespace

double Links::usual_gap(const RawGroups& raw, const Survey& survey) {
  const std::vector<int> order = in_order(raw, survey);
  std::vector<double> gaps;
  for (int i = 1; i < size_of(order); ++i) {
    const double gap = raw.times[order[i]] - raw.times[order[i - 1]];
    if (gap > 0 && survey.series[raw.context(order[i])] ==
                       survey.series[raw.context(order[i - 1])]) {
      gaps.push_back(gap);
    }
  }
  if (gaps.empty()) return 0;
  std::sort(gaps.begin(), gaps.end());
  return gaps[gaps.size() / 2];
}

Links::Links(const RawGroups& raw, const Survey& survey, double usual_gap,
             int extra)
    : order_(in_order(raw, survey)), span_(raw.count()) {
  for (int i = 0; i < size_of(order_); ++i) {
    const int g = order_[i];
    const int size = raw.size(g) + extra;
    span_[g].first = count();
    double last_gap = 0;
    int steps = 0;  // how many distinct times back
    for (int back = 1; size > 0 && back <= std::min(i, kMostLinks); ++back) {
      const int from = order_[i - back];
      if (survey.series[raw.context(from)] != survey.series[raw.context(g)])
        break;
      const double gap = raw.times[g] - raw.times[from];
      steps += gap > std::exchange(last_gap, gap);
      if (steps > kRecent) break;
      if (raw.size(from) == 0) continue;
      const int place = steps == 0        ? std::min(back, 3) - 1
                        : steps == 1      ? std::min(back, 2) + 2
                        : back <= kRecent ? std::min(back, 4) + 3
                                          : std::min(steps, 4) + 6;
      // The factors leave room for rounding in evenly spaced times.
      const int wait = gap <= 1.01 * usual_gap   ? 0
                       : gap <= 10.1 * usual_gap ? 1
                                                 : 2;
      links_.push_back({from, place, wait, closeness_of(size, raw.size(from))});
    }
    span_[g].second = count();
  }
}

void RepeatDraw::follow(const int* before, int count, int context, int size) {
  listing_.nodes.assign(before, before + count);
  listing_.widen(baseline_.nodes());
  ones_.resize(listing_.entries(baseline_.pools()), 1);
  const int setting = baseline_.setting(context, size);
  draw_.fill(baseline_, setting, listing_, ones_.data());
  size_ = size;
  const double* mass = baseline_.pool_mass(setting);
  even_ = std::accumulate(mass, mass + baseline_.pools(), 0.0) / size;
  staying_.clear();
  for (int i = 0; i < count; ++i) {
    const double odds = baseline_.odds(setting, before[i]);
    if (odds > 0) staying_.emplace_back(entry(before[i]), odds);
  }
}

const Draw& RepeatDraw::at_level(int level) {
  for (const auto& [entry, odds] : staying_) {
    draw_.weights()[entry] = odds + kStays[level] * even_;
  }
  draw_.expand(size_);
  return draw_;
}

double RepeatDraw::loglik(const int* members, int count) const {
  LogProduct product;
  for (int i = 0; i < count; ++i) product *= draw_.weights()[entry(members[i])];
  return product.log() - draw_.log_sum(size_);
}

arma::mat link_logliks(const RawGroups& raw, const Links& links,
                       const Baseline& baseline, Runtime& runtime) {
  arma::mat loglik(kLevels, links.count());
  runtime.for_ranges(
      raw.count(), 2000.0 * links.count(), [&](int first, int last) {
        RepeatDraw sequel(baseline, runtime);
        for (int g = first; g < last; ++g) {
          if (g % 16 == 0) runtime.poll();
          for (int i = links.begin(g); i < links.end(g); ++i) {
            const int from = links[i].from;
            sequel.follow(raw.group(from), raw.size(from), raw.context(g),
                          raw.size(g));
            for (int level = 0; level < kLevels; ++level) {
              sequel.at_level(level);
              loglik.at(level, i) = sequel.loglik(raw.group(g), raw.size(g));
            }
          }
        }
      });
  return loglik;
}

}  // namespace hubmodel::given
