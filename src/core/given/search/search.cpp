#include "core/given/search/search.h"

#include <algorithm>
#include <cmath>
#include <set>

#include "core/given/search/proposals.h"

namespace hubmodel::given {
namespace {

// A guard: searches end long before.
constexpr int kMostRounds = 20;
// The evidence can fall once by chance on the way down. After so many falls the
// best is behind, and as many long steps follow only to show that in the path.
constexpr int kPastBest = 2;

// So many sweeps on each side of a step of the priors.
void settle(State& fit, int sweeps = kSweeps / 2) {
  fit.warm(sweeps);
  fit.improve_prior();
  fit.sweep(sweeps);
}

// Returns the end of the sure ones.
auto sure_first(std::vector<Change>& changes) {
  return std::stable_partition(
      changes.begin(), changes.end(),
      [](const Change& change) { return change.sure; });
}

}  // namespace

Search::Search(const State& empty, const Scope& scope, const Stopping& stopping,
               bool keeps_path)
    : scope_(scope),
      stopping_(stopping),
      keeps_path_(keeps_path),
      runtime_(empty.layout().runtime),
      best_(empty),
      lasting_(scope.candidates.rbegin(), scope.candidates.rend()) {
  converge();
  empty_score_ = score(best_);
  record(best_);
}

// While spurious parties hold part of its groups, a small true party cannot yet
// pay for its party, so no price is charged here.
void Search::descend(State fit, Pace pace) {
  const double all_parties = fit.work();
  for (int i = 1; i <= kSweeps; ++i) {
    fit.warm(1);
    runtime_.report(0.1 * i / kSweeps);
  }
  double highest = -kInfinity;
  for (int falls = 0; fit.party_count() > 0;) {
    runtime_.report(0.35 - 0.25 * fit.work() / all_parties);
    settle(fit, 1);
    record(fit);
    if (score(fit) > score(best_)) best_ = State(fit);
    falls = score(fit) > highest ? 0 : falls + 1;
    highest = std::max(highest, score(fit));
    if (falls >= (pace == Pace::kToBest ? 1 : 2) * kPastBest) return;
    const auto some = [&](double share) {
      return std::max(1, static_cast<int>(share * fit.party_count()));
    };
    const int most = some(1 - kDropShare);
    const bool haste = falls >= kPastBest || pace == Pace::kHasty;
    const std::vector<Change> weakest =
        weakest_parties(fit, scope_, haste ? most : some(kDropShare), most);
    for (const Change& change : weakest) lasting_.push_back(change.drop[0]);
    fit.change(weakest);
  }
}

// Parties that are bound to the members of a crowd can each be worse off alone
// for being freed. Among many parties, enough are not.
void Search::eliminate(State fit) {
  descend(std::move(fit), Pace::kWhole);
  const int parties = best_.party_count();
  if (!scope_.crowds || parties == 0 || parties > kFewParties) return;
  descend(best_.changed(propose_all_free(best_, scope_)), Pace::kToBest);
}

int Search::tolerated() const {
  return static_cast<int>(kToleratedShare * best_.party_count());
}

// Each party can go on gaining a little. A few are cheap to follow further.
Course Search::converge() {
  drifting_ = false;
  const double each = tolerated() > 0 ? kLeastGain / kSweeps : kLeastSweepGain;
  const double all = best_.layout().groups.memberships() * kLeastMemberGain;
  return best_.converge(stopping_,
                        std::max(each * size_of(best_.parties()), all));
}

void Search::adopt(State fit) {
  best_ = std::move(fit);
  course_ = converge();
}

// New parties are sought once the others have stopped changing, or they would
// only patch those. The last round starts from a converged fit and forgets what
// has failed, so that a search from its result would find nothing either.
void Search::improve() {
  for (const Party& party : best_.parties()) lasting_.push_back(party.id);
  std::optional<State> converged;
  int after_converging = -1;  // the round that starts from that fit
  for (int round = 0; round < kMostRounds; ++round) {
    runtime_.report(1 - 0.65 / std::sqrt(round + 1));
    if (round == 0) settle(best_);
    const auto still = tolerated();
    int changed = try_drops();
    changed += try_changes(propose_regroupings(best_, scope_, failures_));
    if (changed <= 5 * still) changed += try_additions();
    if (changed == 0) changed = try_joint_bindings();
    if (changed == 0 && round == after_converging) return;
    if (changed > still && round + 1 < kMostRounds) {
      record(best_);
      continue;
    }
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
    converged.emplace(best_);
    after_converging = round + 1;
    failures_.clear();
  }
}

// A drop's gain is close to the fit's. So a few among many go unchecked.
int Search::try_drops() {
  std::vector<Change> changes = propose_drops(best_, scope_);
  const auto unsure = sure_first(changes);
  const auto sure = static_cast<int>(unsure - changes.begin());
  if (sure == 0 || sure > tolerated()) return try_changes(std::move(changes));
  best_.change({changes.begin(), unsure});
  return sure;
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
  int made = 0;
  for (auto count = sure_first(changes) - changes.begin(); count > 1;
       count /= 2) {
    if (attempt({changes.begin(), changes.begin() + count}) > 0) {
      made = static_cast<int>(count);
      changes.erase(changes.begin(), changes.begin() + count);
      break;
    }
    // Fewer still would be lost in the noise of so many parties' evidence.
    if (count <= tolerated()) return 0;
  }
  int patience = kFew;
  for (const Change& change : changes) {
    if (patience == 0 || change.gain < -2 * kRetryLoss) break;
    if (!change.sure && (made > 0 || tolerated() > 0 || drifting_)) break;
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
  settle(trial, size_of(changes) <= tolerated() ? 1 : kSweeps / 2);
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
    if (best_.party_count() == 0) record(trial);
    return std::min(0.0, value - score(best_));
  }
  double surplus = value - score(best_);
  for (const Change& change : changes) surplus -= change.gain;
  drifting_ = surplus > kRetryLoss;
  best_ = std::move(trial);
  return value - bar;
}

// One step for each set of hubs and number of crowds, with its best score.
int Search::record(const State& fit) {
  if (fit.party_count() > 0) with_party_ = std::max(with_party_, score(fit));
  if (!keeps_path_) return 0;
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

HubSet Search::shortlist() const {
  std::set<int> hubs;
  for (const Party& party : best_.parties()) hubs.insert(party.hub());
  const std::size_t wanted = std::max<std::size_t>(kShortlist, 2 * hubs.size());
  // Free parties have ids past the nodes'.
  for (auto id = lasting_.rbegin();
       id != lasting_.rend() && hubs.size() < wanted; ++id) {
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
