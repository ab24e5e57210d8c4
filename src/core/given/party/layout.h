// What stays fixed while the model is fitted to some groups.
#ifndef HUBMODEL_CORE_GIVEN_PARTY_LAYOUT_H_
#define HUBMODEL_CORE_GIVEN_PARTY_LAYOUT_H_

#include <memory>
#include <vector>

#include "core/chance/draw.h"
#include "core/data/groups.h"
#include "core/support/number_set.h"

namespace hubmodel::given {

using chance::Baseline, chance::Draw, chance::Listing, chance::Popularity;

// A node is a member of a party that multiplies its odds by at least this. It
// is a convention, which the help pages state.
constexpr double kMemberLift = LiftGrid::kMemberLift;

// For each context, the factor by which a party's weight is multiplied. It is
// the presence of its hub. For a free party it is the mean presence of the
// members, each weighted by the odds that the party adds to its own. `lift` has
// a log for each entry, and is empty for the null.
std::vector<double> party_presence(const Baseline& baseline,
                                   const Listing& listing,
                                   const std::vector<double>& lift);

// Bins of group sizes, each about 25% wider than the last and with several
// groups. The first bin holds the empty groups alone.
struct SizeBins {
  std::vector<int> starts;

  int count() const { return size_of(starts); }
  int of(int size) const {
    return static_cast<int>(
        std::upper_bound(starts.begin(), starts.end(), size) - starts.begin() -
        1);
  }
};

// Consecutive slots of a party, `first` to `last` - 1, whose groups have the
// same context and size.
struct Run {
  int context;
  int setting;  // see Baseline
  int focal;    // see Survey
  int size;
  int bin;
  int first;
  int last;
};

// Calls visit(setting, begin, end) for the runs of each setting.
template <class Visit>
void for_settings(const std::vector<Run>& runs, const Visit& visit) {
  const Run* end = runs.data() + runs.size();
  for (const Run *from = runs.data(), *to = from; from != end; from = to) {
    while (to != end && to->setting == from->setting) ++to;
    visit(from->setting, from, to);
  }
}

// The groups on which a party is scored, and the nodes in them.
struct Shape : Listing {
  Shape() = default;
  Shape(const Shape&) = delete;

  Slots slots = {};
  std::vector<int> chosen;  // holds the slots of a free party
  std::vector<Run> runs;
  double work = 0;

  // The same groups, with each member replaced by its place(), and their
  // numbers of copies. A pooled shape holds its own compact copy, which keeps a
  // sweep in the processor's cache.
  Slots roster = {};
  const double* weight = nullptr;
  std::vector<int> roster_copy;
  std::vector<double> weight_copy;
  int place(int entry) const { return pooled ? entry : nodes[entry]; }
  int hub_place() const { return pooled ? size_of(nodes) : hub; }
};

// Working memory for one thread.
struct Scratch {
  Scratch(const Groups& groups, Runtime& runtime)
      : draws(kDraws, Draw(runtime)),
        pair(2 * static_cast<std::size_t>(groups.nodes())),
        place(groups.nodes()),
        nodes(groups.nodes()),
        groups(groups.count()),
        taken(groups.count(), 0) {}

  // About as many as there are classes of sizes.
  static constexpr int kDraws = 6;
  std::vector<Draw> draws;
  std::vector<double> pair;   // two numbers for each place()
  std::vector<int> place;     // one a node
  NumberSet nodes, groups;    // empty between uses
  std::vector<double> taken;  // one a group; all 0 between uses
  std::vector<double> by_size;
  std::vector<double> table;
};

class Layout {
 public:
  // It keeps only the baseline's survey and settings, and none of its odds.
  Layout(const Groups& groups, const Baseline& baseline, Runtime& runtime);
  // With the bins of another fit.
  Layout(const Groups& groups, const Baseline& baseline, SizeBins bins,
         Runtime& runtime);

  const Groups& groups;
  const Survey& survey;
  Runtime& runtime;
  const SizeBins bins;

  // The shape of the null: all groups and all nodes.
  std::shared_ptr<const Shape> null_shape() const;
  // The shape of a bound party: the groups that hold the hub.
  std::shared_ptr<const Shape> bound_shape(int hub) const;
  // The shape of a free party on the chosen groups, which must ascend.
  std::shared_ptr<const Shape> free_shape(std::vector<int> chosen) const;
  // The groups that hold any of those nodes, in order.
  std::vector<int> groups_with(const std::vector<int>& nodes) const;
  // All but the empty groups, which only the null forms.
  std::vector<int> groups_with_any() const;
  // Whether the node was with some other one in more than one group.
  bool meets_twice(int node) const;
  std::vector<Run> runs(const Slots& slots) const;
  // The runs of the null, whose slots are all the groups.
  const std::vector<Run>& cells() const { return cells_; }
  Scratch& scratch() const;

 private:
  template <class Visit>
  void for_members(const Slots& slots, const std::vector<Run>& runs,
                   const Visit& visit) const;
  void list_nodes(Shape& shape) const;
  void take_roster(Shape& shape) const;

  std::vector<Run> cells_;
  mutable std::vector<std::unique_ptr<Scratch>> scratch_;
};

// Some of the slots, as the kernel takes them.
inline Slots slots_between(Slots slots, int first, int last) {
  slots.groups += first;
  slots.count = last - first;
  return slots;
}

}  // namespace hubmodel::given

#endif  // HUBMODEL_CORE_GIVEN_PARTY_LAYOUT_H_
