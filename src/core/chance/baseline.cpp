#include "core/chance/baseline.h"

#include <algorithm>
#include <cmath>
#include <stdexcept>
#include <utility>

namespace hubmodel::chance {

Popularity first_popularity(const Groups& groups, const Survey& survey) {
  Popularity popularity;
  const double mean = std::max(1.0, arma::mean(groups.frequency()));
  for (const double seen : groups.frequency()) {
    popularity.log_base.push_back(std::log((seen + 0.5) / mean));
    popularity.pool.push_back(
        static_cast<int>(std::ceil(std::log2(std::max(1.0, seen)))));
  }
  // Only the pools that have a node are numbered.
  std::vector<int> used = popularity.pool;
  std::sort(used.begin(), used.end());
  used.erase(std::unique(used.begin(), used.end()), used.end());
  for (int& pool : popularity.pool) {
    pool = static_cast<int>(std::lower_bound(used.begin(), used.end(), pool) -
                            used.begin());
  }
  if (survey.strata > 1) popularity.factor.ones(groups.nodes(), survey.strata);
  return popularity;
}

Baseline::Baseline(Popularity popularity, const Survey& survey,
                   Runtime& runtime)
    : popularity_(std::move(popularity)),
      pool_(popularity_.pool.begin(), popularity_.pool.end()),
      survey_(&survey) {
  if (!popularity_.factor.is_empty() &&
      static_cast<int>(popularity_.factor.n_cols) < survey.strata) {
    throw std::invalid_argument("a stratum has no baseline");
  }
  const int pools =
      1 + *std::max_element(popularity_.pool.begin(), popularity_.pool.end());
  odds_.set_size(nodes(), survey.contexts());
  pool_mass_.set_size(pools, survey.contexts());
  pool_count_.set_size(pools, survey.contexts());
  refresh(runtime);
}

void Baseline::refresh(Runtime& runtime) {
  pool_mass_.zeros();
  pool_count_.zeros();
  std::vector<double> base(nodes());
  runtime.kernel().exponentials(popularity_.log_base.data(), nodes(),
                                base.data());
  const double work = 4.0 * nodes() * survey_->contexts();
  runtime.for_each(survey_->contexts(), work, [&](int c) {
    for (int j = 0; j < nodes(); ++j) {
      const double odds = base[j] * presence(c, j);
      odds_.at(j, c) = odds;
      pool_mass_.at(pool(j), c) += odds;
      pool_count_.at(pool(j), c) += odds > 0 ? 1 : 0;
    }
  });
}

}  // namespace hubmodel::chance
