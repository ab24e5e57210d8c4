#include "core/chance/baseline_fit.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "core/support/numbers.h"

namespace hubmodel::chance {
namespace {

// Nodes then differ by 5%, which is as good as not at all.
constexpr double kHighestPrecision = 400;
// These keep the steps from overshooting, and do not move where they end.
constexpr double kBaseDamping = 0.8;
constexpr double kLongestBaseStep = 1.5;
// From a node that keeps to one stratum to one that minds none.
constexpr double kStrengths[] = {0.03, 0.1, 0.3, 1, 3, 10, 30, 100, 1000};
constexpr int kChoices = std::size(kStrengths);

}  // namespace

Tally::Tally(const Baseline& baseline)
    : nodes(baseline.nodes()),
      led(baseline.nodes(), arma::fill::zeros),
      by_stratum(arma::size(baseline.popularity().factor), arma::fill::zeros),
      pool_rate(baseline.pools(), baseline.survey().contexts(),
                arma::fill::zeros) {}

void Tally::operator+=(const Tally& other) {
  for (int j = 0; j < size_of(nodes); ++j) {
    nodes[j].fitted += other.nodes[j].fitted;
    nodes[j].variance += other.nodes[j].variance;
  }
  by_stratum += other.by_stratum;
  pool_rate += other.pool_rate;
}

BaselineFit::BaselineFit(const Groups& groups, const Survey& survey, bool timed,
                         Runtime& runtime)
    : groups_(&groups),
      survey_(&survey),
      runtime_(&runtime),
      timed_(timed),
      precision_(kWidePrecision),
      strength_(groups.nodes(), arma::fill::ones) {
  count_sightings(groups.weights());
}

void BaselineFit::count_sightings(const arma::vec& fresh) {
  const Groups& groups = *groups_;
  seen_.zeros(groups.nodes(), survey_->strata);
  for (int g = 0; g < groups.count(); ++g) {
    double* seen = seen_.colptr(survey_->stratum[groups.context(g)]);
    for (int i = groups.offset(g); i < groups.offset(g + 1); ++i) {
      seen[groups.member(i)] += fresh[g];
    }
  }
  sightings_ = arma::sum(seen_, 1);
  if (survey_->strata == 1) seen_.reset();
}

void BaselineFit::prepare(Tally tally, const Baseline& baseline,
                          const arma::vec& fresh) {
  const int nodes = baseline.nodes();
  const Survey& survey = *survey_;
  if (timed_) count_sightings(fresh);
  const std::vector<double>& log_base = baseline.popularity().log_base;
  centre_ = total_of(log_base) / nodes;
  step_.resize(nodes);
  information_.set_size(nodes);
  const double work = nodes * (20.0 + survey.contexts());
  runtime_->for_ranges(nodes, work, [&](int first, int last) {
    for (int c = 0; c < survey.contexts(); ++c) {
      for (int j = first; j < last; ++j) {
        const double part =
            tally.pool_rate.at(baseline.pool(j), c) * baseline.odds(c)[j];
        tally.nodes[j].fitted += part;
        tally.nodes[j].variance += part;
        if (survey.strata > 1)
          tally.by_stratum.at(j, survey.stratum[c]) += part;
      }
    }
    // Newton's step near the optimum, and a ratio of counts far from it.
    for (int j = first; j < last; ++j) {
      const double pull = precision_ * (log_base[j] - centre_);
      const double fitted = std::max(tally.nodes[j].fitted, 0.0) + precision_;
      const double ratio = (std::max(sightings_[j] - tally.led[j], 0.0) +
                            precision_ + std::max(-pull, 0.0)) /
                           (fitted + std::max(pull, 0.0));
      information_[j] = std::max(tally.nodes[j].variance, 0.0);
      const double reach =
          std::clamp(fitted / (information_[j] + precision_), 1.0, 10.0);
      step_[j] = std::clamp(kBaseDamping * reach * std::log(ratio),
                            -kLongestBaseStep, kLongestBaseStep);
    }
  });
  if (survey.strata == 1) return;
  // Only the spread over strata is the factors' to explain, not the total.
  arma::mat& expected = tally.by_stratum;
  expected.clamp(1e-12, kInfinity);
  expected.each_col() %= sightings_ / arma::sum(expected, 1);
  expected_ = expected / baseline.popularity().factor;
}

void BaselineFit::apply(Baseline& baseline) {
  if (step_.empty()) return;
  baseline.change(*runtime_, [&](Popularity& popularity) {
    for (int j = 0; j < size_of(step_); ++j)
      popularity.log_base[j] += step_[j] - centre_;
    if (seen_.is_empty()) return;
    arma::mat& factor = popularity.factor;
    factor =
        (seen_.each_col() + strength_) / (expected_.each_col() + strength_);
    // At the optimum a node's factors average 1. Its base takes the rest.
    const arma::vec mean = arma::mean(factor, 1);
    factor.each_col() /= mean;
    for (int j = 0; j < size_of(step_); ++j) {
      popularity.log_base[j] += std::log(mean[j]);
    }
  });
  step_.clear();
}

// Each node takes its posterior mean on the log scale, under a mixture of
// strengths that all nodes learn together.
void BaselineFit::learn_strengths(const Baseline& baseline) {
  if (seen_.is_empty()) return;
  const int nodes = baseline.nodes();
  arma::mat likelihood(kChoices, nodes);
  const double work = 30.0 * kChoices * static_cast<double>(seen_.n_elem);
  runtime_->for_each(nodes, work, [&](int j) {
    std::vector<double> value(kChoices, 0);
    for (int l = 0; l < kChoices; ++l) {
      const double a = kStrengths[l];
      for (int c = 0; c < survey_->strata; ++c) {
        const double seen = seen_.at(j, c);
        value[l] -= a * std::log1p(expected_.at(j, c) / a);
        if (seen < 1e-6) continue;
        value[l] +=
            log_rising(a, seen) - seen * std::log(a + expected_.at(j, c));
      }
    }
    softmax(value);
    likelihood.col(j) = arma::vec(value) + 1e-100;
  });
  arma::vec mixture(kChoices, arma::fill::ones);
  arma::mat posterior;
  for (int round = 0; round < 50; ++round) {
    posterior = likelihood.each_col() % mixture;
    posterior.each_row() /= arma::sum(posterior, 0);
    mixture = arma::sum(posterior, 1) + 0.1;
  }
  posterior.each_col() %= arma::log(arma::vec(kStrengths, kChoices));
  strength_ = arma::exp(arma::sum(posterior, 0)).t();
}

// MacKay's fixed point for the variance of a normal prior.
void BaselineFit::learn_spread(const Baseline& baseline) {
  double squares = 0;
  double determined = 0;
  for (int j = 0; j < baseline.nodes(); ++j) {
    squares += std::pow(baseline.popularity().log_base[j] - centre_, 2);
    determined += information_[j] / (information_[j] + precision_);
  }
  precision_ = std::clamp(determined / (squares + 1e-9), kWidePrecision,
                          kHighestPrecision);
}

double BaselineFit::log_integral(const Baseline& baseline) const {
  const arma::vec squares =
      arma::square(arma::vec(baseline.popularity().log_base) - centre_);
  const arma::vec information = arma::clamp(information_, 1e-9, kInfinity);
  double best = -kInfinity;
  for (int doublings = 0; doublings < 12; ++doublings) {
    const double precision = std::ldexp(kWidePrecision, doublings);
    best = std::max(best,
                    -arma::accu(arma::log1p(information / precision) +
                                squares / (1 / precision + 1 / information)) /
                        2);
  }
  return best - log_prior(baseline);
}

// Scaling all odds changes nothing, and neither does scaling a node's factors.
double BaselineFit::freedom() const {
  double sum = arma::accu(information_ / (information_ + precision_)) - 1;
  if (!seen_.is_empty()) {
    sum += arma::accu(expected_ / (expected_.each_col() + strength_)) *
           (1 - 1.0 / survey_->strata);
  }
  return std::max(sum, 0.0);
}

double BaselineFit::log_prior(const Baseline& baseline) const {
  const Popularity& popularity = baseline.popularity();
  const arma::vec log_base(popularity.log_base);
  double sum = -precision_ / 2 *
               arma::accu(arma::square(log_base - arma::mean(log_base)));
  if (!seen_.is_empty()) {
    const arma::mat& factor = popularity.factor;
    sum += arma::accu(strength_ % arma::sum(arma::log(factor) - factor + 1, 1));
  }
  return sum;
}

}  // namespace hubmodel::chance
