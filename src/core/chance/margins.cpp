#include "core/chance/margins.h"

#include <algorithm>
#include <cmath>

#include "core/search/hub_set.h"
#include "core/support/number_set.h"

namespace hubmodel::chance {
namespace {

// The odds are fitted until no node's expected sightings are off by more than
// this many standard deviations, which no test would notice.
constexpr double kCloseEnough = 0.01;
// A node that is in every group has no finite odds, so the steps need a limit.
constexpr int kMostSteps = 60;
// The spare sizes in which the backward recursion converges for a node that is
// in most groups.
constexpr int kHeavySpareSizes = 30;

// Collects the stratum whose groups are `first` to `last` - 1. `sized` gets
// each node's sum of the standardised log sizes of its groups.
Stratum gather(const Groups& groups, const Survey& survey,
               const SizeClasses& classes, int first, int last, NumberSet& met,
               std::vector<double>& sized) {
  Stratum stratum;
  stratum.number = survey.stratum[groups.context(first)];
  for (int g = first; g < last; ++g) {
    for (const int j : groups.members(g)) met.insert(j);
  }
  stratum.nodes = met.take();
  sized = stratum.watched = stratum.seen =
      std::vector<double>(stratum.nodes.size(), 0);
  std::vector<Cell>& cells = stratum.cells;
  for (int g = first; g < last; ++g) {
    if (groups.size(g) == 0) continue;
    const int context = groups.context(g);
    const int focal = survey.focal_of(context);
    const double log_size = classes.value[classes.of(groups.size(g))];
    if (cells.empty() || cells.back().context != context ||
        cells.back().log_size != log_size) {
      cells.push_back({context, log_size, {}});
    }
    const double copies = groups.weights()[g];
    cells.back().groups.resize(groups.size(g) + (focal < 0 ? 1 : 0), 0);
    cells.back().groups.back() += copies;
    for (const int j : groups.members(g)) {
      const int i = position_of(stratum.nodes, j);
      (j == focal ? stratum.watched : stratum.seen)[i] += copies;
      if (j != focal) sized[i] += copies * log_size;
    }
  }
  stratum.odds = stratum.seen;
  return stratum;
}

}  // namespace

int spare_sizes(const std::vector<double>& odds, int most) {
  const double heaviest = *std::max_element(odds.begin(), odds.end());
  return 2 * heaviest * most < total_of(odds) ? 1 : kHeavySpareSizes;
}

// What the nodes of one stratum expect at the present odds.
struct Margins::Fit {
  struct Node {
    double expected = 0;
    double squares = 0;
    double shared = 0;  // the variance that conditioning on sizes removes
    double sized = 0;
    // The variance, times the log size to the powers 0, 1 and 2.
    double moment[3] = {1e-9, 0, 0};

