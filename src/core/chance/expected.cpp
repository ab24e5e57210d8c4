#include "core/chance/expected.h"

#include <algorithm>
#include <cmath>

#include "core/chance/draw.h"
#include "core/search/hub_set.h"

namespace hubmodel::chance {
namespace {

// The odds are fitted until no node's expected sightings are off by more than
// this many standard deviations, which no test would notice.
constexpr double kCloseEnough = 0.01;
// A node that is in every group has no finite odds.
constexpr int kMostSteps = 60;
// The recursions for heavy nodes start this many sizes past the largest.
constexpr int kPairSpareSizes = 30;
// Odds that are within this factor count as equal, which is exact to 0.1%.
constexpr double kEqualOdds = 1.05;

// The groups of one context, by size.
struct Cell {
  int context;
  std::vector<double> groups;
};

// What a node of some odds expects in one context: its own sightings, and those
// together with another node of the same odds.
struct Expectation {
  double odds = 0;
  double alone = 0;
  double twin = 0;
};

// With ratio[r] = e[r] / e[r - 1], a node's chance p and its twin's with it q
// obey p(r) = w / ratio[r] x (1 - p(r - 1)), and q(r) = w / ratio[r] x (p -
// q)(r - 1). These are stable upwards while w < ratio[r], and downwards from
// there on.
Expectation expect(double odds, const std::vector<double>& ratio,
                   const std::vector<double>& groups, bool all_nodes) {
  Expectation sum{odds};
  const int top = size_of(ratio) - 1;
  const int most = size_of(groups) - 1;
  double p = 0, q = 0;
  int r = 1;
  for (; r <= most && odds < ratio[r]; ++r) {
    q = odds / ratio[r] * (p - q);
    p = odds / ratio[r] * (1 - p);
    sum.alone += groups[r] * p;
    sum.twin += groups[r] * q;
  }
  p = all_nodes ? 1 : odds / (odds + ratio[top]);
  q = p * p;
  for (int down = top; r <= most && down >= r; --down) {
    if (down <= most) sum.alone += groups[down] * p;
    if (down <= most && down > 1) sum.twin += groups[down] * q;
    p = 1 - p * ratio[down] / odds;
    q = p - q * ratio[down] / odds;
  }
  return sum;
}

// By Aires's (1999) identity.
double together(const Expectation& a, const Expectation& b) {
  const double sum =
      std::max(a.odds, b.odds) < kEqualOdds * std::min(a.odds, b.odds)
          ? std::sqrt(std::max(a.twin, 0.0) * std::max(b.twin, 0.0))
          : (a.odds * b.alone - b.odds * a.alone) / (a.odds - b.odds);
  return std::clamp(sum, 0.0, std::max(0.0, std::min(a.alone, b.alone)));
}

class Stratum {
 public:
  // Of the groups from `first` to `last` - 1.
  Stratum(const Groups& groups, const Survey& survey, int first, int last)
      : survey_(&survey) {
    for (int g = first; g < last; ++g) {
      nodes_.insert(nodes_.end(), groups.members(g).begin(),
                    groups.members(g).end());
    }
    std::sort(nodes_.begin(), nodes_.end());
    nodes_.erase(std::unique(nodes_.begin(), nodes_.end()), nodes_.end());
    seen_.assign(nodes_.size(), 0);
    for (int g = first; g < last; ++g) {
      if (groups.size(g) == 0) continue;
      if (cells_.empty() || cells_.back().context != groups.context(g)) {
        cells_.push_back({groups.context(g), {}});
      }
      cells_.back().groups.resize(groups.size(g) + 1, 0);
      cells_.back().groups.back() += groups.weights()[g];
      for (const int j : groups.members(g)) {
        seen_[position_of(nodes_, j)] += groups.weights()[g];
      }
    }
    odds_ = seen_;
  }

