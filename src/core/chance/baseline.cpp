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
  if (!survey.gregarious) return popularity;
  std::vector<double> counts(groups.nodes() + 2, 0);
  for (int g = 0; g < groups.count(); ++g) {
    counts[groups.size(g) + survey.focals(groups.context(g))] +=
        groups.weights()[g];
  }
  while (counts.size() > 1 && counts.back() == 0) counts.pop_back();
  popularity.classes = size_classes(counts, kLeftInPartyClasses);
  add_curvature(counts, popularity.classes);
  popularity.slope.resize(popularity.pool.size() * popularity.classes.terms());
  return popularity;
}

Baseline::Baseline(Popularity popularity, const Survey& survey,
                   Runtime& runtime)
    : popularity_(std::move(popularity)),
      terms_(popularity_.classes.terms()),
      pool_(popularity_.pool.begin(), popularity_.pool.end()),
      survey_(&survey) {
  if (!popularity_.factor.is_empty() &&
      static_cast<int>(popularity_.factor.n_cols) < survey.strata) {
    throw std::invalid_argument("a stratum has no baseline");
  }
  const int pools =
      1 + *std::max_element(popularity_.pool.begin(), popularity_.pool.end());
  for (int j = 0; j <= nodes(); ++j) {
    if (j == 0 || j == nodes() || pool(j) != pool(j - 1))
      pool_edges_.push_back(j);
  }
  find_presence();
  pool_mass_.set_size(pools, settings());
  pool_count_.zeros(pools, survey.contexts());
  for (int c = 0; c < survey.contexts(); ++c) {
    for (int j = 0; j < nodes(); ++j) {
      pool_count_.at(pool(j), c) += presence(c, j) > 0 ? 1 : 0;
    }
    available_.push_back(static_cast<int>(arma::accu(pool_count_.col(c))));
  }
  refresh(runtime);
}

void Baseline::find_presence() {
  presence_.set_size(nodes(), survey_->contexts());
  for (int c = 0; c < survey_->contexts(); ++c) {
    double* presence = presence_.colptr(c);
    for (int j = 0; j < nodes(); ++j) presence[j] = survey_->about(c, j);
    if (!popularity_.factor.is_empty() && survey_->stratum[c] >= 0)
      presence_.col(c) %= popularity_.factor.col(survey_->stratum[c]);
  }
}

void Baseline::refresh(Runtime& runtime) {
  const Kernel& kernel = runtime.kernel();
  class_odds_.set_size(nodes(), classes());
  runtime.for_each(classes(), 10.0 * nodes() * classes(), [&](int size_class) {
    double* odds = class_odds_.colptr(size_class);
    std::copy_n(popularity_.log_base.begin(), nodes(), odds);
    for (int t = 0; t < terms(); ++t)
      kernel.add_times(term(t, size_class), slopes(t), nodes(), odds);
    kernel.exponentials(odds, nodes(), odds);
  });
  pool_mass_.zeros();
  runtime.for_each(settings(), 1.0 * nodes() * settings(), [&](int s) {
    for_pools([&](int pool, int first, int count) {
      pool_mass_.at(pool, s) +=
          kernel.dot(class_odds(class_of(s)) + first,
                     presences(context_of(s)) + first, count);
    });
  });
}

}  // namespace hubmodel::chance
