#include "core/estimate_given.h"

#include <algorithm>
#include <cmath>
#include <optional>
#include <utility>

#include "core/modelled/estep.h"
#include "core/modelled/evidence.h"
#include "core/search/evidence.h"

namespace hubmodel {
namespace {

using given::State;

// The paper's model is dense. It is asked only where its table has no more than
// this many cells for each pair of a candidate and a member of its groups.
constexpr double kCellsPerPair = 2;
// Sizes fit the paper's model if their variance is within so many standard
// errors of its own, or within this share.
constexpr double kErrors = 3;
constexpr double kTolerance = 0.15;
// The two evidences are approximate in different ways. Within this much for
// each group, they count as equal.
constexpr double kSlack = 0.05;

// Each component's posteriors under a model with the same groups.
std::vector<arma::vec> shares_under(const Model& model, const Groups& groups,
                                    Runtime& runtime) {
  EStep estep(groups, model.hubs, runtime);
  estep.expect(model);
  std::vector<arma::vec> shares(estep.components());
  for (int k = 0; k < estep.components(); ++k) shares[k] = estep.posteriors(k);
  return shares;
}

// Whether the sizes of the components' groups, from `first` on, vary as they
// would if members joined independently with the chances in `model`.
bool sizes_fit(const Model& model, const std::vector<arma::vec>& shares,
               const Groups& groups, int first) {
  double seen = 0;
  double expected = 0;
  double freedom = 0;
  for (int k = first; k < size_of(model.hubs); ++k) {
    const Slots slots = groups.slots(model.hubs[k]);
    double count = 0, sum = 0, squares = 0;
    for (int s = 0; s < slots.count; ++s) {
      const double share = groups.weights()[slots.groups[s]] * shares[k][s];
      const double size = groups.size(slots.groups[s]);
      count += share;
      sum += share * size;
      squares += share * size * size;
    }
    if (count <= 1) continue;
    seen += squares - sum * sum / count;
    expected += (count - 1) * arma::accu(model.A.col(k) % (1 - model.A.col(k)));
    freedom += count - 1;
  }
  return freedom > 0 &&
         std::abs(std::log(seen / expected)) <=
             std::max(kTolerance, kErrors * std::sqrt(2 / freedom));
}

bool hub_sizes_fit(const State& state) {
  const Groups& groups = state.layout().groups;
  const int count = size_of(state.rows());
  Model model{
      state.hubs(), {}, arma::mat(groups.nodes(), count, arma::fill::zeros)};
  std::vector<arma::vec> shares(count);
  for (int k = 1; k < count; ++k) {
    const given::Row& row = state.rows()[k];
    shares[k] = arma::vec(row.share);
    for (int i = 0; i < size_of(row.count); ++i) {
      model.A(row.shape->nodes[i], k) = row.count[i] / (row.sizes.total + 1e-9);
    }
  }
  return sizes_fit(model, shares, groups, 1);
}

// The log marginal likelihood of the sizes, near enough.
double log_sizes(const Groups& groups) {
  const std::vector<double> counts = given::size_counts(groups);
  const std::vector<double> log_size =
      given::smooth_sizes(counts, groups.nodes());
  return std::inner_product(counts.begin(), counts.end(), log_size.begin(),
                            0.0);
}

// Where the paper's model holds, sizes and frequencies say who the small hubs
// are. It gets a say only once there are hubs given sizes, if the sizes pass
// for its own, and if its evidence is as high.
std::optional<Model> papers_choice(const State& state, double evidence,
                                   const Request& request, Runtime& runtime) {
  const Groups& groups = state.layout().groups;
  const double cells = 1.0 * size_of(request.hubs) * groups.nodes();
  if (state.hubs().size() == 1 || request.design.contexts() > 1 ||
      cells > kCellsPerPair * pass_work(groups, request.hubs) ||
      !hub_sizes_fit(state)) {
    return std::nullopt;
  }
  Fit fit =
      select_by_evidence(groups, request.hubs, request.settings, runtime).fit;
  const double bar = evidence + state.log_integral() + log_sizes(groups) -
                     kSlack * groups.total();
  if (fit.objective < bar ||
      !sizes_fit(fit.model, shares_under(fit.model, groups, runtime), groups,
                 0)) {
    return std::nullopt;
  }
  return std::move(fit.model);
}

}  // namespace

given::Result estimate_given(const RawGroups& raw, const Groups& groups,
                             const Request& request, Runtime& runtime) {
  const given::Layout layout(groups, request.design, runtime);
  const State empty(raw, layout);
  const auto started_at = [&](const Model& model) {
    return empty.with_hubs(model.hubs, shares_under(model, groups, runtime));
  };
  const Settings& settings = request.settings;
  State first = settings.start
                    ? started_at(*settings.start)
                    : empty.with_hubs(request.first.empty() ? request.hubs
                                                            : request.first);
  given::Result result;
  Course& course = result;
  const auto finish = [&](State& state) {
    result.hubs = state.hubs();
    if (!request.brief)
      conclude(state, request.rivals, settings.max_iter > 0, result);
    return std::move(result);
  };
  if (request.method != Method::kEvidence) {
    course = first.converge(settings);
    return finish(first);
  }

  EvidenceSearch<State> search(request.hubs, runtime);
  search.eliminate(std::move(first));
  search.improve();
  course = search.best().converge(settings);
  if (request.sizes == Sizes::kAuto && raw.times.empty()) {
    const std::optional<Model> model = papers_choice(
        search.best(), search.score(search.best()), request, runtime);
    result.consulted = model && model->hubs != search.best().hubs();
    if (result.consulted) {
      search.adopt(started_at(*model));
      course = search.best().converge(settings);
    }
  }
  result.chosen = search.finish(course, result.path);
  return finish(search.best());
}

}  // namespace hubmodel
