#include "core/modelled/penalty.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <utility>

#include "core/modelled/algorithm1.h"
#include "core/modelled/em.h"
#include "core/modelled/shrinkage.h"
#include "core/modelled/starts.h"

namespace hubmodel {
namespace {

// The automatic grid multiplies lambda by at least this from point to point.
constexpr double kGridRatio = 1.25;
constexpr int kRefinements = 3;
// At most this share of the hubs goes in one step.
constexpr double kDoomedShare = 0.2;

// The weakest few of the hubs that the weight update would remove. Removing
// them all at once would kill every hub when there are many candidates.
HubSet doomed_hubs(const EStep& estep, double penalty) {
  const arma::vec& size = estep.counts().size;
  std::vector<std::pair<double, int>> weak;
  for (int k = 1; k < estep.components(); ++k) {
    if (size[k] <= penalty) weak.emplace_back(size[k], estep.hubs()[k]);
  }
  std::sort(weak.begin(), weak.end());
  const auto most = static_cast<std::size_t>(
      std::max(1.0, kDoomedShare * (estep.components() - 1)));
  HubSet doomed;
  for (std::size_t i = 0; i < std::min(most, weak.size()); ++i) {
    doomed.push_back(weak[i].second);
  }
  std::sort(doomed.begin(), doomed.end());
  return doomed;
}

class PenaltyPath {
 public:
  PenaltyPath(const Groups& groups, double parameter_cost,
              const Settings& settings, Runtime& runtime)
      : groups_(groups),
        parameter_cost_(parameter_cost),
        settings_(settings),
        runtime_(runtime) {}

  // One walker for each start. Each goes up lambda from its own last solution,
  // except under Algorithm 1, which goes back to the starts.
  void begin(const HubSet& candidates) {
    if (settings_.start) {
      walkers_.assign(1, *settings_.start);
    } else {
      walkers_.resize(settings_.starts > 0   ? settings_.starts
                      : settings_.as_printed ? kPaperStarts
                                             : 2);
      each_walker(candidates, [&](int i) {
        EStep estep(groups_, candidates, runtime_);
        // Sweeps would empty many candidates before the first lambda.
        walkers_[i] = i == 0 || settings_.as_printed
                          ? paper_start(estep, i, settings_.seed)
                          : make_start(estep, i, settings_);
      });
    }
    if (settings_.as_printed) starts_ = walkers_;
  }

  void visit(double lambda) {
    if (settings_.as_printed) walkers_ = starts_;
    std::vector<Fit> fits(walkers_.size());
    each_walker(walkers_[0].hubs, [&](int i) {
      fits[i] = settings_.as_printed
                    ? run_algorithm1(groups_, std::move(walkers_[i]), lambda,
                                     settings_, runtime_)
                    : solve(std::move(walkers_[i]), lambda);
      walkers_[i] = fits[i].model;
    });
    record(lambda, std::move(*std::max_element(fits.begin(), fits.end(),
                                               [](const Fit& a, const Fit& b) {
                                                 return a.objective <
                                                        b.objective;
                                               })));
  }

  void walk_grid() {
    // A hub must have more than T lambda groups, so this asks for half of one.
    double lambda = 0.5 / groups_.total();
    const double range = std::log(1 / lambda);
    const Model everyone = walkers_[0];
    while (true) {
      visit(lambda);
      if (points_.rbegin()->second.hubs.size() == 1) break;
      lambda *= kGridRatio;
      progress_ = std::min(1.0, 1 + std::log(lambda) / range);
    }
    for (int i = 0; i < kRefinements; ++i) refine();
    // With few groups a candidate, many go at the least penalty that matters.
    if (size_of(points_.begin()->second.hubs) < 0.9 * size_of(everyone.hubs)) {
      walkers_.assign(1, everyone);
      visit(0);
    }
  }

  void walk(const std::vector<double>& lambda) {
    for (const double value : lambda) {
      visit(value);
      progress_ += 1 / static_cast<double>(lambda.size());
    }
  }

  Selection result() {
    Selection selection{std::move(best_), {}, 0};
    for (auto& [lambda, step] : points_) {
      step.loglik = refits_.at(step.hubs);
      if (step.hubs == selection.fit.model.hubs) {
        selection.chosen = static_cast<int>(selection.path.size());
      }
      selection.path.push_back(step);
    }
    selection.penalised =
        solutions_.at(selection.path[selection.chosen].lambda);
    selection.fit.converged = selection.fit.converged && converged_;
    return selection;
  }

