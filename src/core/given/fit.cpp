#include "core/given/fit.h"

#include <algorithm>
#include <cmath>

#include "core/support/numbers.h"

namespace hubmodel::given {
namespace {

// With so few nodes, the shares are summed over every size, and are exact.
constexpr int kFewNodes = 40;
constexpr int kFinalSpareSizes = 8;

}  // namespace

void conclude(State& state, const HubSet& rivals, bool polish, Result& result) {
  const Layout& layout = state.layout();
  result.stand_ins = state.stand_ins(rivals);
  if (polish) state.polish();
  result.follows = state.follows();
  result.parameters = state.parameters();
  result.prior = state.grid();
  std::vector<double> groups(layout.design.contexts(), 0);
  int largest = 0;
  for (const Run& cell : layout.cells()) {
    groups[cell.context] +=
        arma::accu(state.fresh().subvec(cell.first, cell.last - 1));
    largest = std::max(largest, cell.size);
  }
  const Setting setting(result.parameters, layout.design, layout.runtime);
  result.shares = find_shares(setting, groups, largest, layout.runtime);
}

std::vector<Shares> find_shares(const Setting& setting,
                                const std::vector<double>& groups, int largest,
                                Runtime& runtime) {
  const Baseline& baseline = setting.baseline;
  const bool few = baseline.nodes() <= kFewNodes;
  const int reach = few ? baseline.nodes()
                        : std::min(baseline.nodes(), largest + largest / 4 + 3);
  arma::mat by_size(reach + 1, groups.size());
  for (int c = 0; c < size_of(groups); ++c) {
    for (int size = 0; size <= reach; ++size) {
      by_size.at(size, c) = groups[c] * std::exp(setting.log_size(size, c));
    }
  }
  by_size /= arma::accu(by_size);

  std::vector<Shares> shares(setting.components());
  const double work =
      1e3 * static_cast<double>(by_size.n_elem) * size_of(shares);
  runtime.for_each(size_of(shares), work, [&](int k) {
    const int own = k == 0 ? 0 : 1;
    const int entries =
        setting.parameters.components[k].entries(baseline.pools());
    Urn urn(runtime);
    std::vector<double> draws(reach + 1), first(entries), second(entries);
    std::vector<double> copies(entries, 1);
    Shares& row = shares[k];
    row.joins.assign(entries, 0);
    for (int c = 0; c < size_of(groups); ++c) {
      if (baseline.presence(c, setting.hub(k)) == 0) continue;
      for (int size = own; size <= reach; ++size) {
        draws[size - own] = by_size.at(size, c) * setting.chance(k, size, c);
        row.rho += draws[size - own];
      }
      setting.fill(urn, k, c);
      urn.chances(draws.data(), reach - own, kFinalSpareSizes, first.data(),
                  second.data());
      for (int i = 0; i < entries; ++i) {
        row.joins[i] += urn.copies(i) * first[i];
        copies[i] = std::max(copies[i], urn.copies(i));
      }
    }
    for (int i = 0; i < entries; ++i) {
      row.joins[i] =
          std::min(1.0, row.joins[i] / (copies[i] * std::max(row.rho, 1e-300)));
    }
  });
  return shares;
}

}  // namespace hubmodel::given
