#include "core/given/search/search.h"

#include <algorithm>
#include <cmath>
#include <set>

#include "core/given/search/proposals.h"

namespace hubmodel::given {
namespace {

// A guard: searches end long before.
constexpr int kMostRounds = 20;

void settle(State& fit, int sweeps = kSweeps) {
  fit.warm(sweeps / 2);
  fit.improve_prior();
  fit.sweep(sweeps - sweeps / 2);
}

}  // namespace

Search::Search(const State& empty, const Scope& scope, const Stopping& stopping)
    : scope_(scope),
      stopping_(stopping),
      runtime_(empty.layout().runtime),
      best_(empty) {
  converge();
  empty_score_ = score(best_);
  record(best_);
}

// While spurious parties hold part of its groups, a small true party cannot yet
// pay for its party, so no price is charged here.
void Search::eliminate(State fit) {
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
    if (score(fit) > score(best_)) best_ = fit;
    falls = score(fit) > highest ? 0 : falls + 1;
    highest = std::max(highest, score(fit));
    // Well past the best, the path is only being completed.
    const double share = falls < 2 ? kDropShare : 1 - kDropShare;
    const int count = std::max(1, static_cast<int>(share * fit.party_count()));
    fit.drop(weakest_parties(fit, scope_, count));
  }
}

// Parties that are bound to the members of a crowd can each be worse off alone
// for being freed. Among many parties, enough are not.
void Search::free_all() {
  const int parties = best_.party_count();
  if (!scope_.crowds || parties == 0 || parties > kFewParties) return;
  eliminate(best_.changed(propose_all_free(best_, scope_)));
}

int Search::tolerated() const {
  return static_cast<int>(kToleratedShare * best_.party_count());
}

// Each party can go on gaining a little. A few are cheap to follow much
// further.
Course Search::converge() {
  const double each = kLeastGain / kSweeps / (tolerated() > 0 ? 1 : 10);
  const double least = kLeastGainShare * std::abs(best_.evidence());
  return best_.converge(stopping_, std::max(each * size_of(best_.parties()),
                                            std::isfinite(least) ? least : 0));
}

void Search::adopt(State fit) {
  best_ = std::move(fit);
  course_ = converge();
}

// New parties are sought once the others have stopped changing, or they would
// only patch those. The last round starts from a converged fit and forgets what
// has failed, so that a search from its result would find nothing either.
void Search::improve() {
  std::optional<State> converged;
  for (int round = 0; round < kMostRounds; ++round) {
    runtime_.report(1 - 0.65 / std::sqrt(round + 1));
    if (round == 0) settle(best_);
    const auto still = tolerated();
    int changed = try_changes(propose_drops(best_, scope_));
    changed += try_changes(propose_regroupings(best_, scope_, failures_));
    if (changed <= 5 * still) changed += try_additions();
    if (changed == 0) changed = try_joint_bindings();
    if (changed == 0 && converged) return;
    if (changed > still && !converged && round + 1 < kMostRounds) continue;
    const double before = score(best_);
    const Course course = converge();
    if (converged && score(best_) <= score(*converged)) {
      best_ = std::move(*converged);
      return;
    }
    course_ = course;
    const bool moved =
        round > 0 || changed > 0 || score(best_) > before + kLeastGain;
    if (!moved || (still > 0 && changed <= still)) return;
    converged = best_;
    failures_.clear();
  }
}

int Search::try_joint_bindings() {
  const std::vector<Change> changes = propose_joint_bindings(best_, scope_);
  return !changes.empty() && attempt(changes) > 0 ? size_of(changes) : 0;
}

int Search::try_additions() {
  std::vector<Change> changes = propose_additions(best_, scope_, failures_);
  misses_.clear();
  for (int i = 0; i < std::min(kFew, size_of(changes)); ++i) {
    misses_.push_back(
        {describe(*changes[i].add, best_.baseline(), scope_), changes[i].gain});
  }
  const int made = try_changes(std::move(changes));
  if (made > 0) misses_.clear();
  std::stable_sort(
      misses_.begin(), misses_.end(),
      [](const Miss& a, const Miss& b) { return a.gain > b.gain; });
  return made;
}

