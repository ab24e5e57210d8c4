#include "core/given/party/mixing.h"

#include <algorithm>
#include <cmath>

#include "core/support/numbers.h"

namespace hubmodel::given {
namespace {

// A wide log-normal hyperprior: a twentyfold change costs half a unit of
// evidence.
double log_hyperprior(double strength, double first) {
  return -std::pow(std::log(strength / first) / 3, 2) / 2;
}

// One Newton step on the log scale, from finite differences, towards the
// strength that maximises value() plus the hyperprior.
template <class Value>
double better_strength(double strength, double first, const Value& value) {
  const auto penalised = [&](double x) {
    return value(x) + log_hyperprior(x, first);
  };
  const double down = penalised(strength / 2);
  const double here = penalised(strength);
  const double up = penalised(strength * 2);
  const double bend = std::max(2 * here - up - down, 1e-9);
  const double step = std::clamp((up - down) / (2 * bend), -1.5, 1.5);
  return strength * std::exp2(step);
}

}  // namespace

Mixing::Mixing(const Layout& layout)
    : layout_(&layout),
      strength_(kFirstStrength),
      pooled_strength_(kFirstStrength),
      overall_(layout.bins.count(), 1e-9),
      led_(layout.bins.count(), 0),
      total_(layout.bins.count(), layout.survey.contexts(), arma::fill::ones),
      exposure_(total_ / layout.survey.contexts()) {
  const std::vector<double> counts = size_counts(layout.groups);
  for (int size = 1; size < size_of(counts); ++size) {
    overall_[layout.bins.of(size)] += counts[size];
  }
  overall_[0] = 0;
  const double all = total_of(overall_);
  for (double& share : overall_) share /= all;
  pooled_ = overall_;
}

double Mixing::hub_weight(double all, double in_bin, int bin) const {
  return (all + 1) * (in_bin + strength_ * pooled_[bin]) / (all + strength_);
}

void Mixing::weigh(bool null, SizeCounts& counts) const {
  const int bins = size_of(pooled_);
  const int contexts = layout_->survey.contexts();
  counts.weight.resize(bins);
  for (int b = 0; b < bins; ++b) {
    counts.weight[b] = null ? counts.groups[b] + 1
                            : hub_weight(counts.total, counts.groups[b], b);
    if (null && contexts > 1) counts.weight[b] /= arma::accu(exposure_.row(b));
  }
  if (null || contexts == 1) return;
  double spent = 0;
  for (int c = 0; c < contexts; ++c) {
    double sum = 0;
    for (int b = 1; b < bins; ++b) sum += counts.weight[b] * exposure_.at(b, c);
    spent += sum * counts.present(c);
  }
  const double scale = (counts.total + 1) / std::max(spent, 1e-6);
  for (double& weight : counts.weight) weight *= scale;
}

// The log ratio of a gamma density of shape `likeness` to the exponential
// density of the same mean, at a party's total. One party is allowed to be an
// outlier, and one degree of freedom goes to the mean.
double Mixing::log_likeness(double total, double likeness) const {
  if (parties_ < 2) return 0;
  // Totals vary at least as Poisson counts do.
  likeness *= (mean_total_ + 1) / (mean_total_ + likeness);
  const double ratio = (total + 1) / (mean_total_ + 1);
  const double gamma = likeness * std::log(likeness) - log_gamma(likeness) +
                       (likeness - 1) * (std::log(ratio) - ratio);
  const double odd = 1.0 / (parties_ + 1);
  return std::log((1 - odd) * std::exp(gamma) + odd) * (1 - 1.0 / parties_);
}

double Mixing::slope(const SizeCounts& counts, int bin) const {
  if (counts.groups[bin] < 1e-6) return 0;
  const double share = counts.squares[bin] / counts.groups[bin];
  return std::log(hub_weight(counts.total, counts.groups[bin], bin) /
                  hub_weight(counts.total - share, counts.groups[bin] - share,
                             bin)) /
         share;
}

double Mixing::log_marginal(const std::vector<double>& groups,
                            const std::vector<double>& around,
                            double strength) const {
  double sum = -log_rising(strength, total_of(groups));
  for (int b = 1; b < size_of(groups); ++b) {
    sum += log_rising(strength * around[b], groups[b]);
  }
  return sum;
}

double Mixing::optimism(const SizeCounts& counts) const {
  const double all = counts.total;
  double sum = -log_gamma(all + 1) -
               log_marginal(counts.groups, pooled_, strength_) -
               log_likeness(all, likeness_);
  for (int b = 1; b < size_of(pooled_); ++b) {
    const double in_bin = counts.groups[b];
    if (in_bin < 1e-6) continue;
    const double share = counts.squares[b] / in_bin;
    sum += in_bin / share *
           (log_rising(all + 1 - share, share) -
            log_rising(all + strength_ - share, share) +
            log_rising(in_bin + strength_ * pooled_[b] - share, share));
  }
  return sum;
}

// The null's weights, the total weight and the pooled sizes enter the scores at
// their fitted values. Each therefore adds its log marginal likelihood, less
// its log-likelihood at those values.
double Mixing::log_rest(const Components& components) const {
  const double hubs = size_of(components) - 1;
  const double hubless = components[0]->total;
  const double all = hubless + total_of(led_);
  double sum = log_gamma(hubless + 1) - hubless * std::log(hubless + 1) +
               all * std::log(all + hubs + 1) - log_rising(hubs + 1, all) +
               log_marginal(led_, overall_, pooled_strength_) +
               log_hyperprior(likeness_, 1);
  for (int b = 1; b < size_of(led_); ++b) sum -= led_[b] * std::log(pooled_[b]);
  return sum;
}

void Mixing::update(const Components& components, const arma::vec& fresh) {
  const int bins = size_of(pooled_);
  const int contexts = layout_->survey.contexts();
  // Each thread gathers the parties that it has just learned. The sums are then
  // taken in one order, whatever the threads.
  const int count = size_of(components);
  arma::mat weights(bins, count, arma::fill::none);
  arma::mat groups(bins, count, arma::fill::none);
  layout_->runtime.for_ranges(count, 100.0 * count, [&](int first, int last) {
    for (int k = first; k < last; ++k) {
      std::copy_n(components[k]->weight.begin(), bins, weights.colptr(k));
      std::copy_n(components[k]->groups.begin(), bins, groups.colptr(k));
    }
  });
  groups.col(0).zeros();
  led_ = arma::conv_to<std::vector<double>>::from(arma::sum(groups, 1));
  const double led = total_of(led_);
  parties_ = count - 1;
  mean_total_ = led / std::max(parties_, 1);
  for (int b = 0; b < bins; ++b) {
    pooled_[b] =
        (led_[b] + pooled_strength_ * overall_[b]) / (led + pooled_strength_);
  }
  if (contexts == 1) {
    total_.col(0) = arma::sum(weights, 1);
    return;
  }
  total_.zeros();
  layout_->runtime.for_each(
      contexts, 1.0 * contexts * bins * count, [&](int c) {
        for (int k = 0; k < count; ++k) {
          const double presence = components[k]->present(c);
          for (int b = 0; b < bins; ++b)
            total_.at(b, c) += presence * weights.at(b, k);
        }
      });
  exposure_.fill(1e-9);
  for (const Run& cell : layout_->cells()) {
    exposure_.at(cell.bin, cell.context) +=
        arma::accu(fresh.subvec(cell.first, cell.last - 1));
  }
  // Without contexts the weights would sum to the groups and the priors.
  for (int b = 0; b < bins; ++b) {
    const double in_bin = arma::accu(exposure_.row(b));
    const double plain = in_bin + 1 + parties_ * pooled_[b];
    exposure_.row(b) %= plain / in_bin / total_.row(b);
  }
}

void Mixing::improve_prior(const Components& components) {
  const int parties = size_of(components) - 1;
  if (parties == 0) {
    strength_ = pooled_strength_ = kFirstStrength;
    likeness_ = 1;
    return;
  }
  pooled_strength_ = better_strength(
      pooled_strength_, kFirstStrength,
      [&](double strength) { return log_marginal(led_, overall_, strength); });
  std::vector<double> parts(parties);
  const auto over_parties = [&](const auto& value) {
    layout_->runtime.for_ranges(parties, 200.0 * parties,
                                [&](int first, int last) {
                                  for (int k = first; k < last; ++k)
                                    parts[k] = value(*components[k + 1]);
                                });
    return total_of(parts);
  };
  strength_ = better_strength(strength_, kFirstStrength, [&](double strength) {
    return over_parties([&](const SizeCounts& counts) {
      return log_marginal(counts.groups, pooled_, strength);
    });
  });
  // A shape below 1 would favour parties of only a group or two.
  likeness_ = std::max(1.0, better_strength(likeness_, 1, [&](double likeness) {
                         return over_parties([&](const SizeCounts& counts) {
                           return log_likeness(counts.total, likeness);
                         });
                       }));
}

}  // namespace hubmodel::given
