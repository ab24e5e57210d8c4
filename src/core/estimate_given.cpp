#include "core/estimate_given.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <optional>
#include <utility>

#include "core/modelled/estep.h"
#include "core/modelled/evidence.h"

namespace hubmodel {
namespace {

using given::State;

// The paper's model is dense. It is asked only where its table has no more than
// this many cells for each pair of a candidate and a member of its groups.
constexpr double kCellsPerPair = 2;
// Data from the paper's model fail a check this wide once in several hundred.
constexpr double kSizeErrors = 3;
// The paper's Theorem 2 needs two followers to identify a hub. Its model can
// otherwise explain why no group is empty by making every node a hub.
constexpr int kFollowersPerHub = 2;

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
// would if members joined independently with the chances in `model`, to within
// kSizeErrors standard errors.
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
  return freedom > 0 && std::abs(std::log(seen / expected)) <=
                            kSizeErrors * std::sqrt(2 / freedom);
}

bool hub_sizes_fit(const State& state) {
  const Groups& groups = state.layout().groups;
  const int count = size_of(state.parties());
  Model model{{kNull}, {}, arma::mat(groups.nodes(), count, arma::fill::zeros)};
  std::vector<arma::vec> shares(count);
  for (int k = 1; k < count; ++k) {
    const given::Party& party = state.parties()[k];
    model.hubs.push_back(party.hub());
    shares[k] = arma::vec(party.share);
    for (int i = 0; i < size_of(party.count); ++i) {
      model.A(party.shape->nodes[i], k) =
          party.count[i] / (party.sizes.total + 1e-9);
    }
  }
  return sizes_fit(model, shares, groups, 1);
}

// The log marginal likelihood of the sizes, near enough.
double log_sizes(const Groups& groups) {
  const std::vector<double> counts = size_counts(groups);
  const std::vector<double> log_size =
      given::smooth_sizes(counts, groups.nodes());
  return std::inner_product(counts.begin(), counts.end(), log_size.begin(),
                            0.0);
}

// Where the paper's model holds, sizes and frequencies say who the small hubs
// are. It gets a say only once there are hubs given sizes, if the sizes pass
// for its own, if its evidence is as high, and if it leaves kFollowersPerHub
// other nodes for each hub.
std::optional<Model> papers_choice(given::Search& search,
                                   const Request& request, Runtime& runtime) {
  const State& state = search.best();
  const Groups& groups = state.layout().groups;
  const double cells = 1.0 * size_of(request.hubs) * groups.nodes();
  if (state.party_count() == 0 || state.free_count() > 0 ||
      request.survey.contexts() > 1 ||
      cells > kCellsPerPair * pass_work(groups, request.hubs) ||
      !hub_sizes_fit(state)) {
    return std::nullopt;
  }
  Fit fit =
      select_by_evidence(groups, search.shortlist(), size_of(request.hubs) - 1,
                         false, request.settings, runtime)
          .fit;
  const double bar = search.score(state) + state.log_integral() +
                     log_sizes(groups) - kSlack * groups.total();
  const int hubs = size_of(fit.model.hubs) - 1;
  if (fit.objective < bar || kFollowersPerHub * hubs > groups.nodes() - hubs ||
      !sizes_fit(fit.model, shares_under(fit.model, groups, runtime), groups,
                 0)) {
    return std::nullopt;
  }
  return std::move(fit.model);
}

given::Start start_under(const Model& model, const Groups& groups,
                         Runtime& runtime) {
  const std::vector<arma::vec> shares = shares_under(model, groups, runtime);
  std::vector<given::Seed> seeds;
  for (int k = 0; k < size_of(shares); ++k) {
    const int hub = model.hubs[k];
    const Slots slots = groups.slots(hub);
    seeds.push_back({hub,
                     hub,
                     {slots.groups, slots.groups + slots.count},
                     {shares[k].begin(), shares[k].end()},
                     {}});
  }
  return {std::move(seeds), {}, {}};
}

// From the raw groups to the distinct ones.
given::Start merged(given::Start start, const Groups& groups) {
  for (given::Seed& seed : start.seeds) {
    std::map<int, double> shares;
    for (int i = 0; i < size_of(seed.groups); ++i) {
      const int g = groups.merged()[seed.groups[i]];
      if (g >= 0) shares[g] = seed.shares[i];
    }
    seed.groups.clear();
    seed.shares.clear();
    for (const auto& [g, share] : shares) {
      seed.groups.push_back(g);
      seed.shares.push_back(share);
    }
  }
  return start;
}

// A search begins with the candidates that met some node twice, as a hub and
// its follower would. There cannot be more parties than groups, so it takes no
// more than that, the most frequent. It can add the others later.
HubSet first_hubs(const Request& request, const given::Layout& layout) {
  if (request.method != Method::kEvidence) return request.hubs;
  const Groups& groups = layout.groups;
  HubSet hubs = request.hubs;
  layout.runtime.for_ranges(size_of(hubs), 10.0 * groups.memberships(),
                            [&](int first, int last) {
                              for (int k = std::max(first, 1); k < last; ++k) {
                                if (!layout.meets_twice(hubs[k]))
                                  hubs[k] = kNull;
                              }
                            });
  hubs.erase(std::remove(hubs.begin() + 1, hubs.end(), kNull), hubs.end());
  std::stable_sort(hubs.begin() + 1, hubs.end(), [&](int a, int b) {
    return groups.frequency()[a] > groups.frequency()[b];
  });
  hubs.resize(std::min(size_of(hubs), groups.count() + 1));
  std::sort(hubs.begin(), hubs.end());
  return hubs;
}

State first_state(const State& empty, const Request& request) {
  const given::Layout& layout = empty.layout();
  if (request.from)
    return empty.started_at(merged(*request.from, layout.groups));
  const std::optional<Model>& start = request.settings.start;
  return start ? empty.started_at(
                     start_under(*start, layout.groups, layout.runtime))
               : empty.with_hubs(first_hubs(request, layout));
}

// Returns whether the paper's model chose other hubs.
bool consult(given::Search& search, const State& empty,
             const Request& request) {
  const State& best = search.best();
  Runtime& runtime = empty.layout().runtime;
  const std::optional<Model> model = papers_choice(search, request, runtime);
  const auto has_party = [&](int hub) { return best.find(hub) >= 0; };
  if (!model ||
      (model->hubs.size() == best.parties().size() &&
       std::all_of(model->hubs.begin(), model->hubs.end(), has_party))) {
    return false;
  }
  search.adopt(
      empty.started_at(start_under(*model, empty.layout().groups, runtime)));
  return true;
}

// Crowds that are added to named hubs one at a time can settle badly. A
// selection starts from many parties, and its fit will do if it has these hubs.
std::optional<State> as_selected(const State& empty, Request request) {
  if (!request.crowds || request.from || request.settings.start ||
      !empty.layout().groups.labels().empty()) {
    return std::nullopt;
  }
  const HubSet named = std::exchange(request.hubs, request.rivals);
  request.method = Method::kEvidence;
  const given::Scope scope{request.rivals, request.seeds, true, false,
                           request.attendance};
  given::Search search(empty, scope, request.settings, false);
  search.eliminate(first_state(empty, request));
  search.improve(request.quick);
  HubSet hubs = {kNull};
  for (const given::Finding& finding : describe(search.best(), scope))
    hubs.push_back(finding.hub);
  search.best().label(hubs);
  std::sort(hubs.begin(), hubs.end());
  hubs.erase(std::unique(hubs.begin(), hubs.end()), hubs.end());
  if (hubs != named) return std::nullopt;
  return std::move(search.best());
}

}  // namespace

