#include "core/given/layout.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace hubmodel::given {
namespace {

// Operations for one entry's posterior, and for one slot besides its members.
constexpr double kWorkPerEntry = 120;
constexpr double kWorkPerSlot = 8;

SizeBins choose_bins(const Groups& groups) {
  const std::vector<double> counts = size_counts(groups);
  SizeBins bins{{0, 1}};
  double held = 0;
  double left = groups.total() - counts[0];
  for (int size = 1; size < size_of(counts); ++size) {
    if (counts[size] > 0 && size >= (1 + kBinGrowth) * bins.starts.back() &&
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

Layout::Layout(const Groups& groups, const Survey& survey, Runtime& runtime)
    : Layout(groups, survey, choose_bins(groups), runtime) {}

Layout::Layout(const Groups& groups, const Survey& survey, SizeBins bins,
               Runtime& runtime)
    : groups(groups),
      survey(survey),
      runtime(runtime),
      bins(std::move(bins)),
      cells_(runs(groups.slots(kNull))),
      scratch_(runtime.threads()) {}

Scratch& Layout::scratch() const {
  std::unique_ptr<Scratch>& own = scratch_[Runtime::thread()];
  if (!own) own = std::make_unique<Scratch>(groups, runtime);
  return *own;
}

std::vector<Run> Layout::runs(const Slots& slots) const {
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

std::shared_ptr<const Shape> Layout::null_shape() const {
  auto shape = std::make_shared<Shape>();
  shape->slots = groups.slots(kNull);
  shape->nodes.resize(groups.nodes());
  shape->widen(groups.nodes());
  take_roster(*shape);
  shape->runs = cells_;
  shape->work = kWorkPerSlot * groups.count();
  for_contexts(shape->runs, [&](int, const Run*, const Run* end) {
    shape->work += groups.nodes() * (kWorkPerSlot + end[-1].size);
  });
  return shape;
}

std::shared_ptr<const Shape> Layout::tied_shape(int hub) const {
  auto shape = std::make_shared<Shape>();
  shape->hub = hub;
  shape->slots = groups.slots(hub);
  list_nodes(*shape);
  return shape;
}

std::shared_ptr<const Shape> Layout::free_shape(std::vector<int> chosen) const {
  auto shape = std::make_shared<Shape>();
  shape->chosen = std::move(chosen);
  shape->slots = groups.slots_of(shape->chosen);
  list_nodes(*shape);
  return shape;
}

void Layout::list_nodes(Shape& shape) const {
  shape.runs = runs(shape.slots);
  std::vector<int>& nodes = shape.nodes;
  std::vector<int>& met = scratch().met;
  if (shape.hub != kNull) met[shape.hub] = 1;
  for (int s = 0; s < shape.slots.count && 3 * size_of(nodes) < groups.nodes();
       ++s) {
    const int g = shape.slots.groups[s];
    for (int i = groups.offset(g); i < groups.offset(g + 1); ++i) {
      if (!std::exchange(met[groups.member(i)], 1)) {
        nodes.push_back(groups.member(i));
      }
    }
  }
  if (shape.hub != kNull) met[shape.hub] = 0;
  for (const int node : nodes) met[node] = 0;
  shape.widen(groups.nodes());
  if (shape.pooled) std::sort(nodes.begin(), nodes.end());
  take_roster(shape);

  const double entries = size_of(nodes) + (shape.pooled ? 10 : 0);
  shape.work = kWorkPerEntry * entries;
  for (const Run& run : shape.runs) {
    shape.work += (run.last - run.first) * (kWorkPerSlot + 2 * run.size);
  }
  for_contexts(shape.runs, [&](int, const Run*, const Run* end) {
    shape.work += entries * (kWorkPerSlot + end[-1].size);
  });
}

void Layout::take_roster(Shape& shape) const {
  shape.roster = shape.slots;
  shape.weight = groups.weights().memptr();
  if (!shape.pooled) return;
  std::vector<int>& place = scratch().met;
  for (int i = 0; i < size_of(shape.nodes); ++i) place[shape.nodes[i]] = i;
  if (shape.hub != kNull) place[shape.hub] = shape.hub_place();
  // The offsets come first, and count from the start of the copy.
  const int count = shape.slots.count;
  int end = count + 1;
  for (const Run& run : shape.runs) end += (run.last - run.first) * run.size;
  shape.roster_copy.resize(end);
  shape.weight_copy.resize(count);
  int* copy = shape.roster_copy.data();
  end = copy[0] = count + 1;
  for (int s = 0; s < count; ++s) {
    const int g = shape.slots.groups[s];
    for (const int node : groups.members(g)) copy[end++] = place[node];
    copy[s + 1] = end;
    shape.weight_copy[s] = groups.weights()[g];
  }
  for (const int node : shape.nodes) place[node] = 0;
  if (shape.hub != kNull) place[shape.hub] = 0;
  shape.roster = {groups.slots(kNull).groups, count, copy, copy};
  shape.weight = shape.weight_copy.data();
}

bool Layout::meets_twice(int node) const {
  const Slots slots = groups.slots(node);
  std::vector<int>& met = scratch().met;
  bool twice = false;
  int seen = 0;
  for (; seen < slots.count && !twice; ++seen) {
    const int g = slots.groups[seen];
    for (const int other : groups.members(g)) {
      twice |= other != node && (met[other]++ > 0 || groups.weights()[g] > 1);
    }
  }
  for (int s = 0; s < seen; ++s) {
    for (const int other : groups.members(slots.groups[s])) met[other] = 0;
  }
  return twice;
}

std::vector<int> Layout::groups_with(const std::vector<int>& nodes) const {
  std::vector<int> found;
  for (const int node : nodes) {
    const Slots slots = groups.slots(node);
    found.insert(found.end(), slots.groups, slots.groups + slots.count);
  }
  std::sort(found.begin(), found.end());
  found.erase(std::unique(found.begin(), found.end()), found.end());
  return found;
}

std::vector<int> Layout::groups_with_any() const {
  std::vector<int> found;
  found.reserve(groups.count());
  for (int g = 0; g < groups.count(); ++g) {
    if (groups.size(g) > 0) found.push_back(g);
  }
  return found;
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
  if (survey.strata > 1) popularity.factor.ones(groups.nodes(), survey.strata);
  return popularity;
}

}  // namespace hubmodel::given
