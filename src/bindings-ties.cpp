// The functions on pairs of nodes that R calls. See bindings.cpp.
#include <vector>

#include "convert.h"
#include "core/ties/direct.h"
#include "core/ties/sociality.h"
#include "core/ties/ties.h"

using namespace bindings;
using hubmodel::size_of;

// [[Rcpp::export(rng = false)]]
Rcpp::List core_ties(const Rcpp::List& data, const std::vector<int>& tested,
                     const std::vector<int>& units, double least,
                     const Rcpp::List& host) {
  Runtime runtime = as_runtime(host);
  const hubmodel::RawGroups raw = raw_groups(data);
  require(size_of(tested) == raw.count() && size_of(units) == raw.count());
  const hubmodel::ties::Table table = hubmodel::ties::find_ties(
      raw, as_survey(data), tested, units, least, runtime);
  std::vector<double> strength, low, high;
  for (const hubmodel::ties::Strength& node : table.strengths) {
    strength.push_back(node.estimate);
    low.push_back(node.low);
    high.push_back(node.high);
  }
  return List::create(
      Named("pairs") = List::create(
          Named("from") = to_r(table.from), Named("to") = to_r(table.to),
          Named("together") = table.together, Named("weight") = table.weight,
          Named("expected") = table.expected,
          Named("variance") = table.variance),
      Named("spread") = table.spread,
      Named("strengths") =
          List::create(Named("strength") = strength, Named("conf.low") = low,
                       Named("conf.high") = high));
}

// [[Rcpp::export(rng = false)]]
Rcpp::List core_sociality(const Rcpp::List& data,
                          const std::vector<double>& weight,
                          const Rcpp::List& host) {
  Runtime runtime = as_runtime(host);
  require(size_of(weight) == as<int>(data["n_nodes"]));
  const hubmodel::ties::Sociality found = hubmodel::ties::find_sociality(
      {raw_groups(data), {}, runtime, true}, as_survey(data), weight, runtime);
  return List::create(Named("company") = found.company,
                      Named("centrality") = found.centrality,
                      Named("piece") = to_r(found.piece));
}

// [[Rcpp::export(rng = false)]]
std::vector<double> core_explained(const Rcpp::List& pairs,
                                   const std::vector<int>& passes,
                                   const std::vector<double>& spread,
                                   const Rcpp::List& host) {
  Runtime runtime = as_runtime(host);
  for (const char* column : {"from", "to", "excess"})
    require(Rf_length(pairs[column]) == size_of(passes));
  return hubmodel::ties::explained_excess(
      {indices(pairs["from"], size_of(spread)),
       indices(pairs["to"], size_of(spread)),
       as<std::vector<double>>(pairs["excess"]), passes, spread},
      runtime);
}

// [[Rcpp::export(rng = false)]]
Rcpp::List core_count_pairs(const Rcpp::List& data,
                            const Rcpp::IntegerVector& from,
                            const Rcpp::IntegerVector& to,
                            const Rcpp::IntegerVector& block, bool newman,
                            const Rcpp::List& host) {
  Runtime runtime = as_runtime(host);
  const hubmodel::Survey survey = as_survey(data);
  const int nodes = data["n_nodes"];
  require(from.size() == to.size() && block.size() == survey.strata);
  const hubmodel::ties::Counts counts = hubmodel::ties::count_pairs(
      raw_groups(data), survey, indices(from, nodes), indices(to, nodes),
      indices(block, survey.strata), newman ? hubmodel::newman : hubmodel::once,
      runtime);
  return List::create(Named("observed") = to_r(counts.observed),
                      Named("expected") = to_r(counts.expected),
                      Named("variance") = to_r(counts.variance));
}

// [[Rcpp::export(rng = false)]]
Rcpp::List core_count_all_pairs(const Rcpp::List& data,
                                const Rcpp::List& host) {
  Runtime runtime = as_runtime(host);
  const hubmodel::ties::AllCounts counts = hubmodel::ties::count_all_pairs(
      raw_groups(data), as_survey(data), runtime);
  return List::create(
      Named("from") = to_r(counts.from), Named("to") = to_r(counts.to),
      Named("observed") = counts.observed, Named("expected") = counts.expected,
      Named("loadings") =
          List::create(Named("cell") = to_r(counts.loadings.cell),
                       Named("node") = to_r(counts.loadings.node),
                       Named("value") = counts.loadings.value));
}

// A sparse matrix of `size` rows, times a vector.
// [[Rcpp::export(rng = false)]]
Rcpp::NumericVector core_product(const Rcpp::IntegerVector& row,
                                 const Rcpp::IntegerVector& column,
                                 const Rcpp::NumericVector& value,
                                 const Rcpp::NumericVector& by, int size) {
  Rcpp::NumericVector product(size);
  const R_xlen_t count = row.size();
  const R_xlen_t columns = by.size();
  require(column.size() == count && value.size() == count);
  for (R_xlen_t i = 0; i < count; ++i) {
    require(row[i] > 0 && row[i] <= size && column[i] > 0 &&
            column[i] <= columns);
    product[row[i] - 1] += value[i] * by[column[i] - 1];
  }
  return product;
}