given::Result estimate_given(const RawGroups& raw, const Groups& groups,
                             const Request& request, Runtime& runtime) {
  const chance::Baseline first(chance::first_popularity(groups, request.survey),
                               request.survey, runtime);
  const given::Layout layout(groups, first, runtime);
  const bool selection = request.method == Method::kEvidence;
  const given::Scope scope{request.rivals,
                           request.crowds ? request.seeds : request.rivals,
                           request.crowds, !selection, request.attendance};
  const State empty(raw, layout, first);
  const bool estimates = request.detail >= Detail::kEstimates;
  given::Search search(empty, scope, request.settings, estimates);
  given::Result result;
  if (selection && !request.from) {
    search.eliminate(first_state(empty, request));
  } else {
    std::optional<State> selected = as_selected(empty, request);
    search.adopt(selected ? std::move(*selected) : first_state(empty, request));
  }
  if (selection || request.crowds) search.improve(request.quick);
  if (selection && request.sizes == Sizes::kAuto && raw.times.empty()) {
    result.consulted = consult(search, empty, request);
  }
  result.chosen = search.finish(result, result.path);
  if (!selection) result.path.clear();

  State& best = search.best();
  result.gain =
      best.party_count() > 0 ? search.score(best) - search.empty_score() : 0;
  result.lead = search.lead();
  if (selection && estimates && best.party_count() == 0)
    result.misses = search.misses();
  result.parties = given::confirm(best, scope);
  result.freedom = count_parameters(best, result.parties);
  if (request.detail == Detail::kAll) {
    // A hub's rivals need not be candidates.
    given::Scope anyone = scope;
    anyone.candidates = request.seeds;
    assess(best, anyone, result.parties);
  }
  const std::optional<given::Finding> community =
      request.crowds ? given::null_community(best, result.parties)
                     : std::nullopt;
  result.null_is_crowd = community.has_value();
  if (community) result.parties.push_back(*community);
  if (community && !result.path.empty()) ++result.path[result.chosen].crowds;
  if (estimates) conclude(best, request.settings.max_iter > 0, result);
  return result;
}

}  // namespace hubmodel
