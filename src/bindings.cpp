// The functions that R calls. They convert, call the core, and convert back.
#include <climits>
#include <string>
#include <utility>
#include <vector>

#include "convert.h"
#include "core/chance/shuffle.h"
#include "core/complete.h"
#include "core/given/fitted/evaluate.h"
#include "core/given/fitted/report.h"
#include "core/given/fitted/sample.h"
#include "core/initiators/initiators.h"
#include "core/modelled/em.h"
#include "core/modelled/estep.h"
#include "core/modelled/sample.h"

using namespace bindings;

// [[Rcpp::export(rng = false)]]
Rcpp::List core_estimate(const Rcpp::List& data, const Rcpp::List& request,
                         const Rcpp::List& host) {
  Runtime runtime = as_runtime(host);
  return to_r(hubmodel::estimate(raw_groups(data), {},
                                 as_request(request, data), runtime));
}

// [[Rcpp::export(rng = false)]]
Rcpp::List core_bootstrap(const Rcpp::List& data, const Rcpp::List& request,
                          const Rcpp::List& units,
                          const std::vector<int>& seeds,
                          const Rcpp::List& host) {
  Runtime runtime = as_runtime(host);
  require(Rf_length(units["of_group"]) == Rf_length(data["offsets"]) - 1);
  const std::vector<hubmodel::Replicate> replicates = hubmodel::bootstrap(
      raw_groups(data),
      {indices(units["of_group"], Rf_length(units["stratum"])),
       from_r(units["stratum"]), units["share"]},
      as_request(request, data), {seeds.begin(), seeds.end()}, runtime);
  List out(replicates.size());
  for (R_xlen_t i = 0; i < out.size(); ++i) {
    const hubmodel::Replicate& replicate = replicates[i];
    out[i] = replicate.failure.empty()
                 ? List::create(Named("value") = to_r(replicate.result))
                 : List::create(Named("failure") = replicate.failure);
  }
  return out;
}

// [[Rcpp::export(rng = false)]]
Rcpp::List core_evaluate(const Rcpp::List& data, const Rcpp::List& model,
                         bool posterior, const Rcpp::List& host) {
  Runtime runtime = as_runtime(host);
  const hubmodel::Groups groups(raw_groups(data), {}, runtime);
  const hubmodel::Model parameters = as_model(model);
  require(static_cast<int>(parameters.A.n_rows) == groups.nodes());
  hubmodel::EStep estep(groups, parameters.hubs, runtime);
  estep.expect(parameters);
  const int rows = posterior ? static_cast<int>(groups.merged().size()) : 0;
  Rcpp::NumericMatrix table(rows, estep.components());
  for (int k = 0; posterior && k < estep.components(); ++k) {
    runtime.poll();
    const std::vector<double> column = groups.unmerge(
        estep.posteriors_of(std::vector<int>(groups.count(), k)));
    std::copy(column.begin(), column.end(), table.column(k).begin());
  }
  const std::vector<int> best = estep.best_components();
  return List::create(
      Named("loglik") = groups.unmerge(estep.group_loglik()),
      Named("best") = to_r(groups.unmerge(best)),
      Named("probability") = groups.unmerge(estep.posteriors_of(best)),
      Named("posterior") = table);
}

// [[Rcpp::export(rng = false)]]
std::vector<double> core_size_chances(const Rcpp::List& model, int most,
                                      const Rcpp::List& host) {
  Runtime runtime = as_runtime(host);
  return hubmodel::log_size_chances(as_model(model), most, runtime);
}

// [[Rcpp::export(rng = false)]]
Rcpp::List core_evaluate_given(const Rcpp::List& data, const Rcpp::List& model,
                               const Rcpp::IntegerVector& classes,
                               bool posterior, const Rcpp::List& host) {
  namespace given = hubmodel::given;
  Runtime runtime = as_runtime(host);
  const hubmodel::RawGroups raw = raw_groups(data);
  const hubmodel::Survey survey = as_survey(data);
  const given::Parameters parameters = as_parameters(model);
  const hubmodel::Groups groups(raw, {}, runtime);
  require(hubmodel::size_of(parameters.popularity.pool) == raw.nodes &&
          classes.size() == hubmodel::size_of(parameters.components));
  const given::Predictor predictor(parameters, survey, runtime);
  const std::vector<given::Score> scores = given::evaluate(
      predictor, raw, {groups, predictor.baseline, parameters.bins, runtime},
      indices(classes, INT_MAX));
  const int n = raw.count();
  std::vector<double> loglik(n), log_size(n), probability(n, 0), repeated(n),
      chances;
  std::vector<int> best(n), forerunner(n), rows, columns;
  for (int g = 0; g < n; ++g) {
    const given::Score& score = scores[groups.merged()[g]];
    loglik[g] = score.loglik;
    log_size[g] = score.log_size;
    repeated[g] = score.repeated;
    best[g] = score.best;
    forerunner[g] = score.forerunner;
    for (const auto& [k, chance] : score.posterior) {
      if (k == score.best) probability[g] = chance;
      if (!posterior) continue;
      rows.push_back(g);
      columns.push_back(k);
      chances.push_back(chance);
    }
  }
  return List::create(
      Named("loglik") = loglik, Named("log_size") = log_size,
      Named("best") = to_r(best), Named("probability") = probability,
      Named("repeated") = repeated, Named("forerunner") = to_r(forerunner),
      Named("posterior") = List::create(Named("group") = to_r(rows),
                                        Named("class") = to_r(columns),
                                        Named("chance") = chances));
}

