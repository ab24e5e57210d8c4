#include "core/given/fitted/report.h"

#include <algorithm>
#include <cmath>

namespace hubmodel::given {
namespace {

Entry weighted_entry(const Component& party, int i, double weight) {
  const bool null = party.lift.empty();
  return {0, weight * party.joins[i],
          null ? 1 : std::exp(party.lift[i] - party.reference[i]),
          null ? 0 : party.follows[i]};
}

void add(Entry& sum, const Entry& part) {
  sum.joins += part.joins;
  sum.lift = std::max(sum.lift, part.lift);
  sum.follows = std::max(sum.follows, part.follows);
}

bool by_node(const Entry& a, const Entry& b) { return a.node < b.node; }

}  // namespace

// Each node starts from its pool's sum over all parties. Each party that lists
// the node then adds the difference between its entry and its pool's.
Report::Report(const Parameters& parameters,
               const std::vector<std::pair<int, double>>& parties, int pools)
    : pool_(parameters.popularity.pool), pooled_(pools) {
  double total = 0;
  for (const auto& party : parties) total += party.second;
  std::vector<Entry> parts;
  for (const auto& [k, weight] : parties) {
    const Component& party = parameters.components[k];
    const double share = total > 0 ? weight / total : 1.0 / size_of(parties);
    const int listed = size_of(party.nodes);
    std::vector<Entry> own(pools);
    for (int p = 0; party.pooled && p < pools; ++p) {
      own[p] = weighted_entry(party, listed + p, share);
      add(pooled_[p], own[p]);
    }
    const auto put = [&](int node, const Entry& entry) {
      const Entry& usual = own[pool_[node]];
      parts.push_back(
          {node, entry.joins - usual.joins, entry.lift, entry.follows});
    };
    for (int i = 0; i < listed; ++i) {
      put(party.nodes[i], weighted_entry(party, i, share));
    }
    if (party.hub != kNull) put(party.hub, {0, share, 0, 0});
  }
  std::stable_sort(parts.begin(), parts.end(), by_node);
  for (const Entry& part : parts) {
    if (listed_.empty() || listed_.back().node != part.node) {
      const Entry& usual = pooled_[pool_[part.node]];
      listed_.push_back({part.node, usual.joins, 0, 0});
    }
    add(listed_.back(), part);
  }
  for (Entry& entry : listed_) entry.joins = std::clamp(entry.joins, 0.0, 1.0);
}

Entry Report::of(int node) const {
  const auto at =
      std::lower_bound(listed_.begin(), listed_.end(), Entry{node}, by_node);
  return at != listed_.end() && at->node == node ? *at : pooled_[pool_[node]];
}

double Report::size(const std::vector<int>& in_pool) const {
  double sum = 0;
  for (int p = 0; p < size_of(in_pool); ++p)
    sum += in_pool[p] * pooled_[p].joins;
  for (const Entry& entry : listed_) {
    sum += entry.joins - pooled_[pool_[entry.node]].joins;
  }
  return sum;
}

}  // namespace hubmodel::given
