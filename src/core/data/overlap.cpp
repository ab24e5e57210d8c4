#include "core/data/overlap.h"

#include <algorithm>

#include "core/support/numbers.h"

namespace hubmodel {

std::vector<double> likeness(const RawGroups& raw,
                             const std::vector<int>& first,
                             const std::vector<int>& second) {
  std::vector<double> index(first.size());
  std::vector<int> marked(raw.nodes, -1);
  for (int i = 0; i < size_of(first); ++i) {
    const int g = first[i], h = second[i];
    for (int m = 0; m < raw.size(g); ++m) marked[raw.group(g)[m]] = i;
    int both = 0;
    for (int m = 0; m < raw.size(h); ++m) both += marked[raw.group(h)[m]] == i;
    index[i] = 1.0 * both / std::max(1, raw.size(g) + raw.size(h) - both);
  }
  return index;
}

double merging(const RawGroups& raw, const arma::mat& profiles,
               const std::vector<int>& own) {
  const arma::rowvec squares = arma::sum(arma::square(profiles), 0);
  double together = 0, apart = 0;
  arma::vec sums(profiles.n_rows);
  for (int g = 0; g < raw.count(); ++g) {
    sums.zeros();
    for (int m = 0; m < raw.size(g); ++m) {
      const int j = raw.group(g)[m];
      sums += profiles.unsafe_col(j);
      apart += squares[j];
      if (own[g] >= 0) apart -= profiles.at(own[g], j) * profiles.at(own[g], j);
    }
    if (own[g] >= 0) sums[own[g]] = 0;
    together += arma::dot(sums, sums);
  }
  return together / std::max(apart, 1e-12);
}

}  // namespace hubmodel
