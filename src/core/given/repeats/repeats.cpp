#include "core/given/repeats/repeats.h"

#include <algorithm>
#include <bitset>
#include <cmath>
#include <utility>

#include "core/support/numbers.h"

namespace hubmodel::given {

Repeats::Repeats(const RawGroups& raw, const Layout& layout,
                 const Baseline& baseline, LinkOdds odds)
    : raw_(&raw), layout_(&layout), odds_(std::move(odds)) {
  if (odds_.factor.empty()) {
    odds_.usual_gap = Links::usual_gap(raw, layout.survey);
    odds_.factor.assign(LinkOdds::kPlaces + LinkOdds::kGaps, 1);
    odds_.factor.resize(LinkOdds::kFactors, kFirstOdds);
  }
  links_ = std::make_shared<Links>(raw, layout.survey, odds_.usual_gap);
  refresh(baseline);
}

void Repeats::refresh(const Baseline& baseline) {
  auto table = std::make_shared<Table>();
  table->likelihood = link_logliks(*raw_, *links_, baseline, layout_->runtime);
  table->top.assign(raw_->count(), 0);
  for (int g = 0; g < raw_->count(); ++g) {
    if (links_->begin(g) == links_->end(g)) continue;
    auto own = table->likelihood.cols(links_->begin(g), links_->end(g) - 1);
    table->top[g] = own.max();
    own = arma::exp(own - table->top[g]);
    // A group whose hub the user has labelled is never a repeat.
    if (!raw_->labels.empty() && raw_->labels[g] != kUnknown) own.zeros();
  }
  table_ = std::move(table);
  mix();
}

std::pair<double, double> Repeats::sums(int group) const {
  double odds = 0;
  double weighted = 0;
  for (int i = links_->begin(group); i < links_->end(group); ++i) {
    for (int level = 0; level < kLevels; ++level) {
      const double own = odds_.of((*links_)[i], level);
      odds += own;
      weighted += own * table_->likelihood.at(level, i);
    }
  }
  return {odds, weighted};
}

void Repeats::mix() {
  const Groups& groups = layout_->groups;
  score_.set_size(groups.count());
  log_total_.set_size(groups.count());
  layout_->runtime.for_ranges(
      raw_->count(), 20.0 * links_->count(), [&](int first, int last) {
        for (int g = first; g < last; ++g) {
          const int at = groups.merged()[g];
          if (at < 0) continue;
          const auto [odds, weighted] = sums(g);
          score_[at] = std::log(weighted) + table_->top[g];
          log_total_[at] = std::log1p(odds);
        }
      });
}

// Iterative scaling: each factor is multiplied by the ratio of its links'
// posterior to their prior probability. All three kinds of factor move at once,
// so the step is damped.
void Repeats::improve(const arma::vec& fresh, int rounds) {
  constexpr int kBlocks = 16;
  const Groups& groups = layout_->groups;
  for (int round = 0; round < rounds; ++round) {
    arma::mat seen(LinkOdds::kFactors, kBlocks, arma::fill::zeros);
    arma::mat expected = seen;
    layout_->runtime.for_each(kBlocks, 40.0 * links_->count(), [&](int b) {
      const int share = raw_->count() / kBlocks + 1;
      for (int g = b * share; g < std::min((b + 1) * share, raw_->count());
           ++g) {
        const int at = groups.merged()[g];
        if (at < 0) continue;
        const auto [odds, weighted] = sums(g);
        const double prior = groups.weights()[at] / (1 + odds);
        const double posterior =
            groups.weights()[at] /
            (weighted + std::exp(std::min(fresh[at] - table_->top[g], 600.0)));
        for (int i = links_->begin(g); i < links_->end(g); ++i) {
          for (int level = 0; level < kLevels; ++level) {
            const double own = odds_.of((*links_)[i], level);
            const double part = own * table_->likelihood.at(level, i);
            for (const int f : LinkOdds::factors_of((*links_)[i], level)) {
              seen.at(f, b) += part > 0 ? posterior * part : 0;
              expected.at(f, b) += prior * own;
            }
          }
        }
      }
    });
    for (int f = 0; f < LinkOdds::kFactors; ++f) {
      const double first =
          f < LinkOdds::kPlaces + LinkOdds::kGaps ? 1 : kFirstOdds;
      // The prior on a factor is symmetric on the log scale.
      const double off = std::log(odds_.factor[f] / first);
      const double ratio =
          (arma::accu(seen.row(f)) + kPriorLinks * (1 + std::max(-off, 0.0))) /
          (arma::accu(expected.row(f)) +
           kPriorLinks * (1 + std::max(off, 0.0)));
      odds_.factor[f] *= std::pow(ratio, 0.6);
    }
  }
  mix();
}

int Repeats::freedom() const {
  std::bitset<LinkOdds::kFactors> used;
  for (int i = 0; i < links_->count(); ++i) {
    for (int level = 0; level < kLevels; ++level) {
      for (const int f : LinkOdds::factors_of((*links_)[i], level)) used.set(f);
    }
  }
  return std::max(0, static_cast<int>(used.count()) - 2);
}

int Repeats::forerunner(int group) const {
  int best = -1;
  double highest = 0;
  for (int i = links_->begin(group); i < links_->end(group); ++i) {
    double sum = 0;
    for (int level = 0; level < kLevels; ++level) {
      sum += odds_.of((*links_)[i], level) * table_->likelihood.at(level, i);
    }
    if (sum <= highest) continue;
    highest = sum;
    best = (*links_)[i].from;
  }
  return best;
}

}  // namespace hubmodel::given
