#include "core/given/search/search.h"

#include <algorithm>
#include <cmath>
#include <functional>
#include <set>

#include "core/given/search/proposals.h"

namespace hubmodel::given {
namespace {

// A guard against cycling. Searches end long before.
constexpr int kMostRounds = 50;
// During backward elimination the evidence can fall once by chance. After this
// many falls the best fit has been passed, and as many long steps follow only
// to show that in the path.
constexpr int kPastBest = 2;

// Sweeps, and updates the priors between the sweeps.
void settle(State& fit, int sweeps = kSweeps) {
  for (int i = 1; i < sweeps; ++i) {
    fit.warm(1);
    fit.improve_prior();
  }
  fit.sweep(1);
}

// Whether the fit still has the parties that the change drops, and still lacks
// the one that it adds.
bool applies(const Change& change, const State& fit) {
  const auto present = [&](int id) { return fit.find(id) >= 0; };
  return std::all_of(change.drop.begin(), change.drop.end(), present) &&
         (!change.add || !present(change.add->id) ||
          position_of(change.drop, change.add->id) >= 0);
}

}  // namespace

Search::Search(const State& empty, const Scope& scope, const Stopping& stopping,
               bool keeps_path)
    : scope_(scope),
      stopping_(stopping),
      keeps_path_(keeps_path),
      runtime_(empty.layout().runtime),
      best_(empty),
      eliminated_(scope.candidates.rbegin(), scope.candidates.rend()) {
  converge();
  empty_score_ = score(best_);
  record(best_);
}

// Backward elimination, by leave-one-out likelihood alone. While spurious
// parties hold some of its groups, a small true party could not pay its price.
void Search::descend(State fit, int most_falls) {
  const double all_parties = fit.work();
  for (int i = 1; i <= kSweeps; ++i) {
    fit.warm(1);
    runtime_.report(0.1 * i / kSweeps);
  }
  double highest = -kInfinity;
  for (int falls = 0; fit.party_count() > 0;) {
    runtime_.report(0.35 - 0.25 * fit.work() / all_parties);
    settle(fit, kSweeps / 2);
    record(fit);
    if (score(fit) > score(best_)) best_ = State(fit);
    falls = score(fit) > highest ? 0 : falls + 1;
    highest = std::max(highest, score(fit));
    if (falls >= most_falls) return;
    const auto some = [&](double share) {
      return std::max(1, static_cast<int>(share * fit.party_count()));
    };
    const int most = some(1 - kDropShare);
    const bool haste = falls >= kPastBest;
    const std::vector<Change> weakest =
        weakest_parties(fit, scope_, haste ? most : some(kDropShare), most);
    for (const Change& change : weakest) eliminated_.push_back(change.drop[0]);
    fit.remove(weakest);
  }
}

// A crowd first appears as several parties, each bound to one of its members.
// Freeing any one of them can lose evidence, so they are all freed at once.
void Search::eliminate(State fit) {
  descend(std::move(fit), (keeps_path_ ? 2 : 1) * kPastBest);
  const int parties = best_.party_count();
  if (!scope_.crowds || parties == 0 || parties > kFewParties) return;
  descend(best_.changed(propose_all_free(best_, scope_)), kPastBest);
}

// The gain below which further work is not worth its time: a small share of the
// evidence for the parties, and at most kLeastGain for each.
double Search::tolerance() const {
  return std::clamp(kSettledEvidence * (score(best_) - empty_score_),
                    kLeastGain / kSweeps,
                    kLeastGain * (best_.party_count() + 1));
}

void Search::converge() { course_ = best_.converge(stopping_, tolerance()); }

void Search::adopt(State fit) {
  best_ = std::move(fit);
  if (!std::isfinite(best_.evidence())) best_.sweep(1);
  converge();
}

// Sure changes are made together, so that a round costs a few sweeps however
// many parties there are. Near misses wait until the fit has converged: before
// that, the sweeps of a refit gain by themselves and would let any change pass.
void Search::improve(bool quick) {
  for (const Party& party : best_.parties()) eliminated_.push_back(party.id);
  // The fit with no party has converged already.
  if (best_.party_count() > 0) settle(best_);
  for (int round = 1; round <= kMostRounds; ++round) {
    runtime_.report(1 - 0.65 / std::sqrt(round));
    // Where the evidence is slight, a round that gains next to nothing can
    // still open the way to a near miss that matters.
    const double share = kLeastRound * (score(best_) - empty_score_);
    const double enough =
        score(best_) + std::max(tolerance(), share - kNearMiss);
    const std::vector<Change> changes = propose_changes(best_, scope_);
    const auto first = changes.begin();
    auto made = std::count_if(first, changes.end(), std::mem_fn(&Change::sure));
    while (made > 0 && !attempt({first, first + made})) made /= 2;
    record(best_);
    if (score(best_) > enough) continue;

    if (quick) return;
    converge();
    bool changed = false;
    for (auto i = made; i < made + kFew && i < size_of(changes); ++i) {
      if (changes[i].gain > -kNearMiss && applies(changes[i], best_))
        changed |= attempt({changes[i]});
    }
    changed |= attempt(propose_joint_bindings(best_, scope_));
    if (changed) converge();
    if (score(best_) <= enough) return;
  }
  converge();
}

// Makes the changes if the refit has a higher score, and says whether it did.
bool Search::attempt(const std::vector<Change>& changes) {
  if (changes.empty()) return false;
  const double bar =
      score(best_) + kLeastGain + (changes[0].sure ? 0 : best_.drift());
  State trial = refit(changes, bar);
  if (score(trial) > bar) {
    best_ = std::move(trial);
    return true;
  }
  if (best_.party_count() == 0) record(trial);
  return false;
}

// The best fit with those changes. While its score is just below `bar` and is
// rising fast enough to reach it, it gets more sweeps.
State Search::refit(const std::vector<Change>& changes, double bar) const {
  constexpr int kMostExtensions = 4;
  State trial = best_.changed(changes);
  settle(trial);
  for (int left = kMostExtensions; left > 0; --left) {
    const double before = score(trial);
    if (before > bar || before < bar - kNearMiss) break;
    trial.reach_out();
    settle(trial);
    if (score(trial) + (left - 1) * (score(trial) - before) < bar) break;
  }
  return trial;
}

std::vector<Miss> Search::misses() const {
  const std::vector<Change> changes = propose_additions(best_, scope_);
  std::vector<Miss> misses;
  for (int i = 0; i < std::min(kFew, size_of(changes)); ++i) {
    const double gain = score(refit({changes[i]}, score(best_))) - score(best_);
    misses.push_back({describe(*changes[i].add, best_.baseline(), scope_),
                      std::min(gain, 0.0)});
  }
  std::stable_sort(
      misses.begin(), misses.end(),
      [](const Miss& a, const Miss& b) { return a.gain > b.gain; });
  return misses;
}

// The path has one step for each set of hubs and number of crowds, with its
// best score.
int Search::record(const State& fit) {
  if (fit.party_count() > 0) with_party_ = std::max(with_party_, score(fit));
  if (!keeps_path_) return 0;
  const std::vector<Finding> findings = describe(fit, scope_);
  Step step{
      {kNull}, fit.loglik(), score(fit), 0, 0, count_parameters(fit, findings)};
  for (const Finding& finding : findings) {
    finding.hub == kNull ? void(++step.crowds)
                         : step.hubs.push_back(finding.hub);
  }
  std::sort(step.hubs.begin(), step.hubs.end());
  step.hubs.erase(std::unique(step.hubs.begin(), step.hubs.end()),
                  step.hubs.end());
  auto seen = std::find_if(path_.begin(), path_.end(), [&](const Step& other) {
    return other.hubs == step.hubs && other.crowds == step.crowds;
  });
  if (seen == path_.end()) seen = path_.insert(seen, step);
  if (step.score > seen->score) *seen = std::move(step);
  return static_cast<int>(seen - path_.begin());
}

HubSet Search::shortlist() const {
  std::set<int> hubs;
  for (const Party& party : best_.parties()) hubs.insert(party.hub());
  const std::size_t wanted = std::max<std::size_t>(kShortlist, 2 * hubs.size());
  // Free parties have ids past the nodes'.
  for (auto id = eliminated_.rbegin();
       id != eliminated_.rend() && hubs.size() < wanted; ++id) {
    if (*id < best_.baseline().nodes()) hubs.insert(*id);
  }
  return {hubs.begin(), hubs.end()};
}

int Search::finish(Course& course, std::vector<Step>& path) {
  course = course_;
  for (double& value : course.trace) value += log_prior(scope_, best_);
  course.objective = course.trace.back();
  const int chosen = record(best_);
  if (keeps_path_) path_[chosen].score = course.objective;
  path = std::move(path_);
  return chosen;
}

}  // namespace hubmodel::given
