// Converts between R's objects and the core's. R counts nodes from 1 and calls
// the null 0; the core counts from 0 and calls it -1.
#include <Rcpp.h>

#include <map>
#include <string>
#include <vector>

#include "core/em.h"
#include "core/estep.h"
#include "core/estimate.h"
#include "core/sample.h"

namespace {

using hubmodel::Runtime;
using Rcpp::as;
using Rcpp::List;
using Rcpp::Named;

std::vector<int> from_r(const Rcpp::IntegerVector& numbers) {
  std::vector<int> shifted(numbers.begin(), numbers.end());
  for (int& x : shifted) x = x == NA_INTEGER ? hubmodel::kUnknown : x - 1;
  return shifted;
}

Rcpp::IntegerVector to_r(const std::vector<int>& numbers) {
  Rcpp::IntegerVector shifted(numbers.begin(), numbers.end());
  for (int& x : shifted) ++x;
  return shifted;
}

Rcpp::NumericVector to_r(const arma::vec& x) {
  return Rcpp::NumericVector(x.begin(), x.end());
}

Rcpp::NumericMatrix to_r(const arma::mat& x) {
  return {static_cast<int>(x.n_rows), static_cast<int>(x.n_cols), x.begin()};
}

// Spreads one value a distinct group back over the caller's groups.
template <class Vector, class Values>
Vector unmerge(const hubmodel::Groups& groups, const Values& values) {
  Vector spread(groups.merged().size());
  auto out = spread.begin();
  for (const int g : groups.merged()) *out++ = values[g];
  return spread;
}

hubmodel::RawGroups raw_groups(const List& x) {
  return {as<int>(x["n_nodes"]), as<std::vector<int>>(x["offsets"]),
          from_r(x["members"]), from_r(x["labels"])};
}

hubmodel::Model as_model(const List& x) {
  Rcpp::NumericMatrix a = x["A"];
  const arma::mat view(a.begin(), a.nrow(), a.ncol(), false, true);
  return {from_r(x["hubs"]), arma::vec(as<std::vector<double>>(x["rho"])),
          view.t()};
}

hubmodel::Request as_request(const List& x) {
  using hubmodel::Method;
  const std::map<std::string, Method> methods = {
      {"em", Method::kEm},
      {"profile", Method::kProfile},
      {"shrinkage", Method::kShrinkage},
      {"penalty", Method::kPenalty},
      {"evidence", Method::kEvidence}};
  hubmodel::Request request;
  request.method = methods.at(as<std::string>(x["method"]));
  request.hubs = from_r(x["hubs"]);
  request.lambda = as<std::vector<double>>(x["lambda"]);
  request.parameter_cost = x["parameter_cost"];
  hubmodel::Settings& settings = request.settings;
  settings.starts = x["starts"];
  settings.max_iter = x["max_iter"];
  settings.tol = x["tol"];
  settings.accelerate = x["accelerate"];
  settings.symmetric = x["symmetric"];
  settings.seed = as<int>(x["seed"]);
  if (!Rf_isNull(x["start"])) settings.start = as_model(x["start"]);
  return request;
}

Runtime as_runtime(const List& x) {
  const Rcpp::Function report = x["report"];
  return {as<int>(x["threads"]),
          as<bool>(x["portable"]) ? hubmodel::portable_kernel()
                                  : hubmodel::fastest_kernel(),
          [report](double done) {
            Rcpp::checkUserInterrupt();
            report(done);
          }};
}

List to_r(const hubmodel::RawGroups& raw) {
  return List::create(Named("offsets") = raw.offsets,
                      Named("members") = to_r(raw.members));
}

List to_r(const hubmodel::Selection& result) {
  List path;
  for (const hubmodel::Step& step : result.path) {
    path.push_back(List::create(
        Named("hubs") = to_r(step.hubs), Named("loglik") = step.loglik,
        Named("score") = step.score, Named("lambda") = step.lambda));
  }
  const hubmodel::Fit& fit = result.fit;
  return List::create(
      Named("hubs") = to_r(fit.model.hubs), Named("rho") = to_r(fit.model.rho),
      Named("A") = to_r(arma::mat(fit.model.A.t())),
      Named("objective") = fit.objective, Named("trace") = fit.trace,
      Named("iterations") = fit.iterations, Named("converged") = fit.converged,
      Named("prior") = to_r(fit.prior), Named("path") = path,
      Named("chosen") = result.chosen + 1);
}

}  // namespace