  // Newton's steps, each node holding back its share of the variance.
  void fit(Runtime& runtime) {
    const int n = size_of(nodes_);
    Draw draw(runtime);
    std::vector<double> first(n), second(n);
    for (int step = 0; step < kMostSteps; ++step) {
      std::vector<double> expected(n, 0), variance(n, 1e-9), shared(n, 0);
      for (const Cell& cell : cells_) {
        runtime.poll();
        draw.assign(odds_in(cell));
        draw.chances(cell.groups.data(), size_of(cell.groups) - 1,
                     kPairSpareSizes, first.data(), second.data());
        const double total = total_of(first) - total_of(second) + 1e-9;
        for (int i = 0; i < n; ++i) {
          const double own = std::max(0.0, first[i] - second[i]);
          expected[i] += first[i];
          variance[i] += own;
          shared[i] += own * own / total;
        }
      }
      bool close = true;
      for (int i = 0; i < n; ++i) {
        const double off = seen_[i] - expected[i];
        close = close &&
                std::abs(off) < kCloseEnough * std::sqrt(variance[i] + 0.1);
        const double held = std::min(0.5, shared[i] / variance[i]);
        const double change = (1 - held) * expected[i] / variance[i] *
                              std::log(seen_[i] / std::max(expected[i], 1e-12));
        // Odds that have all but reached 0 or 1 would only drift.
        if (std::abs(off) > 1e-6)
          odds_[i] *= std::exp(std::clamp(change, -1.0, 1.0));
      }
      if (close) return;
    }
  }

  // `all` has a place for every node, with odds of 0 between uses.
  void add_pairs(const Pairs& pairs, std::vector<Expectation>& all,
                 std::vector<double>& sums, Runtime& runtime) const {
    const int n = size_of(nodes_);
    Draw draw(runtime);
    for (const Cell& cell : cells_) {
      runtime.poll();
      const std::vector<double> odds = odds_in(cell);
      draw.assign(odds);
      std::vector<double> ratio(std::min(
          draw.available() + 1, size_of(cell.groups) + kPairSpareSizes));
      draw.expand(size_of(ratio) - 1);
      for (int r = 1; r < size_of(ratio); ++r) {
        ratio[r] = std::exp(draw.log_sum(r) - draw.log_sum(r - 1));
      }
      const bool whole = size_of(ratio) > draw.available();
      runtime.for_ranges(
          n, 10.0 * n * size_of(ratio), [&](int first, int last) {
            for (int i = first; i < last; ++i) {
              all[nodes_[i]] = expect(odds[i], ratio, cell.groups, whole);
            }
          });
      const double work =
          10.0 * n * static_cast<double>(sums.size()) / pairs.nodes();
      runtime.for_ranges(n, work, [&](int first, int last) {
        for (int i = first; i < last; ++i) {
          const int node = nodes_[i];
          if (odds[i] == 0) continue;
          for (auto at = pairs.find(node, node); at < pairs.offsets[node + 1];
               ++at) {
            const Expectation& other = all[pairs.partners[at]];
            if (other.odds > 0) sums[at] += together(all[node], other);
          }
        }
      });
    }
    for (const int node : nodes_) all[node] = {};
  }

 private:
  std::vector<double> odds_in(const Cell& cell) const {
    std::vector<double> odds = odds_;
    for (int i = 0; i < size_of(odds); ++i) {
      if (!survey_->present(cell.context, nodes_[i])) odds[i] = 0;
    }
    return odds;
  }

  const Survey* survey_;
  std::vector<int> nodes_;  // those that were seen here
  std::vector<double> seen_;
  std::vector<double> odds_;
  std::vector<Cell> cells_;
};

}  // namespace

std::vector<double> expected_together(const Pairs& pairs, const Groups& groups,
                                      const Survey& survey, Runtime& runtime) {
  const auto stratum = [&](int g) { return survey.series[groups.context(g)]; };
  std::vector<Stratum> strata;
  for (int first = 0, last = 0; first < groups.count(); first = last) {
    while (last < groups.count() && stratum(last) == stratum(first)) ++last;
    strata.emplace_back(groups, survey, first, last);
  }
  runtime.for_each(size_of(strata), 1e3 * groups.memberships(),
                   [&](int i) { strata[i].fit(runtime); });
  std::vector<Expectation> all(groups.nodes());
  std::vector<double> sums(pairs.partners.size(), 0);
  for (const Stratum& own : strata) own.add_pairs(pairs, all, sums, runtime);
  return sums;
}

}  // namespace hubmodel::chance
