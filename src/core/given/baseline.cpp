#include "core/given/baseline.h"

#include <algorithm>
#include <utility>

namespace hubmodel::given {

Baseline::Baseline(Popularity popularity, const Design& design,
                   Runtime& runtime)
    : popularity_(std::move(popularity)), design_(&design) {
  const int pools =
      1 + *std::max_element(popularity_.pool.begin(), popularity_.pool.end());
  odds_.set_size(nodes(), design.contexts());
  pool_mass_.set_size(pools, design.contexts());
  pool_count_.set_size(pools, design.contexts());
  refresh(runtime);
}

void Baseline::refresh(Runtime& runtime) {
  pool_mass_.zeros();
  pool_count_.zeros();
  std::vector<double> base(nodes());
  runtime.kernel().exponentials(popularity_.log_base.data(), nodes(),
                                base.data());
  const double work = 4.0 * nodes() * design_->contexts();
  runtime.for_each(design_->contexts(), work, [&](int c) {
    for (int j = 0; j < nodes(); ++j) {
      const double odds = base[j] * presence(c, j);
      odds_.at(j, c) = odds;
      pool_mass_.at(pool(j), c) += odds;
      pool_count_.at(pool(j), c) += odds > 0 ? 1 : 0;
    }
  });
}

}  // namespace hubmodel::given
