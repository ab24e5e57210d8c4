// What R asks of the groups alone, with no model.
#include <vector>

#include "convert.h"
#include "core/data/overlap.h"

using namespace bindings;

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
Rcpp::List core_signatures(const Rcpp::List& data) {
  const hubmodel::Signatures found = hubmodel::signatures_of(raw_groups(data));
  return List::create(Named("nodes") = found.nodes,
                      Named("groups") = found.groups,
                      Named("members") = found.members);
}

// [[Rcpp::export(rng = false)]]
Rcpp::NumericMatrix core_pairs(const Rcpp::List& data, bool shared,
                               const Rcpp::List& host) {
  Runtime runtime = as_runtime(host);
  const hubmodel::Groups groups(raw_groups(data), {}, runtime);
  Rcpp::NumericMatrix pairs(groups.nodes(), groups.nodes());
  for (int j = 0; j < groups.nodes(); ++j) {
    runtime.report(static_cast<double>(j) / groups.nodes());
    pairs.column(j) = to_r(groups.companions(j, shared));
  }
  return pairs;
}

// [[Rcpp::export(rng = false)]]
std::vector<double> core_likeness(const Rcpp::List& data,
                                  const Rcpp::IntegerVector& first,
                                  const Rcpp::IntegerVector& second) {
  return hubmodel::likeness(raw_groups(data), from_r(first), from_r(second));
}

// [[Rcpp::export(rng = false)]]
double core_merging(const Rcpp::List& data, const Rcpp::NumericMatrix& profiles,
                    const Rcpp::IntegerVector& own) {
  return hubmodel::merging(raw_groups(data), as_matrix(profiles), from_r(own));
}
