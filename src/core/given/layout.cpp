#include "core/given/layout.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace hubmodel::given {
namespace {

constexpr double kBinWidth = 1.25;
constexpr double kFewestInBin = 8;
// Operations for one entry's posterior, and for one slot besides its members.
constexpr double kWorkPerEntry = 120;
constexpr double kWorkPerSlot = 8;

SizeBins choose_bins(const Groups& groups) {
  const std::vector<double> counts = size_counts(groups);
  SizeBins bins{{0, 1}};
  double held = 0;
  double left = groups.total() - counts[0];
  for (int size = 1; size < size_of(counts); ++size) {
    if (counts[size] > 0 && size >= kBinWidth * bins.starts.back() &&
        std::min(held, left) >= kFewestInBin) {
      bins.starts.push_back(size);
      held = 0;
    }
    held += counts[size];
    left -= counts[size];
  }
  return bins;
}

}  // namespace

std::vector<double> size_counts(const Groups& groups) {
  std::vector<double> counts(1, 0);
  for (int g = 0; g < groups.count(); ++g) {
    if (groups.size(g) >= size_of(counts)) counts.resize(groups.size(g) + 1, 0);
    counts[groups.size(g)] += groups.weights()[g];
  }
  return counts;
}

Layout::Layout(const Groups& groups, const Design& design, Runtime& runtime)
    : Layout(groups, design, choose_bins(groups), runtime) {}

Layout::Layout(const Groups& groups, const Design& design, SizeBins bins,
               Runtime& runtime)
    : groups(groups),
      design(design),
      runtime(runtime),
      bins(std::move(bins)),
      cells_(runs(kNull)),
      scratch_(runtime.threads()) {}

Scratch& Layout::scratch() const {
  std::unique_ptr<Scratch>& own = scratch_[Runtime::thread()];
  if (!own) own = std::make_unique<Scratch>(groups.nodes(), runtime);
  return *own;
}

std::vector<Run> Layout::runs(int hub) const {
  const Slots slots = groups.slots(hub);
  std::vector<Run> runs;
  for (int s = 0; s < slots.count; ++s) {
    const int context = groups.context(slots.groups[s]);
    const int size = groups.size(slots.groups[s]);
    if (s == 0 || runs.back().context != context || runs.back().size != size) {
      runs.push_back({context, size, bins.of(size), s, s});
    }
    ++runs.back().last;
  }
  return runs;
}

std::shared_ptr<const Shape> Layout::shape(int hub) const {
  auto shape = std::make_shared<Shape>();
  shape->hub = hub;
  shape->runs = runs(hub);
  std::vector<int>& nodes = shape->nodes;
  if (hub == kNull) {
    nodes.resize(groups.nodes());
  } else {
    std::vector<char>& met = scratch().met;
    const Slots slots = groups.slots(hub);
    met[hub] = 1;
    for (int s = 0; s < slots.count && 3 * size_of(nodes) < groups.nodes();
         ++s) {
      const int g = slots.groups[s];
      for (int i = groups.offset(g); i < groups.offset(g + 1); ++i) {
        if (!std::exchange(met[groups.member(i)], 1)) {
          nodes.push_back(groups.member(i));
        }
      }
    }
    met[hub] = 0;
    for (const int node : nodes) met[node] = 0;
    std::sort(nodes.begin(), nodes.end());
  }
  shape->widen(groups.nodes());
  const double entries = size_of(nodes) + (shape->pooled ? 10 : 0);
  shape->work = kWorkPerSlot * groups.slots(hub).count;
  if (hub != kNull)
    shape->work += 2 * groups.work(hub) + kWorkPerEntry * entries;
  shape->for_contexts([&](int, const Run*, const Run* end) {
    shape->work += entries * (kWorkPerSlot + end[-1].size);
  });
  return shape;
}

Popularity Layout::first_popularity() const {
  Popularity popularity;
  const double mean = std::max(1.0, arma::mean(groups.frequency()));
  for (const double seen : groups.frequency()) {
    popularity.log_base.push_back(std::log((seen + 0.5) / mean));
    popularity.pool.push_back(
        static_cast<int>(std::ceil(std::log2(std::max(1.0, seen)))));
  }
  // Only the pools that have a node are numbered.
  std::vector<int> used = popularity.pool;
  std::sort(used.begin(), used.end());
  used.erase(std::unique(used.begin(), used.end()), used.end());
  for (int& pool : popularity.pool) {
    pool = static_cast<int>(std::lower_bound(used.begin(), used.end(), pool) -
                            used.begin());
  }
  if (design.strata > 1) popularity.factor.ones(groups.nodes(), design.strata);
  return popularity;
}

}  // namespace hubmodel::given
