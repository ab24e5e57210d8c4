// The observed groups: sparse, with identical ones merged.
#ifndef HUBMODEL_CORE_GROUPS_H_
#define HUBMODEL_CORE_GROUPS_H_

#include <algorithm>
#include <vector>

#include "kernel.h"
#include "linalg.h"
#include "runtime.h"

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
  std::vector<int> labels;  // one a group, or empty

  int count() const { return static_cast<int>(offsets.size()) - 1; }
  // Whether the offsets and members are as described; the core assumes so.
  bool well_formed() const;
};

// From one (group, node) pair for each membership, in any order. A repeated
// pair counts once.
RawGroups pack_pairs(const std::vector<int>& group,
                     const std::vector<int>& node, int groups);

class Groups {
 public:
  // `copies` says how often each raw group counts; empty means once.
  Groups(const RawGroups& raw, const std::vector<int>& copies,
         Runtime& runtime);

  int nodes() const { return nodes_; }
  // Distinct groups, numbered from the smallest to the largest.
  int count() const { return static_cast<int>(weights_.n_elem); }
  int memberships() const { return offsets_.back(); }
  double total() const { return total_; }
  const arma::vec& weights() const { return weights_; }
  // The number of groups, copies included, that hold each node.
  const arma::vec& frequency() const { return frequency_; }
  // One a distinct group, or empty.
  const std::vector<int>& labels() const { return labels_; }
  // The distinct group that each raw group became; -1 if it has no copies.
  const std::vector<int>& merged() const { return merged_; }

  int offset(int group) const { return offsets_[group]; }
  int member(int position) const { return members_[position]; }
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
  // The number of groups that hold both this node and each other one.
  arma::vec companions(int node) const;

 private:
  void index_nodes(Runtime& runtime);

  int nodes_;
  double total_ = 0;
  arma::vec weights_;
  arma::vec frequency_;
  std::vector<int> offsets_;
  std::vector<int> members_;
  std::vector<int> labels_;
  std::vector<int> merged_;
  // The transpose, with the null as its first row.
  std::vector<int> slot_offsets_;
  std::vector<int> slot_groups_;
  std::vector<double> work_;
};

}  // namespace hubmodel

#endif  // HUBMODEL_CORE_GROUPS_H_
