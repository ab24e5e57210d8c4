#include "core/chance/expected.h"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "core/search/hub_set.h"

namespace hubmodel::chance {
namespace {

// Aires's identity divides by the difference of two odds. Odds within this
// factor are therefore treated as equal, which is exact to 0.1%.
constexpr double kEqualOdds = 1.05;
// The number of a stratum's cells that share one pass over the pairs.
constexpr int kCellsAtOnce = 16;

// What a node of some odds expects in one cell: its own sightings, and those
// together with another node of the same odds.
struct Expectation {
  double odds = 0;
  double alone = 0;
  double twin = 0;
  bool focal = false;
};

// Let p(r) be a node's inclusion probability in a group of r, and q(r) its
// joint one with another node of the same odds w. With ratio[r] = e[r] / e[r -
// 1], p(r) = w / ratio[r] x (1 - p(r - 1)), and q(r) = w / ratio[r] x (p(r - 1)
// - q(r - 1)). These recursions are stable forwards while w < ratio[r], and
// backwards from there on.
Expectation expect(double odds, const std::vector<double>& ratio,
                   const std::vector<double>& groups, bool all_nodes) {
  Expectation sum{odds};
  const int top = size_of(ratio) - 1;
  const int most = size_of(groups) - 1;
  double p = 0, q = 0;
  int r = 1;
  for (; r <= most && odds < ratio[r]; ++r) {
    q = odds / ratio[r] * (p - q);
    p = odds / ratio[r] * (1 - p);
    sum.alone += groups[r] * p;
    sum.twin += groups[r] * q;
  }
  p = all_nodes ? 1 : odds / (odds + ratio[top]);
  q = p * p;
  for (int down = top; r <= most && down >= r; --down) {
    if (down <= most) sum.alone += groups[down] * p;
    if (down <= most && down > 1) sum.twin += groups[down] * q;
    p = 1 - p * ratio[down] / odds;
    q = p - q * ratio[down] / odds;
  }
  return sum;
}

// The expected shared groups of two nodes, by Aires's (1999) identity for joint
// inclusion probabilities.
double together(const Expectation& a, const Expectation& b) {
  if (a.focal || b.focal) return a.alone + b.alone;
  if (a.odds == 0 || b.odds == 0) return 0;
  const double sum =
      std::max(a.odds, b.odds) < kEqualOdds * std::min(a.odds, b.odds)
          ? std::sqrt(std::max(a.twin, 0.0) * std::max(b.twin, 0.0))
          : (a.odds * b.alone - b.odds * a.alone) / (a.odds - b.odds);
  return std::clamp(sum, 0.0, std::max(0.0, std::min(a.alone, b.alone)));
}

// Writes to out[0], out[stride] and so on, for each of the stratum's nodes.
void expect_in(const Margins& margins, const Stratum& stratum, const Cell& cell,
               GroupValue value, Expectation* out, int stride,
               Runtime& runtime) {
  const int focal = margins.survey().focal_of(cell.context);
  std::vector<double> groups = cell.groups;
  for (int r = 0; r < size_of(groups); ++r) {
    const int size = r + (focal < 0 ? 0 : 1);
    groups[r] *= size > 1 ? value(size) : 0;
  }
  const int most = size_of(groups) - 1;
  Draw draw(runtime);
  draw.assign(margins.odds_in(stratum, cell));
  const std::vector<double>& odds = draw.weights();
  std::vector<double> ratio(
      1 + std::min(draw.available(), most + spare_sizes(odds, most)));
  draw.expand(size_of(ratio) - 1);
  for (int r = 1; r < size_of(ratio); ++r) {
    ratio[r] = std::exp(draw.log_sum(r) - draw.log_sum(r - 1));
  }
  const bool whole = size_of(ratio) > draw.available();
  for (int i = 0; i < size_of(odds); ++i, out += stride) {
    *out = odds[i] > 0 ? expect(odds[i], ratio, groups, whole) : Expectation();
    out->focal = stratum.nodes[i] == focal;
  }
}

// The hypergeometric variance of a pair's count, where the nodes have `first`
// and `second` sightings. The number of groups is that which gives the
// `expected` count.
double variance_of(double expected, double first, double second) {
  const double groups = first * second / std::max(expected, 1e-12);
  return groups <= 1 + 1e-9 ? 0
                            : std::max(0.0, expected * (1 - expected / first) *
                                                (1 - expected / second)) *
                                  groups / (groups - 1);
}

}  // namespace

Meetings expect_meetings(const Margins& margins, const Pairs& pairs,
                         GroupValue value, const std::vector<bool>& wanted,
                         Runtime& runtime) {
  std::vector<double> own(pairs.partners.size(), 0);  // in one stratum
  Meetings out{own, own};
  std::vector<int> place(margins.nodes(), -1);
  std::vector<Expectation> table;
  for (const Stratum& stratum : margins.strata()) {
    if (!wanted.empty() && !wanted[stratum.number]) continue;
    const int n = size_of(stratum.nodes);
    for (int i = 0; i < n; ++i) place[stratum.nodes[i]] = i;
    for (int from = 0; from < size_of(stratum.cells); from += kCellsAtOnce) {
      runtime.poll();
      const int cells = std::min(kCellsAtOnce, size_of(stratum.cells) - from);
      const bool last = from + cells == size_of(stratum.cells);
      table.resize(static_cast<std::size_t>(n) * cells);
      runtime.for_each(cells, 100.0 * n * cells, [&](int c) {
        expect_in(margins, stratum, stratum.cells[from + c], value,
                  table.data() + c, cells, runtime);
      });
      const auto sightings = [&](int i) {
        return stratum.seen[i] + stratum.watched[i];
      };
      const double work =
          10.0 * cells * n * static_cast<double>(own.size()) / pairs.nodes();
      runtime.for_each(n, work, [&](int i) {
        const int node = stratum.nodes[i];
        for (auto at = pairs.find(node, node); at < pairs.offsets[node + 1];
             ++at) {
          const int j = place[pairs.partners[at]];
          if (j < 0) continue;
          for (int c = 0; c < cells; ++c) {
            own[at] += together(table[i * cells + c], table[j * cells + c]);
          }
          if (!last) continue;
          out.variance[at] += variance_of(own[at], sightings(i), sightings(j));
          out.expected[at] += std::exchange(own[at], 0);
        }
      });
    }
    for (const int node : stratum.nodes) place[node] = -1;
  }
  return out;
}

// Two nodes are drawn together no more often than if they were independent, and
// Cauchy's inequality bounds that by their sums of squared chances.
Pairs likely_pairs(const Margins& margins, double least) {
  const std::vector<double>& squares = margins.squares();
  std::vector<int> order(margins.nodes()), from, to;
  std::iota(order.begin(), order.end(), 0);
  std::sort(order.begin(), order.end(),
            [&](int i, int j) { return squares[i] > squares[j]; });
  for (int a = 0; a < size_of(order); ++a) {
    for (int b = 0;
         b < a && squares[order[a]] * squares[order[b]] >= least * least; ++b) {
      from.push_back(std::min(order[a], order[b]));
      to.push_back(std::max(order[a], order[b]));
    }
  }
  return {margins.nodes(), from, to};
}

// A node's expected counts with all others sum to its expected sightings in
// company. The loadings are solved for those sums, which is exact for groups of
// two.
Loadings find_loadings(const Margins& margins, Runtime& runtime) {
  Loadings out;
  Draw draw(runtime);
  std::vector<double> sums, unused;
  int number = 0;
  for (const Stratum& stratum : margins.strata()) {
    for (Cell cell : stratum.cells) {
      const int focal = margins.survey().focal_of(cell.context);
      std::fill_n(cell.groups.begin(), focal < 0 ? 2 : 1, 0);
      margins.chances(stratum, cell, draw, sums, unused);
      if (focal >= 0)
        sums[position_of(stratum.nodes, focal)] = total_of(cell.groups);
      if (total_of(sums) == 0) continue;
      const arma::vec wanted(sums);
      arma::vec loading = wanted / std::sqrt(arma::accu(wanted));
      for (int round = 0; round < 30; ++round) {
        loading = arma::sqrt(loading % wanted /
                             (arma::accu(loading) - loading + 1e-12));
      }
      for (int i = 0; i < size_of(sums); ++i) {
        if (sums[i] == 0) continue;
        out.cell.push_back(number);
        out.node.push_back(stratum.nodes[i]);
        out.value.push_back(loading[i]);
      }
      ++number;
    }
  }
  return out;
}

}  // namespace hubmodel::chance
