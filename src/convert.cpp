#include "convert.h"

#include <map>
#include <string>

namespace bindings {
namespace {

using hubmodel::size_of;
namespace given = hubmodel::given;

std::vector<double> numbers(SEXP x) { return as<std::vector<double>>(x); }

arma::mat as_matrix(Rcpp::NumericMatrix x) {
  return {x.begin(), static_cast<arma::uword>(x.nrow()),
          static_cast<arma::uword>(x.ncol())};
}

List with_course(List out, const hubmodel::Course& course,
                 const std::vector<hubmodel::Step>& steps, int chosen) {
  List path(steps.size());
  for (int i = 0; i < size_of(steps); ++i) {
    path[i] = List::create(
        Named("hubs") = to_r(steps[i].hubs), Named("loglik") = steps[i].loglik,
        Named("score") = steps[i].score, Named("lambda") = steps[i].lambda);
  }
  out["objective"] = course.objective;
  out["trace"] = course.trace;
  out["iterations"] = course.iterations;
  out["converged"] = course.converged;
  out["path"] = path;
  out["chosen"] = chosen + 1;
  return out;
}

List describe(const hubmodel::Selection& result) {
  const hubmodel::Fit& fit = result.fit;
  List out = List::create(Named("hubs") = to_r(fit.model.hubs),
                          Named("rho") = to_r(fit.model.rho),
                          Named("A") = to_r(arma::mat(fit.model.A.t())),
                          Named("prior") = to_r(fit.prior));
  if (!fit.labels.empty()) out["labels"] = to_r(fit.labels);
  return with_course(out, fit, result.path, result.chosen);
}

// The rows lie end to end. An entry is a node, or minus the number of a pool.
List describe_rows(const given::Result& result) {
  const given::Parameters& parameters = result.parameters;
  std::vector<int> offsets = {0};
  std::vector<int> entry;
  std::vector<double> lift, joins, follows;
  arma::mat weight(parameters.bins.count(), parameters.components.size());
  for (int k = 0; k < size_of(parameters.components); ++k) {
    const given::Component& component = parameters.components[k];
    const std::vector<double>& shares = result.shares[k].joins;
    for (int i = 0; i < size_of(shares); ++i) {
      const int past = i - size_of(component.nodes);
      entry.push_back(past < 0 ? component.nodes[i] + 1 : -past - 1);
      lift.push_back(k > 0 ? component.lift[i] : 0);
      follows.push_back(k > 0 ? result.follows[k][i] : NA_REAL);
    }
    joins.insert(joins.end(), shares.begin(), shares.end());
    offsets.push_back(size_of(entry));
    weight.col(k) = arma::vec(component.weight);
  }
  const given::Popularity& popularity = parameters.popularity;
  return List::create(
      Named("hubs") = to_r(result.hubs),
      Named("log_base") = popularity.log_base,
      Named("factor") = to_r(popularity.factor),
      Named("pool") = to_r(popularity.pool),
      Named("bins") = parameters.bins.starts,
      Named("log_size") = parameters.log_size, Named("weight") = to_r(weight),
      Named("offsets") = offsets, Named("entry") = entry, Named("lift") = lift,
      Named("joins") = joins, Named("follows") = follows,
      Named("links") = parameters.links.factor,
      Named("usual_gap") = parameters.links.usual_gap);
}

List describe(const given::Result& result) {
  List out = List::create(Named("hubs") = to_r(result.hubs),
                          Named("consulted") = result.consulted);
  if (!result.shares.empty()) {
    std::vector<double> rho, probability;
    std::vector<int> hub, node;
    for (const given::Shares& shares : result.shares) rho.push_back(shares.rho);
    for (const given::StandIn& stand_in : result.stand_ins) {
      hub.push_back(stand_in.hub);
      node.push_back(stand_in.node);
      probability.push_back(stand_in.probability);
    }
    const hubmodel::LiftGrid& grid = result.prior;
    out["rho"] = rho;
    out["given"] = describe_rows(result);
    out["stand_ins"] =
        List::create(Named("hub") = to_r(hub), Named("node") = to_r(node),
                     Named("probability") = probability);
    out["prior"] = List::create(
        Named("lift") = std::vector<double>(grid.lift, grid.lift + grid.points),
        Named("spread") = hubmodel::LiftGrid::kSpread,
        Named("weight") =
            std::vector<double>(grid.weight, grid.weight + grid.points + 1));
  }
  return with_course(out, result, result.path, result.chosen);
}

}  // namespace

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

hubmodel::RawGroups raw_groups(const List& data) {
  return {as<int>(data["n_nodes"]), as<std::vector<int>>(data["offsets"]),
          from_r(data["members"]),  from_r(data["labels"]),
          from_r(data["contexts"]), numbers(data["times"])};
}

hubmodel::Design as_design(const List& data) {
  if (Rf_isNull(data["design"])) return {};
  const List x = data["design"];
  return {as<int>(x["strata"]), from_r(x["stratum"]), from_r(x["series"]),
          numbers(x["time"]),   numbers(x["from"]),   numbers(x["to"])};
}

hubmodel::Model as_model(const List& x) {
  Rcpp::NumericMatrix a = x["A"];
  const arma::mat view(a.begin(), a.nrow(), a.ncol(), false, true);
  return {from_r(x["hubs"]), arma::vec(numbers(x["rho"])), view.t()};
}

given::Parameters as_parameters(const List& x) {
  given::Parameters parameters{
      {numbers(x["log_base"]), as_matrix(x["factor"]), from_r(x["pool"])},
      {as<std::vector<int>>(x["bins"])},
      numbers(x["log_size"]),
      {},
      {numbers(x["links"]), as<double>(x["usual_gap"])}};
  const std::vector<int> hubs = from_r(x["hubs"]);
  const Rcpp::IntegerVector offsets = x["offsets"];
  const Rcpp::IntegerVector entry = x["entry"];
  const Rcpp::NumericVector lift = x["lift"];
  const arma::mat weight = as_matrix(x["weight"]);
  parameters.components.resize(hubs.size());
  for (int k = 0; k < size_of(hubs); ++k) {
    given::Component& component = parameters.components[k];
    component.hub = hubs[k];
    component.weight.assign(weight.begin_col(k), weight.end_col(k));
    component.lift.assign(lift.begin() + offsets[k],
                          lift.begin() + offsets[k + 1]);
    for (int i = offsets[k]; i < offsets[k + 1]; ++i) {
      component.pooled = entry[i] < 0;
      if (!component.pooled) component.nodes.push_back(entry[i] - 1);
    }
  }
  return parameters;
}

hubmodel::Request as_request(const List& x, const List& data) {
  using hubmodel::Method;
  using hubmodel::Sizes;
  const std::map<std::string, Method> methods = {
      {"em", Method::kEm},
      {"profile", Method::kProfile},
      {"shrinkage", Method::kShrinkage},
      {"penalty", Method::kPenalty},
      {"evidence", Method::kEvidence}};
  const std::map<std::string, Sizes> sizes = {{"modelled", Sizes::kModelled},
                                              {"given", Sizes::kGiven},
                                              {"auto", Sizes::kAuto}};
  hubmodel::Request request;
  request.method = methods.at(as<std::string>(x["method"]));
  request.sizes = sizes.at(as<std::string>(x["sizes"]));
  request.hubs = from_r(x["hubs"]);
  request.rivals = from_r(x["rivals"]);
  request.first = from_r(x["first"]);
  request.brief = x["brief"];
  request.design = as_design(data);
  request.lambda = numbers(x["lambda"]);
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
            // Unlike Rcpp's own check, this lets a time limit arrive as an
            // error.
            Rcpp::unwindProtect([] {
              R_CheckUserInterrupt();
              return R_NilValue;
            });
            report(done);
          }};
}

List to_r(const hubmodel::RawGroups& raw) {
  return List::create(Named("offsets") = raw.offsets,
                      Named("members") = to_r(raw.members));
}

List to_r(const hubmodel::Estimate& result) {
  return std::visit([](const auto& held) { return describe(held); }, result);
}

}  // namespace bindings
