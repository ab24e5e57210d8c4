#include "core/given/proposals.h"

#include <algorithm>
#include <map>
#include <queue>
#include <set>
#include <utility>

#include "core/given/findings.h"

namespace hubmodel::given {
namespace {

// Hands the groups of some rows, by their places, to a row with that id.
struct Plan {
  std::vector<int> gone;
  int id;
};

bool by_gain(const Change& a, const Change& b) { return a.gain > b.gain; }

bool is_named(const Row& row, const Scope& scope) {
  return scope.fixed_hubs && row.label != kNull;
}

// The changes that trial(0 .. count - 1) returns with a row, the best first.
template <class Trial>
std::vector<Change> run(int count, const State& state, const Trial& trial) {
  std::vector<Change> changes(count);
  state.layout().runtime.for_each(count, 1e5 * count,
                                  [&](int i) { changes[i] = trial(i); });
  changes.erase(
      std::remove_if(changes.begin(), changes.end(),
                     [](const Change& change) { return !change.add; }),
      changes.end());
  std::stable_sort(changes.begin(), changes.end(), by_gain);
  return changes;
}

Change carry_out(const Plan& plan, const State& state, const Scope& scope,
                 const Trials& trials) {
  if (plan.gone.empty()) return trials.add(plan.id);
  if (plan.id != Row::kNewId) return trials.tie(plan.gone, plan.id);
  Change change = trials.set_free(plan.gone, state.rows()[plan.gone[0]],
                                  plan.gone.size() == 1);
  // A named hub's row must go on being that hub's.
  if (change.add && is_named(*change.add, scope) &&
      attendance_of(*change.add, change.add->label) < scope.attendance) {
    return {{}, {}, -kInfinity};
  }
  return change;
}

std::vector<Change> run_plans(const std::vector<Plan>& plans,
                              const State& state, const Scope& scope,
                              const Trials& trials, Failures& failures) {
  std::vector<std::pair<const Plan*, Failure>> open;
  for (const Plan& plan : plans) {
    Failure key{{}, plan.id};
    for (const int k : plan.gone) key.first.push_back(state.rows()[k].id);
    std::sort(key.first.begin(), key.first.end());
    if (failures.count(key) == 0) open.emplace_back(&plan, std::move(key));
  }
  std::vector<double> gains(open.size());
  std::vector<Change> changes = run(size_of(open), state, [&](int i) {
    Change change = carry_out(*open[i].first, state, scope, trials);
    gains[i] = change.gain;
    // Among many, rows that are sure to be passed over would fill the memory.
    if (change.gain < -kRetryLoss && size_of(open) > 10000) change.add.reset();
    return change;
  });
  for (int i = 0; i < size_of(open); ++i) {
    if (gains[i] < -kRetryLoss) failures.insert(std::move(open[i].second));
  }
  return changes;
}

// Marks as sure the ranked changes that gain and leave each other alone. Of the
// rest, only the best few that overlap no sure one are kept.
std::vector<Change> sift(std::vector<Change> changes, const Groups& groups) {
  std::vector<double> taken(groups.count(), 0);
  std::set<int> used;
  const auto is_used = [&](int id) { return used.count(id) > 0; };
  std::vector<Change> kept;
  int unsure = 0;
  for (Change& change : changes) {
    if (change.gain <= 0 && unsure >= 2 * kFew) break;
    const Row& row = *change.add;
    double overlap = 0;
    for (int s = 0; s < row.slots().count; ++s) {
      overlap += row.copies(s) * row.share[s] * taken[row.slots().groups[s]];
    }
    if (overlap > kMostOverlap * row.sizes.total || is_used(row.id) ||
        std::any_of(change.drop.begin(), change.drop.end(), is_used)) {
      continue;
    }
    change.sure = change.gain > 0;
    if (change.sure) {
      for (int s = 0; s < row.slots().count; ++s) {
        taken[row.slots().groups[s]] += row.share[s];
      }
      used.insert(change.drop.begin(), change.drop.end());
      if (!row.free()) used.insert(row.id);
    } else {
      ++unsure;
    }
    kept.push_back(std::move(change));
  }
  return kept;
}

// Rows that stand in for one another are each cheap to drop, but not all of
// them together. So a row's gain is worked out again when its turn comes.
std::vector<Change> drops(const State& state, const Scope& scope, int least,
                          int most, bool priced) {
  const Trials trials(state, scope);
  Runtime& runtime = state.layout().runtime;
  Leftover left(state);
  std::vector<std::pair<double, int>> gains;
  for (int k = 1; k <= state.parties(); ++k) {
    if (!is_named(state.rows()[k], scope)) gains.emplace_back(0, k);
  }
  runtime.for_each(size_of(gains), state.work() / 4, [&](int i) {
    gains[i].first = trials.drop_gain(gains[i].second, left, priced);
  });
  std::priority_queue<std::pair<double, int>> queue(gains.begin(), gains.end());
  std::vector<Change> changes;
  for (int unsure = 0; !queue.empty() && size_of(changes) < most;) {
    // Gains only fall as rows go.
    if (queue.top().first <= 0 && (priced ? unsure : size_of(changes)) >= least)
      break;
    const int k = queue.top().second;
    queue.pop();
    const double gain = trials.drop_gain(k, left, priced);
    if (!queue.empty() && gain < queue.top().first) {
      queue.emplace(gain, k);
      continue;
    }
    runtime.poll();
    trials.drop(k, left);
    changes.push_back({{state.rows()[k].id}, {}, gain, gain > 0});
    if (gain <= 0) ++unsure;
  }
  return changes;
}

std::vector<int> largest_first(const State& state, std::vector<int> places) {
  std::stable_sort(places.begin(), places.end(), [&](int k, int l) {
    return state.rows()[k].sizes.total > state.rows()[l].sizes.total;
  });
  return places;
}

// An heir takes over one row, or two that both have it as a regular. If it has
// a row already, the other's groups are merged into that.
void plan_heirs(const State& state, const Trials& trials,
                std::vector<Plan>& plans) {
  std::map<int, std::vector<int>> rows_of;
  for (int k = 1; k <= state.parties(); ++k) {
    for (const int heir :
         trials.regulars(state.rows()[k], kRegularShare, kFew)) {
      rows_of[heir].push_back(k);
    }
  }
  for (const auto& [node, all] : rows_of) {
    std::vector<int> rows = largest_first(state, all);
    rows.resize(std::min(kFew, size_of(rows)));
    const auto plan = [&, heir = node](const std::vector<int>& gone) {
      plans.push_back({largest_first(state, gone), heir});
    };
    const int own = state.find(node);
    for (const int k : rows) own < 0 ? plan({k}) : plan({k, own});
    if (own < 0 && rows.size() > 1) plan({rows[0], rows[1]});
  }
}

}  // namespace

std::vector<Change> weakest_rows(const State& state, const Scope& scope,
                                 int least, int most) {
  return drops(state, scope, least, most, false);
}

std::vector<Change> propose_drops(const State& state, const Scope& scope) {
  return drops(state, scope, 2 * kFew, state.parties(), true);
}

std::vector<Change> propose_regroupings(const State& state, const Scope& scope,
                                        Failures& failures) {
  const std::vector<Row>& rows = state.rows();
  std::vector<Plan> plans;
  const Trials trials(state, scope);
  if (!scope.fixed_hubs) plan_heirs(state, trials, plans);
  if (scope.crowds) {
    for (int k = 1; k < size_of(rows); ++k) {
      if (!rows[k].free()) {
        plans.push_back({{k}, Row::kNewId});
      } else if (is_named(rows[k], scope) && state.find(rows[k].label) < 0) {
        plans.push_back({{k}, rows[k].label});
      }
    }
    std::vector<int> next(rows.size());
    state.layout().runtime.for_each(
        state.parties(), state.work() / 4,
        [&](int i) { next[i + 1] = trials.neighbour(i + 1); });
    std::set<std::pair<int, int>> pairs;
    for (int k = 1; k < size_of(rows); ++k) {
      if (next[k] > 0) pairs.insert(std::minmax(k, next[k]));
    }
    for (const auto& [k, l] : pairs) {
      if (!is_named(rows[k], scope) && !is_named(rows[l], scope)) {
        plans.push_back({largest_first(state, {k, l}), Row::kNewId});
      }
    }
  }
  return sift(run_plans(plans, state, scope, trials, failures),
              state.layout().groups);
}

std::vector<Change> propose_all_free(const State& state, const Scope& scope) {
  const Trials trials(state, scope);
  return run(state.parties(), state, [&](int i) {
    return trials.set_free({i + 1}, state.rows()[i + 1], false);
  });
}

// The prior favours whichever kind of row is the commoner, so among free rows
// the first few to be tied each lose.
std::vector<Change> propose_joint_ties(const State& state, const Scope& scope) {
  const int free = state.free_rows();
  const int tied = state.parties() - free;
  std::map<int, int> row_of;
  for (int k = tied + 1; k <= state.parties(); ++k) {
    const int hub = describe(state.rows()[k], state.baseline(), scope).hub;
    if (hub != kNull && state.find(hub) < 0) row_of[hub] = k;
  }
  if (row_of.size() < 2) return {};
  const std::vector<std::pair<int, int>> ties(row_of.begin(), row_of.end());
  const Trials trials(state, scope);
  std::vector<Change> changes = run(size_of(ties), state, [&](int i) {
    return trials.tie({ties[i].second}, ties[i].first);
  });
  const double least = log_prior(scope, tied + 1, free - 1) -
                       log_prior(scope, tied, free) - kRetryLoss;
  while (!changes.empty() && changes.back().gain < least) changes.pop_back();
  if (changes.size() < 2) return {};
  return changes;
}

// A crowd that no row covers gets in by way of a row tied to one of its
// members.
std::vector<Change> propose_additions(const State& state, const Scope& scope,
                                      Failures& failures) {
  std::vector<Plan> plans;
  for (const int node : scope.candidates) {
    if (state.find(node) < 0) plans.push_back({{}, node});
  }
  const Trials trials(state, scope);
  std::vector<Change> changes =
      run_plans(plans, state, scope, trials, failures);
  if (scope.crowds) {
    std::vector<Change> free =
        run(std::min(2 * kFew, size_of(changes)), state,
            [&](int i) { return trials.set_free({}, *changes[i].add, false); });
    if (scope.fixed_hubs) changes.clear();
    std::move(free.begin(), free.end(), std::back_inserter(changes));
    std::stable_sort(changes.begin(), changes.end(), by_gain);
  }
  return sift(std::move(changes), state.layout().groups);
}

}  // namespace hubmodel::given
