#include "core/ties/direct.h"

#include <algorithm>
#include <cmath>
#include <iterator>
#include <utility>

#include "core/constants.h"
#include "core/data/pairs.h"
#include "core/support/numbers.h"

namespace hubmodel::ties {
namespace {

// A companion that those before it predict so well has nothing to add.
constexpr double kLeastPivot = 0.02;

// The correlation of the last two, given all before them, by elimination.
double left_over(arma::mat& table) {
  const int n = static_cast<int>(table.n_rows);
  for (int k = 0; k < n - 2; ++k) {
    if (table.at(k, k) < kLeastPivot) continue;
    for (int j = k + 1; j < n; ++j) {
      const double ratio = table.at(j, k) / table.at(k, k);
      for (int i = j; i < n; ++i) table.at(i, j) -= ratio * table.at(i, k);
    }
  }
  return table.at(n - 1, n - 2);
}

}  // namespace

std::vector<double> explained_excess(const Excesses& pairs, Runtime& runtime) {
  const int nodes = size_of(pairs.spread);
  const Pairs all(nodes, pairs.from, pairs.to);
  std::vector<int> passing, first, second;
  for (int p = 0; p < size_of(pairs.passes); ++p) {
    if (pairs.passes[p] == 0) continue;
    passing.push_back(p);
    first.insert(first.end(), {pairs.from[p], pairs.to[p]});
    second.insert(second.end(), {pairs.to[p], pairs.from[p]});
  }
  const RawGroups friends = pack_pairs(first, second, nodes);
  const auto scale = [&](int i, int j) {
    return std::sqrt(pairs.spread[i] * pairs.spread[j]) + 1e-9;
  };
  const auto of_pair = [&](std::size_t at) {
    return std::clamp(pairs.excess[at] / scale(pairs.from[at], pairs.to[at]),
                      -1.0, 1.0);
  };
  // Where a quarter of all pairs have met, a table takes little more room.
  const bool dense = 1.0 * nodes * nodes <= 8.0 * size_of(pairs.from);
  arma::mat known(dense ? nodes : 0, dense ? nodes : 0, arma::fill::zeros);
  for (int p = 0; dense && p < size_of(pairs.from); ++p)
    known.at(pairs.from[p], pairs.to[p]) =
        known.at(pairs.to[p], pairs.from[p]) = of_pair(p);
  const auto correlation = [&](int i, int j) {
    if (i == j) return 1.0;
    if (dense) return known.at(j, i);
    if (i > j) std::swap(i, j);
    const std::size_t at = all.find(i, j);
    return all.holds(at, i, j) ? of_pair(at) : 0;
  };
  std::vector<double> explained(pairs.passes.size(), 0);
  runtime.for_each(size_of(passing), 1e4 * size_of(passing), [&](int p) {
    if (p % 256 == 0) runtime.poll();
    const int a = pairs.from[passing[p]], b = pairs.to[passing[p]];
    std::vector<int> order;
    std::set_intersection(friends.group(a), friends.group(a + 1),
                          friends.group(b), friends.group(b + 1),
                          std::back_inserter(order));
    if (order.empty()) return;
    std::vector<std::pair<double, int>> closest;
    closest.reserve(order.size());
    for (const int c : order)
      closest.emplace_back(-correlation(a, c) * correlation(b, c), c);
    order.resize(std::min(size_of(order), kMostCompanions));
    std::partial_sort(closest.begin(), closest.begin() + size_of(order),
                      closest.end());
    for (int i = 0; i < size_of(order); ++i) order[i] = closest[i].second;
    order.insert(order.end(), {a, b});
    arma::mat table(order.size(), order.size(), arma::fill::zeros);
    for (int j = 0; j < size_of(order); ++j) {
      for (int i = j; i < size_of(order); ++i)
        table.at(i, j) = correlation(order[i], order[j]);
    }
    explained[passing[p]] =
        (correlation(a, b) - left_over(table)) * scale(a, b);
  });
  return explained;
}

}  // namespace hubmodel::ties
