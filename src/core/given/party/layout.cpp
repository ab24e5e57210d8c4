#include "core/given/party/layout.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace hubmodel::given {
namespace {

// Rough counts of operations, for one entry's posterior and for one slot. They
// decide only whether threads are worth starting.
constexpr double kWorkPerEntry = 120;
constexpr double kWorkPerSlot = 8;
// The number of groups whose members are prefetched from memory.
constexpr int kFetchedAhead = 16;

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

std::vector<Run> find_cells(const Groups& groups, const Baseline& baseline,
                            const SizeBins& bins) {
  std::vector<Run> cells;
  for (int g = 0; g < groups.count(); ++g) {
    const int context = groups.context(g);
    const int size = groups.size(g);
    if (g == 0 || cells.back().context != context || cells.back().size != size)
      cells.push_back({context, baseline.setting(context, size),
                       baseline.survey().focal_of(context), size, bins.of(size),
                       g, g});
    ++cells.back().last;
  }
  return cells;
}

}  // namespace

std::vector<double> party_presence(const Baseline& baseline,
                                   const Listing& listing,
                                   const std::vector<double>& lift) {
  const int contexts = baseline.survey().contexts();
  std::vector<double> presence(contexts, 0);
  double total = 0;
  for (int i = 0;
       listing.hub == kNull && !lift.empty() && i < size_of(listing.nodes);
       ++i) {
    if (lift[i] <= 0) continue;
    const int node = listing.nodes[i];
    const double added =
        std::exp(baseline.popularity().log_base[node]) * std::expm1(lift[i]);
    total += added;
    for (int c = 0; c < contexts; ++c) {
      presence[c] += added * baseline.presence(c, node);
    }
  }
  for (int c = 0; c < contexts; ++c) {
    presence[c] =
        total > 0 ? presence[c] / total : baseline.presence(c, listing.hub);
  }
  return presence;
}

Layout::Layout(const Groups& groups, const Baseline& baseline, Runtime& runtime)
    : Layout(groups, baseline, choose_bins(groups), runtime) {}

Layout::Layout(const Groups& groups, const Baseline& baseline, SizeBins bins,
               Runtime& runtime)
    : groups(groups),
      survey(baseline.survey()),
      runtime(runtime),
      bins(std::move(bins)),
      cells_(find_cells(groups, baseline, this->bins)),
      scratch_(runtime.threads()) {}

Scratch& Layout::scratch() const {
  std::unique_ptr<Scratch>& own = scratch_[Runtime::thread()];
  if (!own) own = std::make_unique<Scratch>(groups, runtime);
  return *own;
}

std::vector<Run> Layout::runs(const Slots& slots) const {
  std::vector<Run> runs;
  auto cell = cells_.begin();
  for (int s = 0; s < slots.count;) {
    cell = std::partition_point(cell, cells_.end(), [&](const Run& other) {
      return other.last <= slots.groups[s];
    });
    const int first = s;
    while (s < slots.count && slots.groups[s] < cell->last) ++s;
    runs.push_back({cell->context, cell->setting, cell->focal, cell->size,
                    cell->bin, first, s});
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
  for_settings(shape->runs, [&](int, const Run*, const Run* end) {
    shape->work += groups.nodes() * (kWorkPerSlot + end[-1].size);
  });
  return shape;
}

std::shared_ptr<const Shape> Layout::bound_shape(int hub) const {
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

// Calls visit(slot, members) until it returns false. The groups lie far apart
// in memory, but within a run their places are known, and are fetched ahead.
template <class Visit>
void Layout::for_members(const Slots& slots, const std::vector<Run>& runs,
                         const Visit& visit) const {
  const int* group = slots.groups;
  for (const Run& run : runs) {
    const int* start = groups.members(group[run.first]).begin();
    const auto members = [&](int s) {
      const int offset = (group[s] - group[run.first]) * run.size;
      return Groups::Members{start + offset, start + offset + run.size};
    };
    for (int s = run.first, ahead = s; s < run.last; ++s) {
      for (; ahead < std::min(s + kFetchedAhead, run.last); ++ahead)
        __builtin_prefetch(members(ahead).begin());
      if (!visit(s, members(s))) return;
    }
  }
}

void Layout::list_nodes(Shape& shape) const {
  shape.runs = runs(shape.slots);
  NumberSet& met = scratch().nodes;
  for_members(shape.slots, shape.runs, [&](int, Groups::Members members) {
    for (const int node : members) {
      if (node != shape.hub) met.insert(node);
    }
    return 3 * met.size() < groups.nodes();
  });
  shape.nodes = met.take();
  shape.widen(groups.nodes());
  take_roster(shape);

  const double entries = size_of(shape.nodes) + (shape.pooled ? 10 : 0);
  shape.work = kWorkPerEntry * entries;
  for (const Run& run : shape.runs) {
    shape.work += (run.last - run.first) * (kWorkPerSlot + 2 * run.size);
  }
  for_settings(shape.runs, [&](int, const Run*, const Run* end) {
    shape.work += entries * (kWorkPerSlot + end[-1].size);
  });
}

void Layout::take_roster(Shape& shape) const {
  shape.roster = shape.slots;
  shape.weight = groups.weights().memptr();
  if (!shape.pooled) return;
  std::vector<int>& place = scratch().place;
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
  for_members(shape.slots, shape.runs, [&](int s, Groups::Members members) {
    for (const int node : members) copy[end++] = place[node];
    copy[s + 1] = end;
    return true;
  });
  for (int s = 0; s < count; ++s)
    shape.weight_copy[s] = groups.weights()[shape.slots.groups[s]];
  shape.roster = {groups.slots(kNull).groups, count, copy, copy};
  shape.weight = shape.weight_copy.data();
}

bool Layout::meets_twice(int node) const {
  const Slots slots = groups.slots(node);
  NumberSet& met = scratch().nodes;
  bool twice = false;
  for_members(slots, runs(slots), [&](int, Groups::Members members) {
    for (const int other : members)
      twice |= other != node && !met.insert(other);
    return !twice;
  });
  met.take();
  return twice ||
         std::any_of(slots.groups, slots.groups + slots.count, [&](int g) {
           return groups.weights()[g] > 1 && groups.size(g) > 1;
         });
}

std::vector<int> Layout::groups_with(const std::vector<int>& nodes) const {
  NumberSet& found = scratch().groups;
  for (const int node : nodes) {
    const Slots slots = groups.slots(node);
    for (int s = 0; s < slots.count; ++s) found.insert(slots.groups[s]);
  }
  return found.take();
}

std::vector<int> Layout::groups_with_any() const {
  std::vector<int> found;
  found.reserve(groups.count());
  for (int g = 0; g < groups.count(); ++g) {
    if (groups.size(g) > 0) found.push_back(g);
  }
  return found;
}

}  // namespace hubmodel::given
