#include "core/given/search/result.h"

#include <algorithm>
#include <cmath>

#include "core/given/search/reference.h"
#include "core/support/numbers.h"

namespace hubmodel::given {
namespace {

// Up to this many nodes, inclusion probabilities are summed over every possible
// size, and are exact.
constexpr int kFewNodes = 40;
// See Draw::chances().
constexpr int kFinalSpareSizes = 8;

// Sets each component's `joins`, and returns their weights. `groups` are the
// numbers in each context.
std::vector<double> find_shares(Parameters& parameters, const Survey& survey,
                                const std::vector<double>& groups, int largest,
                                Runtime& runtime) {
  const Predictor model(parameters, survey, runtime);
  const Baseline& baseline = model.baseline;
  const bool few = baseline.nodes() <= kFewNodes;
  const int reach = few ? baseline.nodes()
                        : std::min(baseline.nodes(), largest + largest / 4 + 3);
  arma::mat by_size(reach + 1, groups.size());
  for (int c = 0; c < size_of(groups); ++c) {
    for (int size = 0; size <= reach; ++size) {
      by_size.at(size, c) = groups[c] * std::exp(model.log_size(size, c));
    }
  }
  by_size /= arma::accu(by_size);

  std::vector<double> rho(model.components(), 0);
  const double work = 1e3 * static_cast<double>(by_size.n_elem) * size_of(rho);
  runtime.for_each(size_of(rho), work, [&](int k) {
    Component& component = parameters.components[k];
    const int own = component.fixed();
    const int entries = component.entries(baseline.pools());
    Draw draw(runtime);
    std::vector<double> draws(reach + 1), first(entries), second(entries);
    std::vector<double> copies(entries, 1), joins(entries, 0);
    for (int setting = 0; setting < baseline.settings(); ++setting) {
      const int c = baseline.context_of(setting);
      if (model.presence(k, c) == 0) continue;
      int most = -1;
      std::fill(draws.begin(), draws.end(), 0);
      for (int size = own; size <= reach; ++size) {
        if (baseline.setting(c, size) != setting) continue;
        most = size - own;
        rho[k] += draws[most] = by_size.at(size, c) * model.chance(k, size, c);
      }
      if (most < 0) continue;
      model.fill(draw, k, setting);
      draw.chances(draws.data(), most, few ? kFewNodes : kFinalSpareSizes,
                   first.data(), second.data());
      for (int i = 0; i < entries; ++i) {
        joins[i] += draw.copies(i) * first[i];
        copies[i] = std::max(copies[i], draw.copies(i));
      }
    }
    for (int i = 0; i < entries; ++i) {
      joins[i] =
          std::min(1.0, joins[i] / (copies[i] * std::max(rho[k], 1e-300)));
    }
    component.joins = std::move(joins);
  });
  return rho;
}

}  // namespace

void conclude(State& state, bool polish, Result& result) {
  const Layout& layout = state.layout();
  const LiftGrid& grid = state.grid();
  result.searched = {{},
                     state.baseline().popularity().log_base,
                     {grid.weight, grid.weight + grid.points + 1},
                     state.baseline().popularity().slope};
  if (polish) state.polish();
  if (result.null_is_crowd) state.null_to_crowd();
  result.parameters = state.parameters(find_references(state, result.parties));
  result.prior = state.grid();
  std::vector<double> groups(layout.survey.contexts(), 0);
  int largest = 0;
  for (const Run& cell : layout.cells()) {
    groups[cell.context] +=
        arma::accu(state.fresh().subvec(cell.first, cell.last - 1));
    largest = std::max(largest, cell.size);
  }
  result.rho = find_shares(result.parameters, layout.survey, groups, largest,
                           layout.runtime);
}

}  // namespace hubmodel::given