// The entries of each class of parties: for those `nodes`, or if `listed`, for
// the nodes that have met it. A party whose class is NA is left out.
// [[Rcpp::export(rng = false)]]
Rcpp::List core_report(const Rcpp::List& model,
                       const Rcpp::IntegerVector& classes,
                       const std::vector<double>& weights, int n_classes,
                       const Rcpp::IntegerVector& nodes, bool listed) {
  namespace given = hubmodel::given;
  const given::Parameters parameters = as_parameters(model);
  std::vector<std::vector<std::pair<int, double>>> parties(n_classes);
  const std::vector<int> own = indices(classes, n_classes, hubmodel::kUnknown);
  const std::vector<int> wanted =
      indices(nodes, hubmodel::size_of(parameters.popularity.pool));
  require(own.size() == parameters.components.size() &&
          weights.size() == own.size());
  for (int k = 0; k < classes.size(); ++k) {
    if (own[k] >= 0) parties[own[k]].emplace_back(k, weights[k]);
  }
  std::vector<int> in_pool, party, node;
  for (const int pool : parameters.popularity.pool) {
    if (pool >= hubmodel::size_of(in_pool)) in_pool.resize(pool + 1, 0);
    ++in_pool[pool];
  }
  std::vector<double> joins, lift, follows, size;
  for (int k = 0; k < n_classes; ++k) {
    const given::Report report(parameters, parties[k],
                               hubmodel::size_of(in_pool));
    const auto put = [&](const given::Entry& entry) {
      joins.push_back(entry.joins);
      lift.push_back(entry.lift);
      follows.push_back(entry.follows);
      if (listed) party.push_back(k);
      if (listed) node.push_back(entry.node);
    };
    if (listed)
      std::for_each(report.listed().begin(), report.listed().end(), put);
    for (const int j : wanted) put(report.of(j));
    size.push_back(report.size(in_pool));
  }
  return List::create(Named("k") = to_r(party), Named("j") = to_r(node),
                      Named("estimate") = joins, Named("lift") = lift,
                      Named("follows") = follows, Named("size") = size);
}

// [[Rcpp::export(rng = false)]]
Rcpp::List core_complete(const Rcpp::List& data, const Rcpp::List& model,
                         bool given, int top, const Rcpp::List& mix,
                         const Rcpp::List& host) {
  Runtime runtime = as_runtime(host);
  const hubmodel::RawGroups raw = raw_groups(data);
  hubmodel::Blend blend{nullptr, mix["share"], mix["hidden"]};
  std::optional<hubmodel::Companions> companions;
  if (blend.share > 0) {
    blend.companions = &companions.emplace(
        hubmodel::Groups(raw_groups(mix["data"]), {}, runtime), runtime);
  }
  const hubmodel::Completions out =
      given ? hubmodel::complete(
                  hubmodel::given::Predictor(as_parameters(model),
                                             as_survey(data), runtime),
                  raw, top, blend, runtime)
            : hubmodel::complete(as_model(model), raw, top, runtime);
  return List::create(Named("chance") = to_r(out.chance),
                      Named("nodes") = to_r(
                          std::vector<int>(out.nodes.begin(), out.nodes.end())),
                      Named("log_total") = out.log_total);
}

// [[Rcpp::export(rng = false)]]
Rcpp::List core_sample_given(const Rcpp::List& frame, const Rcpp::List& model,
                             int seed, const Rcpp::List& host) {
  Runtime runtime = as_runtime(host);
  const hubmodel::given::Drawn drawn = hubmodel::given::sample_groups(
      {as_parameters(model), as_survey(frame), runtime}, raw_groups(frame),
      seed, runtime);
  List out = to_r(drawn.groups);
  out["components"] = to_r(drawn.components);
  return out;
}

// [[Rcpp::export(rng = false)]]
Rcpp::List core_initiators(const Rcpp::List& data, const Rcpp::List& host) {
  Runtime runtime = as_runtime(host);
  const hubmodel::Initiators found =
      hubmodel::find_initiators(raw_groups(data), runtime);
  return List::create(
      Named("probability") = found.probability, Named("groups") = found.checked,
      Named("right") = found.right, Named("stated") = found.stated);
}

// [[Rcpp::export(rng = false)]]
Rcpp::List core_shuffle(const Rcpp::List& data, int seed,
                        const Rcpp::List& host) {
  Runtime runtime = as_runtime(host);
  return to_r(hubmodel::chance::shuffle_groups(raw_groups(data),
                                               as_survey(data), seed, runtime));
}

// [[Rcpp::export(rng = false)]]
Rcpp::List core_sample(const Rcpp::List& model,
                       const Rcpp::IntegerVector& components, int seed,
                       const Rcpp::List& host) {
  Runtime runtime = as_runtime(host);
  return to_r(hubmodel::sample_groups(
      as_model(model), indices(components, Rf_length(model["hubs"])), seed,
      runtime));
}

// Lets the tests compare the weight update with a general optimiser.
// [[Rcpp::export(rng = false)]]
Rcpp::NumericVector core_weights(const std::vector<double>& size,
                                 double penalty) {
  return to_r(hubmodel::penalised_weights(arma::vec(size), penalty));
}

// [[Rcpp::export(rng = false)]]
Rcpp::List core_build() {
  return List::create(Named("kernel") = hubmodel::fastest_kernel().name,
                      Named("processors") = Runtime::processors(),
                      Named("most_links") = hubmodel::given::kMostLinks);
}
