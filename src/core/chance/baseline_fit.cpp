#include "core/chance/baseline_fit.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "core/support/numbers.h"

namespace hubmodel::chance {
namespace {

// At this prior precision the nodes' odds differ by 5%, which is negligible.
constexpr double kHighestPrecision = 400;
// Damping keeps the steps from overshooting, and leaves their fixed point
// alone.
constexpr double kBaseDamping = 0.8;
constexpr double kLongestBaseStep = 1.5;
constexpr int kChoices = std::size(kStrengths);

// Adds to each node its part of what the parties expect of its pool.
void spread_pools(Tally& tally, const Baseline& baseline,
                  const Kernel& kernel) {
  const int nodes = baseline.nodes();
  // Nodes x classes: the pool's rates times presence, summed over contexts.
  arma::mat rates(nodes, baseline.classes(), arma::fill::zeros);
  arma::vec in_context(nodes);
  const bool stratified = baseline.survey().strata > 1;
  for (int c = 0; c < baseline.survey().contexts(); ++c) {
    if (stratified) in_context.zeros();
    for (int k = 0; k < baseline.classes(); ++k) {
      baseline.for_pools([&](int pool, int first, int count) {
        const double rate =
            tally.pool_rate.at(pool, c * baseline.classes() + k);
        if (rate == 0) return;
        kernel.add_times(rate, baseline.presences(c) + first, count,
                         rates.colptr(k) + first);
        if (!stratified) return;
        kernel.add_times(rate, baseline.class_odds(k) + first, count,
                         in_context.memptr() + first);
      });
    }
    if (!stratified) continue;
    double* stratum = tally.by_stratum.colptr(baseline.survey().stratum[c]);
    for (int j = 0; j < nodes; ++j)
      stratum[j] += in_context[j] * baseline.presences(c)[j];
  }
  for (int k = 0; k < baseline.classes(); ++k) {
    SizeTerms size = {};
    for (int t = 0; t < baseline.terms(); ++t) size[t] = baseline.term(t, k);
    for (int j = 0; j < nodes; ++j) {
      const double part = rates.at(j, k) * baseline.class_odds(k)[j];
      Tally::Node& node = tally.nodes[j];
      node.fitted += part;
      node.variance += part;
      node.before += part;
      for (int t = 0; t < kSizeTerms; ++t) node.sized[t] += part * size[t];
    }
  }
}

}  // namespace

Tally::Tally(const Baseline& baseline)
    : nodes(baseline.nodes()),
      led(baseline.nodes(), arma::fill::zeros),
      by_stratum(arma::size(baseline.popularity().factor), arma::fill::zeros),
      pool_rate(baseline.pools(), baseline.settings(), arma::fill::zeros) {}

void Tally::add(const Tally& other, Runtime& runtime) {
  runtime.for_ranges(size_of(nodes), 10.0 * size_of(nodes),
                     [&](int first, int last) {
                       for (int j = first; j < last; ++j) {
                         nodes[j].fitted += other.nodes[j].fitted;
                         nodes[j].variance += other.nodes[j].variance;
                         nodes[j].before += other.nodes[j].before;
                         for (int t = 0; t < kSizeTerms; ++t)
                           nodes[j].sized[t] += other.nodes[j].sized[t];
                       }
                     });
  by_stratum += other.by_stratum;
  pool_rate += other.pool_rate;
}

BaselineFit::BaselineFit(const Groups& groups, const Baseline& baseline,
                         bool timed, Runtime& runtime)
    : groups_(&groups),
      survey_(&baseline.survey()),
      runtime_(&runtime),
      timed_(timed),
      precision_(kWidePrecision),
      strength_(groups.nodes(), arma::fill::ones),
      slopes_(baseline.terms()) {
  count_sightings(baseline, groups.weights());
  for (int t = 0; t < baseline.terms(); ++t) weigh_slopes(baseline, t);
}

void BaselineFit::count_sightings(const Baseline& baseline,
                                  const arma::vec& fresh) {
  const Groups& groups = *groups_;
  seen_.zeros(groups.nodes(), survey_->strata);
  for (Slopes& slopes : slopes_) slopes.seen_at.assign(groups.nodes(), 0);
  for (int g = 0; g < groups.count(); ++g) {
    double* seen = seen_.colptr(survey_->stratum[groups.context(g)]);
    for (const int j : groups.members(g)) seen[j] += fresh[g];
    const int setting = baseline.setting(groups.context(g), groups.size(g));
    for (int t = 0; t < baseline.terms(); ++t) {
      const double size = fresh[g] * baseline.term(t, setting);
      for (const int j : groups.members(g)) slopes_[t].seen_at[j] += size;
    }
  }
  sightings_ = arma::sum(seen_, 1);
  for (Slopes& slopes : slopes_) {
    for (int j = 0; j < groups.nodes(); ++j)
      slopes.seen_at[j] /= std::max(sightings_[j], 1e-9);
  }
  if (survey_->strata == 1) seen_.reset();
}

// A slope's Fisher information is computed from the node's sightings and the
// variance of the sizes in their strata. It is then the same for all sets of
// parties, and favours none.
void BaselineFit::weigh_slopes(const Baseline& baseline, int term) {
  Slopes& slopes = slopes_[term];
  const Groups& groups = *groups_;
  const int nodes = groups.nodes();
  arma::vec count(survey_->strata, arma::fill::zeros);
  arma::vec members = count + 1e-9, sum = count, squares = count;
  slopes.stiffness.assign(nodes, 0);
  for (int g = 0; g < groups.count(); ++g) {
    const int s = survey_->stratum[groups.context(g)];
    const double copies = groups.weights()[g];
    const double size = baseline.term(
        term, baseline.setting(groups.context(g), groups.size(g)));
    count[s] += copies;
    members[s] += copies * groups.size(g);
    sum[s] += copies * groups.size(g) * size;
    squares[s] += copies * groups.size(g) * size * size;
    for (const int j : groups.members(g)) {
      slopes.stiffness[j] += copies * std::pow(size - slopes.seen_at[j], 2);
    }
  }
  const arma::vec spread = arma::clamp(
      squares / members - arma::square(sum / members), 0, kInfinity);
  slopes.step.assign(nodes, 0);
  slopes.expected_at = slopes.fit.score = slopes.fit.information = slopes.step;
  for (int j = 0; j < nodes; ++j) {
    double& information = slopes.fit.information[j];
    for (int s = 0; s < survey_->strata; ++s) {
      const double seen = seen_.is_empty() ? sightings_[j] : seen_.at(j, s);
      information += seen * (1 - seen / (count[s] + 1)) * spread[s];
    }
    slopes.stiffness[j] = std::max(slopes.stiffness[j], information);
  }
}

void BaselineFit::prepare(Tally tally, const Baseline& baseline,
                          const arma::vec& fresh) {
  const int nodes = baseline.nodes();
  const Survey& survey = *survey_;
  if (timed_) count_sightings(baseline, fresh);
  const std::vector<double>& log_base = baseline.popularity().log_base;
  centre_ = total_of(log_base) / nodes;
  step_.resize(nodes);
  information_.set_size(nodes);
  spread_pools(tally, baseline, runtime_->kernel());
  runtime_->for_ranges(nodes, 20.0 * nodes, [&](int first, int last) {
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
      const Tally::Node& node = tally.nodes[j];
      for (int t = 0; t < baseline.terms(); ++t) {
        Slopes& slopes = slopes_[t];
        slopes.expected_at[j] =
            node.sized[t] / (std::max(node.before, 0.0) + precision_);
        slopes.fit.score[j] =
            sightings_[j] * slopes.seen_at[j] - node.sized[t] -
            slopes.expected_at[j] * (sightings_[j] - node.before - pull);
        slopes.step[j] = 0;
        aim_slope(slopes, j, baseline.slopes(t)[j]);
      }
    }
  });
  if (survey.strata == 1) return;
  // The factors explain how a node's sightings are spread over the strata, and
  // not their total. So the expected totals are scaled to the observed ones.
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
    auto slope = popularity.slope.begin();
    for (const Slopes& slopes : slopes_) {
      for (const double step : slopes.step) *slope++ += step;
    }
    if (seen_.is_empty()) return;
    arma::mat& factor = popularity.factor;
    factor =
        (seen_.each_col() + strength_) / (expected_.each_col() + strength_);
    // At the optimum a node's factors average 1, so their mean is moved into
    // its base odds.
    const arma::vec mean = arma::mean(factor, 1);
    factor.each_col() /= mean;
    for (int j = 0; j < size_of(step_); ++j) {
      popularity.log_base[j] += std::log(mean[j]);
    }
  });
  step_.clear();
}

