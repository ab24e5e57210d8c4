#include "core/data/groups.h"

#include <algorithm>
#include <cstdint>
#include <numeric>
#include <utility>

#include "core/support/numbers.h"
#include "core/support/random.h"

namespace hubmodel {
namespace {

constexpr int kPollEvery = 1 << 14;

std::uint64_t hash_of(const RawGroups& raw, int g) {
  std::uint64_t hash = 1 + raw.context(g);
  for (int i = raw.offsets[g]; i < raw.offsets[g + 1]; ++i) {
    hash = (hash + raw.members[i] + 1) * 0x9e3779b97f4a7c15ULL;
  }
  return scramble(hash);
}

bool same(const RawGroups& raw, int g, int h) {
  const auto members = raw.members.begin();
  return (raw.labels.empty() || raw.labels[g] == raw.labels[h]) &&
         raw.context(g) == raw.context(h) &&
         std::equal(members + raw.offsets[g], members + raw.offsets[g + 1],
                    members + raw.offsets[h], members + raw.offsets[h + 1]);
}

// For each raw group, the first one like it; -1 if it has no copies.
std::vector<int> first_alike(const RawGroups& raw,
                             const std::vector<int>& copies, Runtime& runtime) {
  // Part of the hash sits in the table, so a collision seldom reads the groups.
  struct Entry {
    int group = -1;
    std::uint32_t tag = 0;
  };
  std::size_t capacity = 2;
  while (capacity < 2 * static_cast<std::size_t>(raw.count())) capacity *= 2;
  std::vector<Entry> table(capacity);
  std::vector<int> first(raw.count(), -1);
  for (int g = 0; g < raw.count(); ++g) {
    if (g % kPollEvery == 0) runtime.poll();
    if (!copies.empty() && copies[g] == 0) continue;
    first[g] = g;
    if (!raw.times.empty()) continue;
    const std::uint64_t hash = hash_of(raw, g);
    const auto tag = static_cast<std::uint32_t>(hash >> 32);
    std::size_t at = hash & (capacity - 1);
    while (table[at].group >= 0 &&
           (table[at].tag != tag || !same(raw, g, table[at].group))) {
      at = (at + 1) & (capacity - 1);
    }
    if (table[at].group < 0) table[at] = {g, tag};
    first[g] = table[at].group;
  }
  return first;
}

// Where each key from 0 up would start if they were sorted, and where all end.
// It reaches at least that many keys.
std::vector<int> starts_of(const std::vector<int>& keys, int least) {
  for (const int key : keys) least = std::max(least, key + 1);
  std::vector<int> starts(least + 1, 0);
  for (const int key : keys) ++starts[key + 1];
  std::partial_sum(starts.begin(), starts.end(), starts.begin());
  return starts;
}

// A stable counting sort.
template <class Key>
std::vector<int> sorted_by(const std::vector<int>& items, const Key& key) {
  std::vector<int> sorted(items.size());
  std::transform(items.begin(), items.end(), sorted.begin(), key);
  std::vector<int> next = starts_of(sorted, 0);
  for (const int item : items) sorted[next[key(item)]++] = item;
  return sorted;
}

}  // namespace

bool RawGroups::well_formed() const {
  if (offsets.empty() || offsets.front() != 0 ||
      !std::is_sorted(offsets.begin(), offsets.end()) ||
      static_cast<std::size_t>(offsets.back()) != members.size()) {
    return false;
  }
  for (int g = 0; g < count(); ++g) {
    int last = -1;
    for (int i = offsets[g]; i < offsets[g + 1]; ++i) {
      if (members[i] <= last || members[i] >= nodes) return false;
      last = members[i];
    }
  }
  return true;
}

// Nodes and groups hash each other in turn, as in Weisfeiler and Leman's test.
Signatures signatures_of(const RawGroups& raw) {
  std::vector<std::uint64_t> nodes(raw.nodes, 0), groups(raw.count(), 0);
  for (int round = 0; round < 3; ++round) {
    const std::vector<std::uint64_t> before = nodes;
    for (int g = 0; g < raw.count(); ++g) {
      const int* member = raw.group(g);
      for (int i = 0; i < raw.size(g); ++i) {
        groups[g] += scramble(before[member[i]] + 1);
      }
      const std::uint64_t mark = scramble(groups[g]);
      for (int i = 0; i < raw.size(g); ++i) nodes[member[i]] += mark;
    }
  }
  const auto as_numbers = [](const std::vector<std::uint64_t>& hashes) {
    std::vector<double> numbers(hashes.size());
    std::transform(
        hashes.begin(), hashes.end(), numbers.begin(),
        [](std::uint64_t x) { return static_cast<double>(x >> 12); });
    return numbers;
  };
  std::vector<std::uint64_t> members(raw.count());
  for (int g = 0; g < raw.count(); ++g) members[g] = hash_of(raw, g);
  return {as_numbers(nodes), as_numbers(groups), as_numbers(members)};
}

// A counting sort by node, and then by group.
RawGroups pack_pairs(const std::vector<int>& group,
                     const std::vector<int>& node, int groups) {
  std::vector<int> next = starts_of(node, 0);
  std::vector<int> by_node(node.size());
  for (int i = 0; i < size_of(node); ++i) by_node[next[node[i]]++] = group[i];
  RawGroups raw;
  raw.offsets = starts_of(group, groups);
  raw.members.resize(node.size());
  for (int j = 0, i = 0; i < size_of(node); ++j) {
    for (; i < next[j]; ++i) raw.members[raw.offsets[by_node[i]]++] = j;
  }
  // Each offset is now its group's end.
  int kept = 0;
  for (int g = 0, i = 0; g <= groups; ++g) {
    const int end = std::exchange(raw.offsets[g], kept);
    for (int last = -1; i < end; ++i) {
      if (raw.members[i] != last) last = raw.members[kept++] = raw.members[i];
    }
  }
  raw.members.resize(kept);
  return raw;
}

Groups::Groups(const RawGroups& raw, const std::vector<int>& copies,
               Runtime& runtime, bool sorted)
    : nodes_(raw.nodes), merged_(first_alike(raw, copies, runtime)) {
  std::vector<int> order;
  for (int g = 0; g < raw.count(); ++g) {
    if (merged_[g] == g) order.push_back(g);
  }
  if (sorted) {
    std::sort(order.begin(), order.end(), [&](int g, int h) {
      return std::lexicographical_compare(raw.group(g), raw.group(g + 1),
                                          raw.group(h), raw.group(h + 1));
    });
  }
  // Runs of one size keep the kernel's branches predictable.
  order = sorted_by(order, [&](int g) { return raw.size(g); });
  if (!raw.contexts.empty()) {
    order = sorted_by(order, [&](int g) { return raw.contexts[g]; });
  }
  std::vector<int> place(raw.count());
  offsets_.assign(order.size() + 1, 0);
  contexts_.resize(order.size());
  if (!raw.labels.empty()) labels_.resize(order.size());
  for (int i = 0; i < size_of(order); ++i) {
    place[order[i]] = i;
    offsets_[i + 1] = offsets_[i] + raw.size(order[i]);
  }
  weights_.zeros(order.size());
  members_.resize(offsets_.back());
  for (int g = 0; g < raw.count(); ++g) {
    if (merged_[g] < 0) continue;
    const int i = place[merged_[g]];
    if (merged_[g] == g) {
      std::copy_n(raw.members.begin() + raw.offsets[g], raw.size(g),
                  members_.begin() + offsets_[i]);
      contexts_[i] = raw.context(g);
      if (!labels_.empty()) labels_[i] = raw.labels[g];
    }
    merged_[g] = i;
    weights_[i] += copies.empty() ? 1 : copies[g];
  }
  total_ = arma::accu(weights_);
  index_nodes(runtime);
}

void Groups::index_nodes(Runtime& runtime) {
  slot_offsets_.assign(nodes_ + 2, 0);
  slot_offsets_[1] = count();
  for (const int node : members_) ++slot_offsets_[node + 2];
  std::partial_sum(slot_offsets_.begin(), slot_offsets_.end(),
                   slot_offsets_.begin());
  slot_groups_.resize(slot_offsets_.back());
  std::iota(slot_groups_.begin(), slot_groups_.begin() + count(), 0);
  std::vector<int> next(slot_offsets_.begin() + 1, slot_offsets_.end());
  frequency_.zeros(nodes_);
  work_.assign(nodes_ + 1, 0);
  work_[0] = memberships();
  for (int g = 0; g < count(); ++g) {
    if (g % kPollEvery == 0) runtime.poll();
    for (int i = offsets_[g]; i < offsets_[g + 1]; ++i) {
      slot_groups_[next[members_[i]]++] = g;
      frequency_[members_[i]] += weights_[g];
      work_[members_[i] + 1] += offsets_[g + 1] - offsets_[g];
    }
  }
}

std::vector<double> size_counts(const Groups& groups) {
  std::vector<double> counts(1, 0);
  for (int g = 0; g < groups.count(); ++g) {
    if (groups.size(g) >= size_of(counts)) counts.resize(groups.size(g) + 1, 0);
    counts[groups.size(g)] += groups.weights()[g];
  }
  return counts;
}

Slots Groups::slots(int hub) const {
  const int first = slot_offsets_[hub + 1];
  return {slot_groups_.data() + first, slot_offsets_[hub + 2] - first,
          offsets_.data(), members_.data()};
}

arma::vec Groups::companions(int node, bool shared) const {
  arma::vec together(nodes_, arma::fill::zeros);
  for (int s = slot_offsets_[node + 1]; s < slot_offsets_[node + 2]; ++s) {
    const int g = slot_groups_[s];
    const double part = weights_[g] / (shared ? std::max(1, size(g) - 1) : 1);
    for (const int j : members(g)) together[j] += part;
  }
  return together;
}

}  // namespace hubmodel