// [[Rcpp::export(rng = false)]]
Rcpp::List core_pack(const Rcpp::IntegerVector& group,
                     const Rcpp::IntegerVector& node, int groups) {
  return to_r(hubmodel::pack_pairs(from_r(group), from_r(node), groups));
}

// [[Rcpp::export(rng = false)]]
bool core_well_formed(const Rcpp::List& data) {
  return raw_groups(data).well_formed();
}

// [[Rcpp::export(rng = false)]]
Rcpp::List core_estimate(const Rcpp::List& data, const Rcpp::List& request,
                         const Rcpp::List& host) {
  Runtime runtime = as_runtime(host);
  const hubmodel::Groups groups(raw_groups(data), {}, runtime);
  const hubmodel::Selection result =
      hubmodel::estimate(groups, as_request(request), runtime);
  List out = to_r(result);
  if (!result.fit.labels.empty()) {
    out["labels"] = Rcpp::IntegerVector(
        unmerge<Rcpp::IntegerVector>(groups, result.fit.labels) + 1);
  }
  return out;
}

// [[Rcpp::export(rng = false)]]
Rcpp::List core_bootstrap(const Rcpp::List& data, const Rcpp::List& request,
                          const std::vector<int>& seeds,
                          const Rcpp::List& host) {
  Runtime runtime = as_runtime(host);
  const std::vector<hubmodel::Replicate> replicates =
      hubmodel::bootstrap(raw_groups(data), as_request(request),
                          {seeds.begin(), seeds.end()}, runtime);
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
  hubmodel::EStep estep(groups, parameters.hubs, runtime);
  estep.expect(parameters);
  const int rows = posterior ? static_cast<int>(groups.merged().size()) : 0;
  Rcpp::NumericMatrix table(rows, estep.components());
  for (int k = 0; posterior && k < estep.components(); ++k) {
    runtime.poll();
    table.column(k) = unmerge<Rcpp::NumericVector>(
        groups, estep.posteriors_of(std::vector<int>(groups.count(), k)));
  }
  const std::vector<int> best = estep.best_components();
  return List::create(
      Named("loglik") =
          unmerge<Rcpp::NumericVector>(groups, estep.group_loglik()),
      Named("best") =
          Rcpp::IntegerVector(unmerge<Rcpp::IntegerVector>(groups, best) + 1),
      Named("probability") =
          unmerge<Rcpp::NumericVector>(groups, estep.posteriors_of(best)),
      Named("posterior") = table);
}

// [[Rcpp::export(rng = false)]]
Rcpp::List core_sample(const Rcpp::List& model,
                       const Rcpp::IntegerVector& components, int seed,
                       const Rcpp::List& host) {
  Runtime runtime = as_runtime(host);
  return to_r(hubmodel::sample_groups(as_model(model), from_r(components), seed,
                                      runtime));
}

// [[Rcpp::export(rng = false)]]
Rcpp::NumericMatrix core_pairs(const Rcpp::List& data, const Rcpp::List& host) {
  Runtime runtime = as_runtime(host);
  const hubmodel::Groups groups(raw_groups(data), {}, runtime);
  Rcpp::NumericMatrix pairs(groups.nodes(), groups.nodes());
  for (int j = 0; j < groups.nodes(); ++j) {
    runtime.report(static_cast<double>(j) / groups.nodes());
    pairs.column(j) = to_r(groups.companions(j));
  }
  return pairs;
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
                      Named("openmp") = Runtime::has_openmp(),
                      Named("processors") = Runtime::processors());
}