// The prior of the strengths is a mixture over kStrengths, estimated by EM from
// all nodes. Each node gets its posterior mean on the log scale.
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

// Updates the slopes' prior, and recomputes their pending steps under it.
void BaselineFit::learn_slopes(const Baseline& baseline) {
  for (int t = 0; t < baseline.terms() && !step_.empty(); ++t) {
    const double* slope = baseline.slopes(t);
    slopes_[t].prior.learn(slope, slopes_[t].fit);
    runtime_->for_ranges(baseline.nodes(), 10.0 * baseline.nodes(),
                         [&](int first, int last) {
                           for (int j = first; j < last; ++j)
                             aim_slope(slopes_[t], j, slope[j]);
                         });
  }
}

// Newton's step for a slope and its intercept together, with size centred at
// the node's expected size. Sightings far from that centre add to the
// curvature; without that, the slope of a solitary node would oscillate.
void BaselineFit::aim_slope(Slopes& slopes, int j, double slope) {
  const double pivot = slopes.expected_at[j];
  const double apart = slopes.seen_at[j] - pivot;
  const double curvature = slopes.stiffness[j] + sightings_[j] * apart * apart +
                           precision_ * pivot * pivot;
  const double step = slopes.prior.step(slope, slopes.fit.score[j], curvature);
  step_[j] -= (step - std::exchange(slopes.step[j], step)) * pivot;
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

// Two constraints are subtracted: the scale of all odds is not identified, and
// neither is that of one node's factors.
double BaselineFit::freedom() const {
  double sum = arma::accu(information_ / (information_ + precision_)) - 1;
  if (!seen_.is_empty()) {
    sum += arma::accu(expected_ / (expected_.each_col() + strength_)) *
           (1 - 1.0 / survey_->strata);
  }
  for (const Slopes& slopes : slopes_) {
    for (const double information : slopes.fit.information)
      sum += information / (information + slopes.prior.precision());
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
  for (int t = 0; t < baseline.terms(); ++t) {
    sum += slopes_[t].prior.log_marginal(baseline.slopes(t),
                                         slopes_[t].fit.information);
  }
  return sum;
}

}  // namespace hubmodel::chance
