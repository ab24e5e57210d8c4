#include "core/modelled/marginal.h"

namespace hubmodel {
namespace {

// Added to a count that divides, since the expansions fail near 0.
constexpr double kHalf = 0.5;

}  // namespace

Marginal::Marginal(const EStep& estep, int k) : estep_(estep), k_(k) {
  const double size = estep.counts().size[k];
  if (size <= 0) return;
  const Groups& groups = estep.groups();
  const Slots slots = estep.slots(k);
  const arma::vec& h = estep.posteriors(k);
  for (int s = 0; s < slots.count; ++s) {
    softness_ += groups.weights()[slots.groups[s]] * h[s] * (1 - h[s]);
  }
  softness_ /= size;
  const auto joint = estep.counts().joint.col(k);
  const arma::vec& seen = groups.frequency();
  reuse_ = arma::accu(joint % (size - joint) /
                      ((seen + kHalf) % (groups.total() + kHalf - seen))) /
           size * (groups.total() + 1);
}

double Marginal::log_value(const RowPrior& row) const {
  const Kernel& kernel = estep_.runtime().kernel();
  const double size = estep_.counts().size[k_];
  const int hub = estep_.hubs()[k_];
  const BetaCounts counts{row.alpha.memptr(), row.beta.memptr(),
                          estep_.counts().joint.colptr(k_), size,
                          estep_.groups().nodes()};
  // What a count of all the groups adds, from a prior count of x.
  const auto whole = [&](double x) {
    return log_gamma(x + size) - log_gamma(x) +
           softness_ / 2 * size / (x + size + kHalf);
  };
  double sum = kernel.sum_lgamma(counts) - row.log_norm +
               softness_ / 2 * kernel.sum_shares(counts, kHalf) -
               counts.nodes * whole(row.strength);
  if (hub != kNull) sum -= whole(row.alpha[hub]) - whole(row.strength);
  return sum - row.theta[1] * reuse_;
}

}  // namespace hubmodel
