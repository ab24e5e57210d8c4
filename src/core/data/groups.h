// The observed groups: sparse, with identical ones merged.
#ifndef HUBMODEL_CORE_DATA_GROUPS_H_
#define HUBMODEL_CORE_DATA_GROUPS_H_

#include <algorithm>
#include <type_traits>
#include <vector>

#include "core/kernel/kernel.h"
#include "core/support/linalg.h"
#include "core/support/runtime.h"

namespace hubmodel {

// A component is named by its hub's node number, or by kNull.
constexpr int kNull = -1;
// The label of a group whose hub is not known.
constexpr int kUnknown = -2;

// Groups as the caller has them. Nodes count from 0 and ascend in each group.
struct RawGroups {
  int nodes = 0;
  std::vector<int> offsets;
  std::vector<int> members;
  // Each of these has one value a group, or is empty.
  std::vector<int> labels;
  std::vector<int> contexts;  // see chance/survey.h
  std::vector<double> times;  // groups with a time are never merged
  std::vector<int> turns;     // orders the groups of one time; else rows do

  int count() const { return static_cast<int>(offsets.size()) - 1; }
  int size(int group) const { return offsets[group + 1] - offsets[group]; }
  const int* group(int group) const { return members.data() + offsets[group]; }
  int context(int group) const {
    return contexts.empty() ? 0 : contexts[group];
  }
  // Whether the offsets and members are as described; the core assumes so.
  bool well_formed() const;
};

// A number for each node and group that depends on who was with whom, and not
// on names or on the order of rows or columns.
struct Signatures {
  std::vector<double> nodes;
  std::vector<double> groups;
  // For each group, a hash of its members' numbers, which tells any two apart.
  std::vector<double> members;
};
Signatures signatures_of(const RawGroups& raw);

// From one (group, node) pair for each membership, in any order. A repeated
// pair counts once.
RawGroups pack_pairs(const std::vector<int>& group,
                     const std::vector<int>& node, int groups);

class Groups {
 public:
  // `copies` says how often each raw group counts; empty means once. If
  // `sorted`, the result does not depend on the order of the raw groups.
  Groups(const RawGroups& raw, const std::vector<int>& copies, Runtime& runtime,
         bool sorted = false);

  int nodes() const { return nodes_; }
  // Distinct groups, numbered by context and then by size.
  int count() const { return static_cast<int>(weights_.n_elem); }
  int memberships() const { return offsets_.back(); }
  double total() const { return total_; }
  const arma::vec& weights() const { return weights_; }
  // The number of groups, copies included, that hold each node.
  const arma::vec& frequency() const { return frequency_; }
  // One a distinct group, or empty.
  const std::vector<int>& labels() const { return labels_; }
  // Whether the group's label, if it has one, is that.
  bool allows(int group, int label) const {
    return labels_.empty() || labels_[group] == kUnknown ||
           labels_[group] == label;
  }
  // The distinct group that each raw group became; -1 if it has no copies.
  const std::vector<int>& merged() const { return merged_; }

  // Spreads one value a distinct group back over the raw groups.
  template <class Values>
  auto unmerge(const Values& values) const {
    std::vector<std::decay_t<decltype(values[0])>> spread;
    spread.reserve(merged_.size());
    for (const int g : merged_) spread.push_back(values[g]);
    return spread;
  }

  int offset(int group) const { return offsets_[group]; }
  int size(int group) const { return offsets_[group + 1] - offsets_[group]; }
  int context(int group) const { return contexts_[group]; }
  int member(int position) const { return members_[position]; }
  struct Members {
    const int* first;
    const int* last;
    const int* begin() const { return first; }
    const int* end() const { return last; }
  };
  Members members(int group) const {
    return {members_.data() + offsets_[group],
            members_.data() + offsets_[group + 1]};
  }
  // Of one of the group's members.
  int position(int group, int node) const {
    const Members own = members(group);
    return static_cast<int>(std::lower_bound(own.first, own.last, node) -
                            members_.data());
  }
  // `nodes` must ascend.
  bool holds_all(int group, const std::vector<int>& nodes) const {
    return std::includes(members_.begin() + offsets_[group],
                         members_.begin() + offsets_[group + 1], nodes.begin(),
                         nodes.end());
  }
  // The groups that a component can have formed: all of them for the null.
  Slots slots(int hub) const;
  // The members of those groups, in all.
  double work(int hub) const { return work_[hub + 1]; }
  // A view of some groups, which ascend.
  Slots slots_of(const std::vector<int>& chosen) const {
    return {chosen.data(), static_cast<int>(chosen.size()), offsets_.data(),
            members_.data()};
  }
  // The number of groups that hold both this node and each other one. If
  // `shared`, a group counts 1 / (size - 1).
  arma::vec companions(int node, bool shared = false) const;

 private:
  void index_nodes(Runtime& runtime);

  int nodes_;
  double total_ = 0;
  arma::vec weights_;
  arma::vec frequency_;
  std::vector<int> offsets_;
  std::vector<int> members_;
  std::vector<int> labels_;
  std::vector<int> contexts_;
  std::vector<int> merged_;
  // The transpose, with the null as its first row.
  std::vector<int> slot_offsets_;
  std::vector<int> slot_groups_;
  std::vector<double> work_;
};

// The number of groups of each size, up to the largest.
std::vector<double> size_counts(const Groups& groups);

}  // namespace hubmodel

#endif  // HUBMODEL_CORE_DATA_GROUPS_H_