 private:
  void each_walker(const HubSet& hubs, const Runtime::Task& task) {
    runtime_.for_each_job(static_cast<int>(walkers_.size()),
                          fits_side_by_side(groups_, hubs), progress_,
                          progress_, task);
  }

  Fit solve(Model model, double lambda) const {
    const double penalty = lambda * groups_.total();
    EStep estep(groups_, model.hubs, runtime_);
    while (true) {
      Fit fit = run_em(estep, std::move(model), settings_, penalty);
      const HubSet doomed = doomed_hubs(estep, penalty);
      if (doomed.empty() || settings_.max_iter == 0) return fit;
      model = restrict_model(fit.model, without(estep.hubs(), doomed));
      soften(groups_, 1, model);
      estep = EStep(groups_, model.hubs, runtime_);
      // The groups of the dropped hubs find new ones before the next verdict.
      estep.expect(model);
      Shrinkage shrinkage(estep, Prior(groups_, runtime_.kernel()));
      shrinkage.sweep(3);
      model = shrinkage.posterior_means();
    }
  }

  // AIC alone finds hubs in up to half of data sets of independent nodes. So
  // our path charges the first hub at least what BIC does. Every set has the
  // null.
  double criterion(const HubSet& hubs) const {
    double cost = parameter_cost_ * size_of(hubs);
    if (hubs.size() > 1 && !settings_.as_printed) {
      cost += std::max(0.0, std::log(groups_.total()) - parameter_cost_);
    }
    return -2 * refits_.at(hubs) + cost * groups_.nodes();
  }

  void record(double lambda, Fit fit) {
    const HubSet& hubs = fit.model.hubs;
    converged_ = converged_ && fit.converged;
    points_[lambda] = {hubs, 0, fit.objective, lambda};
    if (refits_.count(hubs) == 0) {
      EStep estep(groups_, hubs, runtime_);
      Fit refit;
      runtime_.for_each_job(1, false, progress_, progress_, [&](int) {
        refit = run_em(estep, fit.model, settings_);
      });
      refits_[hubs] = refit.objective;
      if (best_.trace.empty() ||
          criterion(hubs) < criterion(best_.model.hubs)) {
        best_ = std::move(refit);
      }
    }
    solutions_[lambda] = std::move(fit.model);
    forget_far_solutions();
  }

  // The first and last grid points that hold the best hub set.
  std::pair<double, double> best_range() const {
    std::pair<double, double> range(kInfinity, 0);
    for (const auto& [lambda, step] : points_) {
      if (step.hubs != best_.model.hubs) continue;
      range = {std::min(range.first, lambda), lambda};
    }
    return range;
  }

  // Refinement restarts only at or just below the best hub set.
  void forget_far_solutions() {
    auto keep = solutions_.lower_bound(best_range().first);
    if (keep != solutions_.begin())
      solutions_.erase(solutions_.begin(), --keep);
  }

  // Halves the gaps on both sides of the best hub set, where they skip a size.
  void refine() {
    const auto [low, high] = best_range();
    for (const auto upper : {points_.find(low), points_.upper_bound(high)}) {
      if (upper == points_.begin() || upper == points_.end()) continue;
      const auto lower = std::prev(upper);
      const auto from = solutions_.find(lower->first);
      if (from == solutions_.end() ||
          without(lower->second.hubs, upper->second.hubs).size() < 2) {
        continue;
      }
      walkers_.assign(1, from->second);
      visit(std::sqrt(lower->first * upper->first));
    }
  }

  const Groups& groups_;
  double parameter_cost_;
  const Settings& settings_;
  Runtime& runtime_;
  double progress_ = 0;
  bool converged_ = true;
  std::vector<Model> starts_;
  std::vector<Model> walkers_;
  std::map<double, Step> points_;
  std::map<double, Model> solutions_;
  std::map<HubSet, double> refits_;
  Fit best_;
};

}  // namespace

Selection select_by_penalty(const Groups& groups, const HubSet& candidates,
                            const std::vector<double>& lambda,
                            double parameter_cost, const Settings& settings,
                            Runtime& runtime) {
  PenaltyPath path(groups, parameter_cost, settings, runtime);
  path.begin(candidates);
  if (lambda.empty()) {
    path.walk_grid();
  } else {
    path.walk(lambda);
  }
  return path.result();
}

}  // namespace hubmodel
