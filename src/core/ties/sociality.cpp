#include "core/ties/sociality.h"

#include <algorithm>
#include <cmath>
#include <map>

#include "core/support/numbers.h"

namespace hubmodel::ties {
namespace {

// The eigenvector is taken once its steps are this small, or after so much
// work. Only a piece that all but falls apart needs more.
constexpr double kSmallestTurn = 1e-7;
constexpr double kMostTurnWork = 5e7;
constexpr int kFewestTurns = 100;
constexpr int kMostTurns = 10000;

// The nodes of each piece, the largest first.
std::vector<std::vector<int>> find_pieces(const Pairs& pairs) {
  std::vector<std::vector<int>> pieces;
  std::vector<bool> reached(pairs.nodes(), false);
  for (int first = 0; first < pairs.nodes(); ++first) {
    if (reached[first]) continue;
    reached[first] = true;
    std::vector<int>& piece = pieces.emplace_back(1, first);
    for (int i = 0; i < size_of(piece); ++i) {
      for (auto at = pairs.offsets[piece[i]]; at < pairs.offsets[piece[i] + 1];
           ++at) {
        if (!reached[pairs.partners[at]]) piece.push_back(pairs.partners[at]);
        reached[pairs.partners[at]] = true;
      }
    }
  }
  std::stable_sort(
      pieces.begin(), pieces.end(),
      [](const auto& a, const auto& b) { return a.size() > b.size(); });
  return pieces;
}

// The power method, with a little of the last vector kept so that it cannot
// swing between two sides. Leaves a mean of 1, and returns the eigenvalue.
double turn(const Pairs& pairs, const std::vector<double>& rate,
            const std::vector<int>& piece, std::vector<double>& vector,
            Runtime& runtime) {
  constexpr double kKept = 0.2;
  double work = 0;
  for (const int i : piece)
    work += static_cast<double>(pairs.offsets[i + 1] - pairs.offsets[i]);
  if (work == 0) return 0;
  const double turns =
      std::clamp<double>(kMostTurnWork / work, kFewestTurns, kMostTurns);
  std::vector<double> next(piece.size());
  double value = 0;
  for (int round = 0; round < turns; ++round) {
    if (work > 1e4) runtime.poll();
    for (int k = 0; k < size_of(piece); ++k) {
      double sum = 0;
      for (auto at = pairs.offsets[piece[k]]; at < pairs.offsets[piece[k] + 1];
           ++at) {
        sum += rate[at] * vector[pairs.partners[at]];
      }
      next[k] = sum;
    }
    value = total_of(next) / size_of(next);
    double moved = 0;
    for (int k = 0; k < size_of(piece); ++k) {
      const double step = (1 - kKept) * (next[k] / value - vector[piece[k]]);
      vector[piece[k]] += step;
      moved = std::max(moved, std::abs(step));
    }
    if (moved < kSmallestTurn) break;
  }
  return value;
}

// The companions that a node would have in a stratum if all joined on their
// own. No node is its own companion, so one that is seldom seen has more.
class Usual {
 public:
  Usual(const Groups& groups, const Survey& survey,
        const std::vector<double>& weight)
      : groups_(groups),
        survey_(survey),
        weight_(weight),
        size_(groups.count(), 0),
        members_(
            1 + *std::max_element(survey.stratum.begin(), survey.stratum.end()),
            0),
        total_(members_) {
    for (int g = 0; g < groups.count(); ++g) {
      for (const int j : groups.members(g)) size_[g] += weight[j];
      members_[stratum_of(g)] += groups.weights()[g] * size_[g];
    }
    for (int i = 0; i < groups.nodes(); ++i) {
      for (const auto& [stratum, chance] : chances(i))
        total_[stratum] += weight[i] * chance;
    }
  }

  int stratum_of(int g) const { return survey_.stratum[groups_.context(g)]; }

  // The summed weights of a group's members, apart from that node.
  double others(int g, int node) const { return size_[g] - weight_[node]; }

  // For each stratum that the node was seen in.
  std::map<int, double> companions(int node) const {
    std::map<int, double> usual = chances(node);
    for (auto& [stratum, value] : usual)
      value = total_[stratum] - weight_[node] * value;
    return usual;
  }

 private:
  // The share of the other nodes' sightings that the node was at.
  std::map<int, double> chances(int node) const {
    std::map<int, double> met, seen;
    const Slots slots = groups_.slots(node);
    for (int s = 0; s < slots.count; ++s) {
      const int g = slots.groups[s];
      seen[stratum_of(g)] += groups_.weights()[g] * weight_[node];
      met[stratum_of(g)] += groups_.weights()[g] * others(g, node);
    }
    for (auto& [stratum, count] : met)
      count /= std::max(1e-6, members_[stratum] - seen[stratum]);
    return met;
  }

  const Groups& groups_;
  const Survey& survey_;
  const std::vector<double>& weight_;
  std::vector<double> size_;
  std::vector<double> members_;
  std::vector<double> total_;
};

}  // namespace

Sociality find_sociality(const Groups& groups, const Survey& survey,
                         const std::vector<double>& weight, Runtime& runtime) {
  const Pairs pairs(groups, runtime);
  const Usual usual(groups, survey, weight);
  const int nodes = groups.nodes();
  Sociality out{std::vector<double>(nodes, 0), std::vector<double>(nodes, 1),
                std::vector<int>(nodes)};
  std::vector<double> rate(pairs.partners.size(), 0);
  for_each_node(pairs, groups, runtime, [&](int i, const auto& place) {
    const std::map<int, double> companions = usual.companions(i);
    const Slots slots = groups.slots(i);
    for (int s = 0; s < slots.count; ++s) {
      const int g = slots.groups[s];
      const double share = groups.weights()[g] / groups.frequency()[i];
      const double typical = companions.at(usual.stratum_of(g));
      // Where all are alone, to be alone is typical.
      if (typical <= 1e-9) {
        out.company[i] += share;
        continue;
      }
      const double part = share / typical;
      out.company[i] += part * usual.others(g, i);
      for (const int j : groups.members(g)) {
        if (j != i) rate[place[j]] += part * weight[j];
      }
    }
  });
  const std::vector<std::vector<int>> pieces = find_pieces(pairs);
  double first = 1;
  for (int p = 0; p < size_of(pieces); ++p) {
    const double value = turn(pairs, rate, pieces[p], out.centrality, runtime);
    if (p == 0 && value > 0) first = value;
    for (const int i : pieces[p]) {
      out.centrality[i] *= value / first;
      out.piece[i] = p;
    }
  }
  return out;
}

}  // namespace hubmodel::ties