    double usual_size() const { return moment[1] / moment[0]; }
  };
  std::vector<double> seen_sized;
  std::vector<Node> nodes;
  bool close = false;
};

// Diagonal Newton steps. Each is damped by the node's share of the total
// variance, since nodes compete for a fixed number of places.
Margins::Margins(const Groups& groups, const Survey& survey, Slopes slopes,
                 Runtime& runtime)
    : survey_(survey),
      runtime_(runtime),
      slope_(groups.nodes(), 0),
      slopes_(slopes),
      variance_(slope_),
      squares_(slope_) {
  const SizeClasses classes =
      survey.gregarious ? size_classes(size_counts(groups), kLeftInTieClasses)
                        : SizeClasses();
  const auto stratum_of = [&](int g) {
    return survey.stratum[groups.context(g)];
  };
  std::vector<Fit> fits;
  NumberSet met(groups.nodes());
  for (int first = 0, last = 0; first < groups.count(); first = last) {
    while (last < groups.count() && stratum_of(last) == stratum_of(first))
      ++last;
    strata_.push_back(gather(groups, survey, classes, first, last, met,
                             fits.emplace_back().seen_sized));
  }
  const bool sloped = classes.count() > 1;
  std::vector<double> turn(nodes(), 0);
  for (int step = 0; step < kMostSteps; ++step) {
    runtime.for_each(size_of(strata_), 100.0 * groups.memberships(),
                     [&](int s) {
                       if (sloped || !fits[s].close)
                         expect(strata_[s], fits[s]);
                     });
    bool close = !sloped || step_slopes(fits, turn);
    for (int s = 0; s < size_of(strata_); ++s) {
      Stratum& stratum = strata_[s];
      if (!sloped && fits[s].close) continue;
      fits[s].close = true;
      for (int i = 0; i < size_of(stratum.nodes); ++i) {
        const Fit::Node& node = fits[s].nodes[i];
        const double off = std::abs(stratum.seen[i] - node.expected);
        const double variance = node.moment[0];
        if (off >= kCloseEnough * std::sqrt(variance + 0.1))
          close = fits[s].close = false;
        const double held = std::min(0.5, node.shared / variance);
        // A node whose probability has nearly reached 0 or 1 is left alone, as
        // its odds would diverge.
        const double change =
            off <= 1e-6 ? 0
                        : (1 - held) * node.expected / variance *
                              std::log(stratum.seen[i] /
                                       std::max(node.expected, 1e-12));
        stratum.odds[i] *= std::exp(std::clamp(change, -1.0, 1.0) -
                                    turn[stratum.nodes[i]] * node.usual_size());
      }
    }
    if (close) break;
  }
  for (int s = 0; s < size_of(strata_); ++s) {
    for (int i = 0; i < size_of(strata_[s].nodes); ++i) {
      variance_[strata_[s].nodes[i]] += fits[s].nodes[i].moment[0];
      squares_[strata_[s].nodes[i]] +=
          fits[s].nodes[i].squares + strata_[s].watched[i];
    }
  }
}

std::vector<double> Margins::odds_in(const Stratum& stratum,
                                     const Cell& cell) const {
  const int n = size_of(stratum.nodes);
  std::vector<double> odds(n);
  for (int i = 0; i < n; ++i)
    odds[i] = slope_[stratum.nodes[i]] * cell.log_size;
  runtime_.kernel().exponentials(odds.data(), n, odds.data());
  for (int i = 0; i < n; ++i) {
    odds[i] *= stratum.odds[i] * survey_.about(cell.context, stratum.nodes[i]);
  }
  return odds;
}

void Margins::chances(const Stratum& stratum, const Cell& cell, Draw& draw,
                      std::vector<double>& first,
                      std::vector<double>& second) const {
  runtime_.poll();
  const int most = size_of(cell.groups) - 1;
  first.assign(stratum.nodes.size(), 0);
  second = first;
  if (most == 0) return;
  draw.assign(odds_in(stratum, cell));
  draw.chances(cell.groups.data(), most, spare_sizes(draw.weights(), most),
               first.data(), second.data());
}

void Margins::expect(const Stratum& stratum, Fit& fit) const {
  Draw draw(runtime_);
  std::vector<double> first, second;
  fit.nodes.assign(stratum.nodes.size(), {});
  for (const Cell& cell : stratum.cells) {
    chances(stratum, cell, draw, first, second);
    const double per_total = 1 / (total_of(first) - total_of(second) + 1e-9);
    for (int i = 0; i < size_of(first); ++i) {
      Fit::Node& node = fit.nodes[i];
      const double own = std::max(0.0, first[i] - second[i]);
      node.expected += first[i];
      node.squares += second[i];
      node.shared += own * own * per_total;
      node.sized += first[i] * cell.log_size;
      node.moment[0] += own;
      node.moment[1] += own * cell.log_size;
      node.moment[2] += own * cell.log_size * cell.log_size;
    }
  }
}

// One Newton step for the slopes. Size is centred at the node's mean in each
// stratum, so its expected sightings there do not change. Returns whether all
// steps were small.
bool Margins::step_slopes(const std::vector<Fit>& fits,
                          std::vector<double>& step) {
  SlopeFit fit{std::vector<double>(nodes(), 0),
               std::vector<double>(nodes(), 0)};
  for (int s = 0; s < size_of(strata_); ++s) {
    const Stratum& stratum = strata_[s];
    for (int i = 0; i < size_of(stratum.nodes); ++i) {
      const Fit::Node& node = fits[s].nodes[i];
      fit.score[stratum.nodes[i]] +=
          fits[s].seen_sized[i] - node.sized -
          node.usual_size() * (stratum.seen[i] - node.expected);
      fit.information[stratum.nodes[i]] +=
          std::max(0.0, node.moment[2] - node.usual_size() * node.moment[1]);
    }
  }
  if (slopes_ == Slopes::kShrunk) prior_.learn(slope_.data(), fit);
  bool small = true;
  for (int j = 0; j < nodes(); ++j) {
    slope_[j] += step[j] =
        prior_.step(slope_[j], fit.score[j], fit.information[j]);
    small = small &&
            std::abs(step[j]) * std::sqrt(fit.information[j]) < kCloseEnough;
  }
  return small;
}

}  // namespace hubmodel::chance
