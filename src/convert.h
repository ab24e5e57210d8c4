// Converts between R's objects and the core's. R counts nodes from 1 and calls
// the null 0; the core counts from 0 and calls it -1.
#ifndef HUBMODEL_CONVERT_H_
#define HUBMODEL_CONVERT_H_

#include <Rcpp.h>

#include <vector>

#include "core/estimate.h"

namespace bindings {

using hubmodel::Runtime;
using Rcpp::as;
using Rcpp::List;
using Rcpp::Named;

std::vector<int> from_r(const Rcpp::IntegerVector& numbers);
// The core trusts its indices, so they are checked here. These throw
// std::invalid_argument.
void require(bool sound);
// The same as from_r(), if each is then at least `low` and below `end`.
std::vector<int> indices(const Rcpp::IntegerVector& numbers, int end,
                         int low = 0);
Rcpp::IntegerVector to_r(const std::vector<int>& numbers);
Rcpp::NumericVector to_r(const arma::vec& x);
Rcpp::NumericMatrix to_r(const arma::mat& x);

arma::mat as_matrix(Rcpp::NumericMatrix x);
hubmodel::RawGroups raw_groups(const List& data);
hubmodel::RawGroups unchecked_groups(const List& data);
hubmodel::Survey as_survey(const List& data);
hubmodel::Model as_model(const List& x);
hubmodel::given::Parameters as_parameters(const List& x);
hubmodel::Request as_request(const List& x, const List& data);
Runtime as_runtime(const List& x);

List to_r(const hubmodel::RawGroups& raw);
List to_r(const hubmodel::Estimate& result);

}  // namespace bindings

#endif  // HUBMODEL_CONVERT_H_
