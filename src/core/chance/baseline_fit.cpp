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
constexpr int kChoices = std::size(kStrengths);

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
                         nodes[j].sized += other.nodes[j].sized;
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
      strength_(groups.nodes(), arma::fill::ones) {
  count_sightings(baseline, groups.weights());
  if (baseline.classes() > 1) weigh_slopes(baseline);
}

void BaselineFit::count_sightings(const Baseline& baseline,
                                  const arma::vec& fresh) {
  const Groups& groups = *groups_;
  seen_.zeros(groups.nodes(), survey_->strata);
  usual_size_.assign(baseline.popularity().slope.size(), 0);
  for (int g = 0; g < groups.count(); ++g) {
    double* seen = seen_.colptr(survey_->stratum[groups.context(g)]);
    for (const int j : groups.members(g)) seen[j] += fresh[g];
    if (usual_size_.empty()) continue;
    const double size =
        baseline.log_size(baseline.setting(groups.context(g), groups.size(g)));
    for (const int j : groups.members(g)) usual_size_[j] += fresh[g] * size;
  }
  sightings_ = arma::sum(seen_, 1);
  for (int j = 0; j < size_of(usual_size_); ++j) {
    usual_size_[j] /= std::max(sightings_[j], 1e-9);
  }
  if (survey_->strata == 1) seen_.reset();
}

// A slope's information is taken from the sightings and the spread of sizes in
// their strata. It is then the same for all sets of parties, and favours none.
void BaselineFit::weigh_slopes(const Baseline& baseline) {
  const Groups& groups = *groups_;
  const int nodes = groups.nodes();
  arma::vec count(survey_->strata, arma::fill::zeros);
  arma::vec members = count + 1e-9, sum = count, squares = count;
  stiffness_.assign(nodes, 0);
  for (int g = 0; g < groups.count(); ++g) {
    const int s = survey_->stratum[groups.context(g)];
    const double copies = groups.weights()[g];
    const double size =
        baseline.log_size(baseline.setting(groups.context(g), groups.size(g)));
    count[s] += copies;
    members[s] += copies * groups.size(g);
    sum[s] += copies * groups.size(g) * size;
    squares[s] += copies * groups.size(g) * size * size;
    for (const int j : groups.members(g)) {
      stiffness_[j] += copies * std::pow(size - usual_size_[j], 2);
    }
  }
  const arma::vec spread = arma::clamp(
      squares / members - arma::square(sum / members), 0, kInfinity);
  slope_step_.assign(nodes, 0);
  pivot_ = slope_step_;
  slope_fit_ = {slope_step_, slope_step_};
  for (int j = 0; j < nodes; ++j) {
    double& information = slope_fit_.information[j];
    for (int s = 0; s < survey_->strata; ++s) {
      const double seen = seen_.is_empty() ? sightings_[j] : seen_.at(j, s);
      information += seen * (1 - seen / (count[s] + 1)) * spread[s];
    }
    stiffness_[j] = std::max(stiffness_[j], information);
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
  const std::vector<double>& slope = baseline.popularity().slope;
  const double work = nodes * (20.0 + baseline.settings());
  runtime_->for_ranges(nodes, work, [&](int first, int last) {
    for (int s = 0; s < baseline.settings(); ++s) {
      const double* rate = tally.pool_rate.colptr(s);
      if (!arma::any(tally.pool_rate.col(s))) continue;
      const double size = baseline.log_size(s);
      const int stratum = survey.stratum[baseline.context_of(s)];
      for (int j = first; j < last; ++j) {
        const double part = rate[baseline.pool(j)] * baseline.odds(s)[j];
        Tally::Node& node = tally.nodes[j];
        node.fitted += part;
        node.variance += part;
        node.before += part;
        node.sized += part * size;
        if (survey.strata > 1) tally.by_stratum.at(j, stratum) += part;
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
      if (slope.empty()) continue;
      const Tally::Node& node = tally.nodes[j];
      pivot_[j] = node.sized / (std::max(node.before, 0.0) + precision_);
      slope_fit_.score[j] = sightings_[j] * usual_size_[j] - node.sized -
                            pivot_[j] * (sightings_[j] - node.before - pull);
      slope_step_[j] = 0;
      aim_slope(j, slope[j]);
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
    for (int j = 0; j < size_of(slope_step_); ++j)
      popularity.slope[j] += slope_step_[j];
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

// The slopes go at once to where the new prior puts them.
void BaselineFit::learn_slopes(const Baseline& baseline) {
  const std::vector<double>& slope = baseline.popularity().slope;
  if (slope.empty() || step_.empty()) return;
  slope_prior_.learn(slope, slope_fit_);
  runtime_->for_ranges(size_of(slope), 10.0 * size_of(slope),
                       [&](int first, int last) {
                         for (int j = first; j < last; ++j)
                           aim_slope(j, slope[j]);
                       });
}

// Newton's step for a slope and its base together: the slope turns about the
// size at which its node is expected. Sightings far from that size stiffen it,
// or a loner's would swing.
void BaselineFit::aim_slope(int j, double slope) {
  const double apart = usual_size_[j] - pivot_[j];
  const double curvature = stiffness_[j] + sightings_[j] * apart * apart +
                           precision_ * pivot_[j] * pivot_[j];
  const double step = slope_prior_.step(slope, slope_fit_.score[j], curvature);
  step_[j] -= (step - std::exchange(slope_step_[j], step)) * pivot_[j];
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
  for (const double information : slope_fit_.information) {
    sum += information / (information + slope_prior_.precision());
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
  return sum +
         slope_prior_.log_marginal(popularity.slope, slope_fit_.information);
}

}  // namespace hubmodel::chance
