#include "convert.h"

#include <algorithm>
#include <map>
#include <stdexcept>
#include <string>

namespace bindings {
namespace {

using hubmodel::kNull, hubmodel::kUnknown, hubmodel::size_of;
namespace given = hubmodel::given;

std::vector<double> numbers(SEXP x) { return as<std::vector<double>>(x); }

List with_course(List out, const hubmodel::Course& course,
                 const std::vector<hubmodel::Step>& steps, int chosen) {
  List path(steps.size());
  for (int i = 0; i < size_of(steps); ++i) {
    path[i] = List::create(
        Named("hubs") = to_r(steps[i].hubs), Named("loglik") = steps[i].loglik,
        Named("score") = steps[i].score, Named("lambda") = steps[i].lambda,
        Named("crowds") = steps[i].crowds, Named("freedom") = steps[i].freedom);
  }
  out["objective"] = course.objective;
  out["trace"] = course.trace;
  out["iterations"] = course.iterations;
  out["converged"] = course.converged;
  out["path"] = path;
  out["chosen"] = chosen + 1;
  return out;
}

List describe(const hubmodel::Model& model) {
  return List::create(Named("hubs") = to_r(model.hubs),
                      Named("rho") = to_r(model.rho),
                      Named("A") = to_r(arma::mat(model.A.t())));
}

List describe(const hubmodel::Selection& result) {
  const hubmodel::Fit& fit = result.fit;
  List out = describe(fit.model);
  out["prior"] = to_r(fit.prior);
  if (result.penalised) out["penalised"] = describe(*result.penalised);
  if (!fit.labels.empty()) out["labels"] = to_r(fit.labels);
  return with_course(out, fit, result.path, result.chosen);
}

// The saved form of the parameters, which only this file reads and writes. The
// parties lie end to end. An entry is a node, or minus the number of a pool.
List pack(const given::Parameters& parameters) {
  std::vector<int> offsets = {0};
  std::vector<int> hubs, entry;
  std::vector<double> lift, joins, follows, reference;
  arma::mat weight(parameters.bins.count(), parameters.components.size());
  for (int k = 0; k < size_of(parameters.components); ++k) {
    const given::Component& component = parameters.components[k];
    for (int i = 0; i < size_of(component.joins); ++i) {
      const int past = i - size_of(component.nodes);
      entry.push_back(past < 0 ? component.nodes[i] + 1 : -past - 1);
      lift.push_back(k > 0 ? component.lift[i] : 0);
      reference.push_back(k > 0 ? component.reference[i] : 0);
      joins.push_back(component.joins[i]);
      follows.push_back(k > 0 ? component.follows[i] : NA_REAL);
    }
    hubs.push_back(component.hub);
    offsets.push_back(size_of(entry));
    weight.col(k) = arma::vec(component.weight);
  }
  const given::Popularity& popularity = parameters.popularity;
  return List::create(
      Named("hubs") = to_r(hubs), Named("log_base") = popularity.log_base,
      Named("factor") = to_r(popularity.factor),
      Named("pool") = to_r(popularity.pool),
      Named("bins") = parameters.bins.starts,
      Named("log_size") = parameters.log_size, Named("weight") = to_r(weight),
      Named("offsets") = offsets, Named("entry") = entry, Named("lift") = lift,
      Named("joins") = joins, Named("follows") = follows,
      Named("links") = parameters.links.factor,
      Named("usual_gap") = parameters.links.usual_gap,
      Named("slope") = popularity.slope,
      Named("class_starts") = popularity.classes.starts,
      Named("class_values") = popularity.classes.value,
      Named("reference") = reference);
}

// Columns, one value a party. The stand-ins name their party by its place.
List describe(const std::vector<given::Finding>& parties) {
  std::vector<int> hub, party, node;
  std::vector<double> attendance, real, led, probability;
  List members(parties.size());
  for (int k = 0; k < size_of(parties); ++k) {
    hub.push_back(parties[k].hub);
    attendance.push_back(parties[k].attendance);
    real.push_back(parties[k].real);
    led.push_back(parties[k].led);
    members[k] = to_r(parties[k].members);
    for (const given::StandIn& stand_in : parties[k].stand_ins) {
      party.push_back(k);
      node.push_back(stand_in.node);
      probability.push_back(stand_in.probability);
    }
  }
  return List::create(
      Named("hub") = to_r(hub), Named("attendance") = attendance,
      Named("real") = real, Named("led") = led, Named("members") = members,
      Named("stand_ins") =
          List::create(Named("party") = to_r(party), Named("node") = to_r(node),
                       Named("probability") = probability));
}

List describe(const given::Result& result) {
  std::vector<given::Finding> missed;
  std::vector<double> gains;
  for (const given::Miss& miss : result.misses) {
    missed.push_back(miss.finding);
    gains.push_back(miss.gain);
  }
  List misses = describe(missed);
  misses["gain"] = gains;
  List out = List::create(
      Named("parties") = describe(result.parties), Named("misses") = misses,
      Named("consulted") = result.consulted, Named("gain") = result.gain,
      Named("lead") = result.lead, Named("freedom") = result.freedom);
  if (!result.rho.empty()) {
    const hubmodel::LiftGrid& grid = result.prior;
    out["rho"] = result.rho;
    List packed = pack(result.parameters);
    packed["searched"] =
        List::create(Named("log_base") = result.searched.log_base,
                     Named("prior") = result.searched.prior,
                     Named("slope") = result.searched.slope);
    packed["null_is_crowd"] = result.null_is_crowd;
    out["given"] = packed;
    out["prior"] = List::create(
        Named("lift") = std::vector<double>(grid.lift, grid.lift + grid.points),
        Named("spread") = hubmodel::LiftGrid::kSpread,
        Named("weight") =
            std::vector<double>(grid.weight, grid.weight + grid.points + 1));
  }
  return with_course(out, result, result.path, result.chosen);
}

given::Start as_start(const List& x, const List& data) {
  const int nodes = data["n_nodes"];
  const std::vector<int> hubs = indices(x["hubs"], nodes, kNull);
  const std::vector<int> labels = indices(x["labels"], nodes, kNull);
  require(labels.size() == hubs.size());
  std::vector<given::Seed> seeds(hubs.size());
  for (int k = 0; k < size_of(seeds); ++k)
    seeds[k] = {hubs[k], labels[k], {}, {}, {}};
  const std::vector<int> owners = indices(x["class"], size_of(hubs));
  const std::vector<int> groups =
      indices(x["group"], Rf_length(data["offsets"]) - 1);
  const std::vector<double> shares = numbers(x["chance"]);
  require(groups.size() == owners.size() && shares.size() == owners.size());
  for (int i = 0; i < size_of(owners); ++i) {
    seeds[owners[i]].groups.push_back(groups[i]);
    seeds[owners[i]].shares.push_back(shares[i]);
  }
  const List lifts = x["lifts"];
  const std::vector<int> party = indices(lifts["k"], size_of(hubs));
  const std::vector<int> node = indices(lifts["j"], nodes);
  const std::vector<double> lift = numbers(lifts["lift"]);
  require(node.size() == party.size() && lift.size() == party.size());
  for (int i = 0; i < size_of(party); ++i)
    seeds[party[i]].lifts.emplace_back(node[i], lift[i]);
  return {std::move(seeds), numbers(x["log_base"]), numbers(x["prior"]),
          numbers(x["slope"])};
}

}  // namespace

std::vector<int> from_r(const Rcpp::IntegerVector& numbers) {
  std::vector<int> shifted(numbers.begin(), numbers.end());
  for (int& x : shifted) x = x == NA_INTEGER ? kUnknown : x - 1;
  return shifted;
}

void require(bool sound) {
  if (!sound) throw std::invalid_argument("an index or a length is wrong");
}

std::vector<int> indices(const Rcpp::IntegerVector& numbers, int end, int low) {
  std::vector<int> shifted = from_r(numbers);
  require(std::all_of(shifted.begin(), shifted.end(),
                      [&](int x) { return x >= low && x < end; }));
  return shifted;
}

Rcpp::IntegerVector to_r(const std::vector<int>& numbers) {
  Rcpp::IntegerVector shifted = Rcpp::no_init(size_of(numbers));
  std::transform(numbers.begin(), numbers.end(), shifted.begin(),
                 [](int x) { return x + 1; });
  return shifted;
}

Rcpp::NumericVector to_r(const arma::vec& x) {
  return Rcpp::NumericVector(x.begin(), x.end());
}

Rcpp::NumericMatrix to_r(const arma::mat& x) {
  return {static_cast<int>(x.n_rows), static_cast<int>(x.n_cols), x.begin()};
}

arma::mat as_matrix(Rcpp::NumericMatrix x) {
  return {x.begin(), static_cast<arma::uword>(x.nrow()),
          static_cast<arma::uword>(x.ncol())};
}

hubmodel::RawGroups raw_groups(const List& data) {
  hubmodel::RawGroups raw = unchecked_groups(data);
  const int contexts = as_survey(data).contexts();
  raw.labels = indices(data["labels"], raw.nodes, kUnknown);
  raw.contexts = indices(data["contexts"], contexts);
  const auto fits = [&](const auto& values) {
    return values.empty() || size_of(values) == raw.count();
  };
  require(raw.well_formed() && fits(raw.labels) && fits(raw.contexts) &&
          fits(raw.times) && fits(raw.turns));
  return raw;
}

hubmodel::RawGroups unchecked_groups(const List& data) {
  return {as<int>(data["n_nodes"]),
          as<std::vector<int>>(data["offsets"]),
          from_r(data["members"]),
          from_r(data["labels"]),
          from_r(data["contexts"]),
          numbers(data["times"]),
          as<std::vector<int>>(data["turns"])};
}

hubmodel::Survey as_survey(const List& data) {
  hubmodel::Survey plain;
  plain.gregarious = data["gregarious"];
  if (Rf_isNull(data["survey"])) return plain;
  const List x = data["survey"];
  const int nodes = data["n_nodes"], strata = x["strata"];
  hubmodel::Survey survey{strata,
                          indices(x["stratum"], strata, -1),
                          from_r(x["series"]),
                          numbers(x["time"]),
                          numbers(x["from"]),
                          numbers(x["to"]),
                          as<double>(x["outside"]),
                          indices(x["focal"], nodes, kUnknown),
                          plain.gregarious};
  const int contexts = survey.contexts();
  require(size_of(survey.series) == contexts &&
          (survey.focal.empty() || size_of(survey.focal) == contexts) &&
          survey.from.size() == survey.to.size() &&
          (survey.from.empty() || (size_of(survey.from) == nodes &&
                                   size_of(survey.time) == contexts)));
  return survey;
}

hubmodel::Model as_model(const List& x) {
  Rcpp::NumericMatrix a = x["A"];
  const arma::mat view(a.begin(), a.nrow(), a.ncol(), false, true);
  require(Rf_length(x["hubs"]) == a.nrow() && Rf_length(x["rho"]) == a.nrow());
  return {indices(x["hubs"], a.ncol(), kNull), arma::vec(numbers(x["rho"])),
          view.t()};
}

given::Parameters as_parameters(const List& x) {
  given::Parameters parameters{
      {numbers(x["log_base"]),
       as_matrix(x["factor"]),
       from_r(x["pool"]),
       {as<std::vector<int>>(x["class_starts"]), numbers(x["class_values"])},
       numbers(x["slope"])},
      {as<std::vector<int>>(x["bins"])},
      numbers(x["log_size"]),
      {},
      {numbers(x["links"]), as<double>(x["usual_gap"])}};
  const std::vector<int> hubs = from_r(x["hubs"]);
  const std::vector<int> labels = from_r(List(x["parties"])["hub"]);
  const Rcpp::IntegerVector offsets = x["offsets"];
  const Rcpp::IntegerVector entry = x["entry"];
  const arma::mat weight = as_matrix(x["weight"]);
  const Rcpp::NumericVector lift = x["lift"], joins = x["joins"],
                            follows = x["follows"], reference = x["reference"];
  require(labels.size() == hubs.size() && weight.n_cols == hubs.size() &&
          offsets.size() == size_of(hubs) + 1 && offsets[0] == 0 &&
          std::is_sorted(offsets.begin(), offsets.end()) &&
          offsets[size_of(hubs)] == entry.size() &&
          lift.size() == entry.size() && joins.size() == entry.size() &&
          follows.size() == entry.size() && reference.size() == entry.size());
  parameters.components.resize(hubs.size());
  for (int k = 0; k < size_of(hubs); ++k) {
    const auto own = [&](const Rcpp::NumericVector& all) {
      return std::vector<double>(all.begin() + offsets[k],
                                 all.begin() + offsets[k + 1]);
    };
    given::Component& component = parameters.components[k];
    component.hub = hubs[k];
    component.label = labels[k];
    component.weight.assign(weight.begin_col(k), weight.end_col(k));
    component.joins = own(joins);
    if (k > 0) component.lift = own(lift);
    if (k > 0) component.reference = own(reference);
    if (k > 0) component.follows = own(follows);
    for (int i = offsets[k]; i < offsets[k + 1]; ++i) {
      component.pooled = entry[i] < 0;
      if (!component.pooled) component.nodes.push_back(entry[i] - 1);
    }
  }
  require(parameters.well_formed() &&
          Rf_length(x["columns"]) == size_of(parameters.popularity.pool));
  return parameters;
}

hubmodel::Request as_request(const List& x, const List& data) {
  using hubmodel::Detail;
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
  const std::map<std::string, Detail> details = {
      {"parties", Detail::kParties},
      {"estimates", Detail::kEstimates},
      {"all", Detail::kAll}};
  hubmodel::Request request;
  request.method = methods.at(as<std::string>(x["method"]));
  request.sizes = sizes.at(as<std::string>(x["sizes"]));
  const int nodes = data["n_nodes"];
  request.hubs = indices(x["hubs"], nodes, kNull);
  request.rivals = indices(x["rivals"], nodes, kNull);
  request.seeds = indices(x["seeds"], nodes, kNull);
  if (!Rf_isNull(x["from"])) request.from = as_start(x["from"], data);
  request.crowds = x["crowds"];
  request.quick = x["quick"];
  request.attendance = x["attendance"];
  request.detail = details.at(as<std::string>(x["detail"]));
  request.survey = as_survey(data);
  request.lambda = numbers(x["lambda"]);
  request.parameter_cost = x["parameter_cost"];
  hubmodel::Settings& settings = request.settings;
  settings.starts = x["starts"];
  settings.max_iter = x["max_iter"];
  settings.tol = x["tol"];
  settings.accelerate = x["accelerate"];
  settings.symmetric = x["symmetric"];
  settings.as_printed = x["as_printed"];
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
          },
          !as<bool>(x["exact"])};
}

List to_r(const hubmodel::RawGroups& raw) {
  return List::create(Named("offsets") = raw.offsets,
                      Named("members") = to_r(raw.members));
}

List to_r(const hubmodel::Estimate& result) {
  // std::visit and std::get are not available for macOS before 10.14.
  const auto* selection = std::get_if<hubmodel::Selection>(&result);
  return selection ? describe(*selection)
                   : describe(*std::get_if<given::Result>(&result));
}

}  // namespace bindings
