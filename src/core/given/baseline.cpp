#include "core/given/baseline.h"

#include <algorithm>
#include <array>
#include <stdexcept>
#include <utility>

namespace hubmodel::given {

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
  const int contexts = survey_->contexts();
  const double work = 4.0 * nodes() * contexts;
  arma::vec base(nodes(), arma::fill::none);
  runtime.for_ranges(nodes(), work, [&](int first, int last) {
    runtime.kernel().exponentials(popularity_.log_base.data() + first,
                                  last - first, base.memptr() + first);
    for (int c = 0; c < contexts; ++c) {
      for (int j = first; j < last; ++j)
        odds_.at(j, c) = base[j] * presence(c, j);
    }
  });
  runtime.for_each(contexts, work, [&](int c) {
    const double* own = odds(c);
    double* mass = pool_mass_.colptr(c);
    std::array<int, Popularity::kMostPools> count = {};
    for (int j = 0; j < nodes(); ++j) {
      mass[pool(j)] += own[j];
      count[pool(j)] += own[j] > 0 ? 1 : 0;
    }
    std::copy_n(count.begin(), pools(), pool_count_.colptr(c));
  });
}

}  // namespace hubmodel::given