// The sure changes are made together, so that a step costs a few sweeps however
// many parties there are. If they fail, the better half is tried.
int Search::try_changes(std::vector<Change> changes) {
  const auto rest =
      std::stable_partition(changes.begin(), changes.end(),
                            [](const Change& change) { return change.sure; });
  int made = 0;
  for (auto count = rest - changes.begin(); count > 1; count /= 2) {
    if (attempt({changes.begin(), changes.begin() + count}) <= 0) continue;
    made = static_cast<int>(count);
    changes.erase(changes.begin(), changes.begin() + count);
    break;
  }
  int patience = kFew;
  for (const Change& change : changes) {
    if (patience == 0 || change.gain < -2 * kRetryLoss) break;
    if (!change.sure && (made > 0 || tolerated() > 0)) break;
    if (!applies(change)) continue;
    const double gain = attempt({change});
    for (Miss& miss : misses_) {
      if (change.drop.empty() && miss.gain == change.gain) miss.gain = gain;
    }
    if (gain > 0) {
      ++made;
      continue;
    }
    --patience;
    // A drop is worth another try once other parties have come or gone.
    if (change.add) failures_.emplace(change.drop, change.add->id);
  }
  return made;
}

bool Search::applies(const Change& change) const {
  const auto present = [&](int id) { return best_.find(id) >= 0; };
  return std::all_of(change.drop.begin(), change.drop.end(), present) &&
         (!change.add || !present(change.add->id) ||
          position_of(change.drop, change.add->id) >= 0);
}

// Makes the changes if they gain, and returns the gain.
double Search::attempt(const std::vector<Change>& changes) {
  State trial = best_.changed(changes);
  // A change to a few of many parties is soon over.
  settle(trial, size_of(changes) <= tolerated() ? kSweeps / 2 : kSweeps);
  double value = score(trial);
  const double bar =
      score(best_) + kLeastGain + (changes[0].sure ? 0 : best_.drift());
  // A trial that is closing the gap fast enough gets more sweeps.
  const bool near = value > bar - 2 * kRetryLoss;
  for (int extra = 0; near && extra < 4 && value < bar; ++extra) {
    const double before = value;
    trial.reach_out();
    settle(trial);
    value = score(trial);
    if (value + 3 * (value - before) < bar) break;
  }
  if (!(value > bar)) {
    // hub_test() wants the best fit with a party, even one that loses.
    if (best_.party_count() == 0) record(trial);
    return std::min(0.0, value - score(best_));
  }
  best_ = std::move(trial);
  record(best_);
  return value - bar;
}

// One step for each set of hubs and number of crowds, with its best score.
int Search::record(const State& fit) {
  Step step{{kNull}, fit.loglik(), score(fit), 0, 0, fit.freedom()};
  for (const Finding& finding : describe(fit, scope_)) {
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

HubSet Search::shortlist(const HubSet& candidates) const {
  const int least = best_.party_count() + kShortlist;
  const HubSet* shortest = &candidates;
  for (const Step& step : path_) {
    if (size_of(step.hubs) > least && step.hubs.size() < shortest->size())
      shortest = &step.hubs;
  }
  std::set<int> hubs(shortest->begin(), shortest->end());
  for (const Party& party : best_.parties()) hubs.insert(party.hub());
  return {hubs.begin(), hubs.end()};
}

int Search::finish(Course& course, std::vector<Step>& path) {
  course = course_;
  for (double& value : course.trace) value += log_prior(scope_, best_);
  course.objective = course.trace.back();
  const int chosen = record(best_);
  path_[chosen].score = course.objective;
  path = std::move(path_);
  return chosen;
}

}  // namespace hubmodel::given
