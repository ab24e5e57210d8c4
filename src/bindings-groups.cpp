// What R asks of the groups alone, with no model.
#include <climits>
#include <vector>

#include "convert.h"
#include "core/data/overlap.h"

using namespace bindings;

// [[Rcpp::export(rng = false)]]
Rcpp::List core_pack(const Rcpp::IntegerVector& group,
                     const Rcpp::IntegerVector& node, int groups) {
  require(group.size() == node.size());
  return to_r(hubmodel::pack_pairs(indices(group, groups),
                                   indices(node, INT_MAX), groups));
}

// [[Rcpp::export(rng = false)]]
bool core_well_formed(const Rcpp::List& data) {
  return unchecked_groups(data).well_formed();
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
  const hubmodel::RawGroups raw = raw_groups(data);
  require(first.size() == second.size());
  return hubmodel::likeness(raw, indices(first, raw.count()),
                            indices(second, raw.count()));
}

// [[Rcpp::export(rng = false)]]
double core_merging(const Rcpp::List& data, const Rcpp::NumericMatrix& profiles,
                    const Rcpp::IntegerVector& own) {
  const hubmodel::RawGroups raw = raw_groups(data);
  require(own.size() == raw.count() && profiles.ncol() == raw.nodes);
  return hubmodel::merging(raw, as_matrix(profiles),
                           indices(own, profiles.nrow(), hubmodel::kUnknown));
}
