// The marginal likelihood of one component's soft counts under a Beta prior.
#ifndef HUBMODEL_CORE_MODELLED_MARGINAL_H_
#define HUBMODEL_CORE_MODELLED_MARGINAL_H_

#include "core/modelled/estep.h"
#include "core/support/linalg.h"

namespace hubmodel {

// Node j joins with a probability drawn from Beta(alpha[j], beta[j]). Its mean
// has logit(m) = intercept + slope x logit(frequency of j), and alpha + beta is
// the strength.
struct RowPrior {
  arma::vec3 theta;  // the logit at average popularity, slope, log(strength)
  double strength = 0;
  arma::vec alpha;
  arma::vec beta;
  double log_norm = 0;  // the sum of lgamma(alpha) + lgamma(beta)
};

// The beta-binomial formula, with two first-order corrections:
//
// Soft counts stand for uncertain ones. lgamma is convex, so its value at the
// expected count falls short by variance / (2 x count). Small hubs lose most.
//
// The prior mean is built from frequencies that include these very counts,
// which flatters it by slope x the share of their variance that is theirs.
// Uncorrected, the null would copy the frequencies at no cost, and overfit.
class Marginal {
 public:
  // Valid until the next pass of `estep`.
  Marginal(const EStep& estep, int k);

  double log_value(const RowPrior& row) const;

 private:
  const EStep& estep_;
  int k_;
  double softness_ = 0;  // variance of a count / its mean
  double reuse_ = 0;     // the shares of variance, summed over nodes
};

}  // namespace hubmodel

#endif  // HUBMODEL_CORE_MODELLED_MARGINAL_H_
