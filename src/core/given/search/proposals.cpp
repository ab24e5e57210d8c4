#include "core/given/search/proposals.h"

#include <algorithm>
#include <cmath>
#include <functional>
#include <map>
#include <queue>
#include <set>
#include <utility>

#include "core/given/search/findings.h"

namespace hubmodel::given {
namespace {

// A planned trial: the parties at the places `gone` are replaced by one with
// that id.
struct Plan {
  std::vector<int> gone;
  int id;
};

bool by_gain(const Change& a, const Change& b) { return a.gain > b.gain; }

bool is_named(const Party& party, const Scope& scope) {
  return scope.fixed_hubs && party.label != kNull;
}

// The changes that trial(0 .. count - 1) returns with a party, the best first.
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
  if (plan.id != Party::kNewId) return trials.bind(plan.gone, plan.id);
  Change change = trials.set_free(plan.gone, state.parties()[plan.gone[0]],
                                  plan.gone.size() == 1);
  // A named hub's party must go on being that hub's.
  if (change.add && is_named(*change.add, scope) &&
      attendance_of(*change.add, change.add->label) < scope.attendance) {
    return {{}, {}, -kInfinity};
  }
  return change;
}

std::vector<Change> run_plans(const std::vector<Plan>& plans,
                              const State& state, const Scope& scope,
                              const Trials& trials) {
  return run(size_of(plans), state, [&](int i) {
    Change change = carry_out(plans[i], state, scope, trials);
    // A change that loses by far is never made, so its party is not kept in
    // memory.
    if (change.gain < -kNearMiss && !change.drop.empty()) change.add.reset();
    return change;
  });
}

// Of changes in order of gain, marks as sure those that gain and share no party
// and few groups with a better one. These come first.
std::vector<Change> sift(std::vector<Change> changes, const Groups& groups) {
  std::vector<double> taken(groups.count(), 0);
  std::set<int> used;
  const auto clashes = [&](const Change& change) {
    const auto is_used = [&](int id) { return used.count(id) > 0; };
    if (std::any_of(change.drop.begin(), change.drop.end(), is_used))
      return true;
    if (!change.add) return false;
    const Party& party = *change.add;
    double overlap = 0;
    for (int s = 0; s < party.slots().count; ++s) {
      overlap +=
          party.copies(s) * party.share[s] * taken[party.slots().groups[s]];
    }
    return overlap > kMostOverlap * party.sizes.total || is_used(party.id);
  };
  std::vector<Change> kept;
  for (Change& change : changes) {
    change.sure = change.gain > kLeastGain && !clashes(change);
    // A party that only changes its hub or kind gains what its trial says, so
    // it is no near miss.
    if (!change.sure && change.add && change.drop.size() == 1) continue;
    if (change.sure) used.insert(change.drop.begin(), change.drop.end());
    if (change.sure && change.add) {
      const Party& party = *change.add;
      for (int s = 0; s < party.slots().count; ++s)
        taken[party.slots().groups[s]] += party.share[s];
      if (!party.free()) used.insert(party.id);
    }
    kept.push_back(std::move(change));
  }
  std::stable_partition(kept.begin(), kept.end(), std::mem_fn(&Change::sure));
  return kept;
}

// Greedy removals. Parties that can replace one another are each cheap to
// remove, but not all together. So a party's gain is computed again when its
// turn comes; idle parties go in any order. The removals end when enough(their
// number, the next gain) is true.
template <class Enough>
std::vector<Change> drops(const State& state, const Scope& scope, bool priced,
                          const Enough& enough) {
  const Trials trials(state, scope);
  Runtime& runtime = state.layout().runtime;
  Leftover left(state);
  std::vector<std::pair<double, int>> gains;
  for (int k = 1; k <= state.party_count(); ++k) {
    if (!is_named(state.parties()[k], scope)) gains.emplace_back(0, k);
  }
  runtime.for_each(size_of(gains), state.work() / 4, [&](int i) {
    gains[i].first = trials.drop_gain(gains[i].second, left, priced);
  });
  std::priority_queue<std::pair<double, int>> queue(gains.begin(), gains.end());
  std::vector<Change> changes;
  // removals before each gain
  std::vector<int> as_of(state.parties().size(), 0);
  while (!queue.empty()) {
    auto [gain, k] = queue.top();
    queue.pop();
    if (std::exchange(as_of[k], size_of(changes)) != size_of(changes))
      gain = trials.drop_gain(k, left, priced);
    if ((priced || gain <= 0) && !queue.empty() && gain < queue.top().first) {
      queue.emplace(gain, k);
      continue;
    }
    if (enough(size_of(changes), gain)) break;
    runtime.poll();
    trials.drop(k, left);
    changes.push_back({{state.parties()[k].id}, {}, gain});
  }
  return changes;
}

std::vector<int> largest_first(const State& state, std::vector<int> places) {
  std::stable_sort(places.begin(), places.end(), [&](int k, int l) {
    return state.parties()[k].sizes.total > state.parties()[l].sizes.total;
  });
  return places;
}

// Plans trials of new hubs. An "heir" is a node that is in most of a party's
// groups. It is tried as the hub of that party, and of two such parties merged.
// If it is a hub already, the party is merged into its own.
void plan_heirs(const State& state, const Trials& trials,
                std::vector<Plan>& plans) {
  std::vector<std::vector<int>> heirs(state.parties().size());
  state.layout().runtime.for_each(
      state.party_count(), state.work() / 100, [&](int i) {
        heirs[i + 1] =
            trials.regulars(state.parties()[i + 1], kRegularShare, kFew);
      });
  std::map<int, std::vector<int>> parties_of;
  for (int k = 1; k <= state.party_count(); ++k) {
    for (const int heir : heirs[k]) parties_of[heir].push_back(k);
  }
  for (const auto& [node, all] : parties_of) {
    std::vector<int> parties = largest_first(state, all);
    parties.resize(std::min(kFew, size_of(parties)));
    const auto plan = [&, heir = node](const std::vector<int>& gone) {
      plans.push_back({largest_first(state, gone), heir});
    };
    const int own = state.find(node);
    for (const int k : parties) own < 0 ? plan({k}) : plan({k, own});
    if (own < 0 && parties.size() > 1) plan({parties[0], parties[1]});
  }
}

std::vector<Change> propose_drops(const State& state, const Scope& scope) {
  int losing = 0;
  return drops(state, scope, true,
               [&](int, double gain) { return gain <= 0 && ++losing > kFew; });
}

// Trials of another hub for a party, of merging two parties, and of setting a
// party free or binding it.
std::vector<Change> propose_regroupings(const State& state,
                                        const Scope& scope) {
  const std::vector<Party>& parties = state.parties();
  std::vector<Plan> plans;
  const Trials trials(state, scope);
  if (!scope.fixed_hubs) plan_heirs(state, trials, plans);
  if (scope.crowds) {
    for (int k = 1; k < size_of(parties); ++k) {
      if (!parties[k].free()) {
        plans.push_back({{k}, Party::kNewId});
      } else if (is_named(parties[k], scope) &&
                 state.find(parties[k].label) < 0) {
        plans.push_back({{k}, parties[k].label});
      }
    }
    std::vector<int> next(parties.size());
    state.layout().runtime.for_each(
        state.party_count(), state.work() / 4,
        [&](int i) { next[i + 1] = trials.neighbour(i + 1); });
    std::set<std::pair<int, int>> pairs;
    for (int k = 1; k < size_of(parties); ++k) {
      if (next[k] > 0) pairs.insert(std::minmax(k, next[k]));
    }
    for (const auto& [k, l] : pairs) {
      if (!is_named(parties[k], scope) && !is_named(parties[l], scope)) {
        plans.push_back({largest_first(state, {k, l}), Party::kNewId});
      }
    }
  }
  return run_plans(plans, state, scope, trials);
}

}  // namespace

std::vector<Change> weakest_parties(const State& state, const Scope& scope,
                                    int least, int most) {
  return drops(state, scope, false, [&](int count, double gain) {
    return count >= (gain > 0 ? most : least);
  });
}

std::vector<Change> propose_changes(const State& state, const Scope& scope) {
  std::vector<Change> changes = propose_drops(state, scope);
  for (const auto propose : {propose_regroupings, propose_additions}) {
    for (Change& change : propose(state, scope))
      changes.push_back(std::move(change));
  }
  std::stable_sort(changes.begin(), changes.end(), by_gain);
  return sift(std::move(changes), state.layout().groups);
}

std::vector<Change> propose_all_free(const State& state, const Scope& scope) {
  const Trials trials(state, scope);
  return run(state.party_count(), state,
             [&](int i) { return trials.release(i + 1); });
}

// The prior favours the commoner kind of party, bound or free. Among free
// parties the first to be bound therefore loses, even if binding all would
// gain.
std::vector<Change> propose_joint_bindings(const State& state,
                                           const Scope& scope) {
  const int free = state.free_count();
  const int bound = state.party_count() - free;
  std::map<int, int> party_of;
  for (int k = bound + 1; k <= state.party_count(); ++k) {
    const int hub = describe(state.parties()[k], state.baseline(), scope).hub;
    if (hub != kNull && state.find(hub) < 0) party_of[hub] = k;
  }
  if (party_of.size() < 2) return {};
  const std::vector<std::pair<int, int>> bindings(party_of.begin(),
                                                  party_of.end());
  const Trials trials(state, scope);
  std::vector<Change> changes = run(size_of(bindings), state, [&](int i) {
    return trials.bind({bindings[i].second}, bindings[i].first);
  });
  const double least = log_prior(scope, bound + 1, free - 1) -
                       log_prior(scope, bound, free) - kNearMiss / 2;
  while (!changes.empty() && changes.back().gain < least) changes.pop_back();
  if (changes.size() < 2) return {};
  return changes;
}

// A new crowd is found by first trying a party bound to one of its members, and
// then setting that party free.
std::vector<Change> propose_additions(const State& state, const Scope& scope) {
  std::vector<Plan> plans;
  for (const int node : scope.seeds) {
    if (state.find(node) < 0) plans.push_back({{}, node});
  }
  const Trials trials(state, scope);
  std::vector<Change> changes = run_plans(plans, state, scope, trials);
  if (scope.crowds) {
    std::vector<Change> free =
        run(std::min(2 * kFew, size_of(changes)), state,
            [&](int i) { return trials.set_free({}, *changes[i].add, false); });
    const auto barred = [&](const Change& change) {
      return scope.fixed_hubs ||
             position_of(scope.candidates, change.add->id) < 0;
    };
    changes.erase(std::remove_if(changes.begin(), changes.end(), barred),
                  changes.end());
    std::move(free.begin(), free.end(), std::back_inserter(changes));
    std::stable_sort(changes.begin(), changes.end(), by_gain);
  }
  return changes;
}

}  // namespace hubmodel::given
