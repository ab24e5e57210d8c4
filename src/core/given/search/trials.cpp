#include "core/given/search/trials.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <utility>

#include "core/support/numbers.h"

namespace hubmodel::given {

// The share of group g that remains without the parties that are gone. If those
// had nearly all of it, subtraction loses all precision, and the best remaining
// score is used instead.
template <class Gone>
double Trials::share_left(int g, double by_subtraction,
                          const Gone& gone) const {
  if (by_subtraction > 1e-9) return by_subtraction;
  double score = state_.parties()[0].score[g];
  for (const Claim& claim : claims_[g]) {
    if (!gone(claim.party)) score = std::max<double>(score, claim.score);
  }
  return std::exp(std::max(score - state_.level(g), kLogOfZero)) +
         state_.repeated(g);
}

// The groups of some parties that are removed for a trial. It uses the thread's
// working memory until it is destroyed.
class Trials::Vacancy {
 public:
  Vacancy(const Trials& trials, const std::vector<int>& gone)
      : trials_(trials),
        gone_(gone),
        state_(trials.state_),
        taken_(trials.layout_.scratch().taken) {
    for (const int k : gone) {
      const Party& party = state_.parties()[k];
      for (int s = 0; s < party.slots().count; ++s) {
        const int g = party.slots().groups[s];
        if (taken_[g] == 0 && party.share[s] > 0) groups_.push_back(g);
        taken_[g] += party.share[s];
      }
      gain_ += party.sizes.total + trials.price(party);
    }
    if (gone.size() > 1) std::sort(groups_.begin(), groups_.end());
    for (const int g : groups_) {
      gain_ += trials.groups_.weights()[g] * log_left(g);
    }
  }
  Vacancy(const Vacancy&) = delete;
  ~Vacancy() {
    for (const int g : groups_) taken_[g] = 0;
  }

  const std::vector<int>& gone() const { return gone_; }
  const std::vector<int>& groups() const { return groups_; }
  // The change in evidence if these parties are removed.
  double gain() const { return gain_; }
  double rival(int g) const { return state_.level(g) + log_left(g); }

  std::vector<double> rivals(const Party& party) const {
    std::vector<double> all(party.slots().count);
    for (int s = 0; s < size_of(all); ++s)
      all[s] = rival(party.slots().groups[s]);
    return all;
  }
  void hand_to(Party& party) const {
    for (int s = 0; s < party.slots().count; ++s) {
      party.share[s] = std::min(1.0, taken_[party.slots().groups[s]]);
    }
  }
  // Lets a free party take up any group. See PartyLearner::reach().
  double offer_to(Party& party) const {
    return trials_.learner_.reach(party, [&](int g) { return rival(g); });
  }

 private:
  double log_left(int g) const {
    if (taken_[g] == 0) return 0;
    return std::log(trials_.share_left(g, 1 - taken_[g], [&](int k) {
      return std::find(gone_.begin(), gone_.end(), k) != gone_.end();
    }));
  }

  const Trials& trials_;
  const std::vector<int>& gone_;
  const State& state_;
  std::vector<double>& taken_;
  std::vector<int> groups_;
  double gain_ = 0;
};

Trials::Trials(const State& state, const Scope& scope)
    : state_(state),
      scope_(scope),
      layout_(state.layout()),
      groups_(layout_.groups),
      learner_(state.learner()),
      claims_(groups_.count()),
      free_(state.free_count()),
      weight_cost_(
          std::log1p(arma::accu(state.fresh()) / size_of(state.parties()))) {
  state.for_blocks([&](int from, int to) {
    for (int k = 0; k < size_of(state.parties()); ++k) {
      const Party& party = state.parties()[k];
      const Slots& slots = party.slots();
      for (int s = slots.place(from), end = slots.place(to); s < end; ++s) {
        auto& [first, second] = claims_[slots.groups[s]];
        const auto score = static_cast<float>(party.score[s]);
        if (score <= second.score) continue;
        second = {score, k};
        if (second.score > first.score) std::swap(first, second);
      }
    }
  });
}

int Trials::neighbour(int k) const {
  const Party& party = state_.parties()[k];
  std::map<int, double> next = {{0, 0}};
  for (int s = 0; s < party.slots().count; ++s) {
    const int g = party.slots().groups[s];
    if (party.share[s] < kNoShare) continue;
    next[claims_[g][claims_[g][0].party == k ? 1 : 0].party] +=
        party.copies(s) * party.share[s];
  }
  next[0] = 0;
  return std::max_element(
             next.begin(), next.end(),
             [](const auto& a, const auto& b) { return a.second < b.second; })
      ->first;
}

// A party's price: what it costs in evidence, apart from the weight that it
// takes from the other components.
double Trials::price(const Party& party) const {
  return party.optimism - party.sizes.total + weight_cost_;
}

double Trials::prior_gain(const std::vector<int>& gone,
                          const Party* added) const {
  int free = free_;
  int bound = state_.party_count() - free;
  const double before = log_prior(scope_, bound, free);
  for (const int k : gone) --(state_.parties()[k].free() ? free : bound);
  if (added) ++(added->free() ? free : bound);
  return log_prior(scope_, bound, free) - before;
}

// The share of a node's baseline odds that remains if it leads `led` groups,
// and so was in those as their hub and not by chance.
double Trials::baseline_kept(int node, double led) const {
  const double seen = state_.baseline_fit().sightings(node);
  const double prior = state_.baseline_fit().precision();
  return (std::max(seen - led, 0.0) + prior) / (seen + prior);
}

// Of the remaining share of a slot's group, the fraction that is left if party
// k is removed too.
double Trials::kept_without(int k, int slot, const Leftover& left) const {
  const Party& party = state_.parties()[k];
  const int g = party.slots().groups[slot];
  const double kept = 1 - party.share[slot] / left.share[g];
  if (kept > 1e-9) return kept;
  const auto gone = [&](int other) { return other == k || left.gone[other]; };
  return std::min(1.0, share_left(g, 0, gone) / left.share[g]);
}

void Trials::drop(int k, Leftover& left) const {
  const Slots& slots = state_.parties()[k].slots();
  for (int s = 0; s < slots.count; ++s) {
    left.share[slots.groups[s]] *= kept_without(k, s, left);
  }
  left.gone[k] = 1;
}

// If a bound party is removed, its hub's baseline odds can rise to explain its
// sightings. The gain allows for that.
double Trials::drop_gain(int k, const Leftover& left, bool priced) const {
  const Party& party = state_.parties()[k];
  const Slots& slots = party.slots();
  double size = 0;
  for (int s = 0; s < slots.count; ++s) {
    const int g = slots.groups[s];
    size += party.copies(s) * std::min(1.0, party.share[s] / left.share[g]);
  }
  const double kept = party.free() ? 1 : baseline_kept(party.hub(), size);
  const double log_kept = std::log(kept);
  double held = 0;
  double freed = state_.baseline_fit().precision() * log_kept;
  for (int s = 0; s < slots.count; ++s) {
    const int g = slots.groups[s];
    const double rest = kept_without(k, s, left);
    const double repeated =
        std::min(1.0, state_.repeated(g) / (left.share[g] * rest));
    held -= party.copies(s) * (rest > 1 - 1e-4 ? rest - 1 : std::log(rest));
    freed -=
        party.copies(s) *
        (repeated > 0 ? std::log(repeated + (1 - repeated) / kept) : -log_kept);
  }
  return (priced ? price(party) + prior_gain({k}, nullptr)
                 : kIdleShare * weight_cost_) -
         held - std::min(-size, freed);
}

// Sets the party's shares, given the log-sum-exp of its rivals' scores in each
// slot. Returns the rise in log-likelihood from adding the party.
double Trials::compete(Party& party, const std::vector<double>& rival) const {
  const Kernel& kernel = layout_.runtime.kernel();
  const int count = size_of(rival);
  for (int s = 0; s < count; ++s) {
    party.share[s] = std::min(rival[s] - party.score[s], -kLogOfZero);
  }
  kernel.exponentials(party.share.data(), count, party.share.data());
  for (double& share : party.share) share = share > 1e100 ? 0 : 1 / (1 + share);
  return kernel.sum_gains(party.shape->roster, party.shape->weight,
                          party.score.data(), rival.data());
}

// Updates the party that fills a vacancy, until its gain has converged.
Change Trials::grow(const Vacancy& vacancy, Party party) const {
  std::vector<double> rival = vacancy.rivals(party);
  double before = -kInfinity;
  for (int i = 1;; ++i) {
    if (party.free() && i == kTrialSweeps / 2 + 1) {
      vacancy.offer_to(party);
      rival = vacancy.rivals(party);
    }
    learner_.learn(party, true, nullptr);
    const double gain =
        compete(party, rival) + vacancy.gain() - party.sizes.total;
    const double net = gain - price(party);
    const double still = kSettledShare * (kNearMiss / 2 + std::max(-net, 0.0));
    if (i == kTrialSweeps ||
        (layout_.runtime.approximates() && std::abs(net - before) < still)) {
      return finish(vacancy.gone(), std::move(party), gain);
    }
    before = net;
  }
}

Change Trials::finish(const std::vector<int>& gone, Party party,
                      double gain) const {
  Change change;
  for (const int k : gone) change.drop.push_back(state_.parties()[k].id);
  std::sort(change.drop.begin(), change.drop.end());
  change.gain = gain - price(party) + prior_gain(gone, &party);
  change.add = std::make_shared<const Party>(std::move(party));
  return change;
}

// The node's baseline odds fall as the new party explains its sightings, and
// the other components' scores fall with them.
Change Trials::add(int node) const {
  Party party(node, layout_.bound_shape(node), state_.baseline().pools());
  const Slots& slots = party.slots();
  for (int s = 0; s < slots.count; ++s) {
    party.share[s] = kFirstShare * (1 - state_.repeated(slots.groups[s]));
  }
  std::vector<double> rival(slots.count);
  double before = -kInfinity;
  bool hopeless = false;
  for (int i = 1;; ++i) {
    const bool last = hopeless || i == kTrialSweeps;
    learner_.learn(party, last, nullptr);
    const double kept = baseline_kept(node, party.sizes.total);
    const double log_kept = std::log(kept);
    double gain = state_.baseline_fit().precision() * log_kept;
    for (int s = 0; s < slots.count; ++s) {
      const double repeated = state_.repeated(slots.groups[s]);
      const double fall =
          repeated > 0 ? std::log(repeated + kept * (1 - repeated)) : log_kept;
      rival[s] = state_.level(slots.groups[s]) + fall;
      gain += party.copies(s) * fall;
    }
    gain += compete(party, rival);
    if (last) return finish({}, std::move(party), gain);
    hopeless = layout_.runtime.approximates() &&
               gain + std::max(gain - before, 0.0) < kIdleShare * weight_cost_;
    // A hopeless trial is abandoned, unless the fit has no party: its nearest
    // misses are printed, and need their price. A party that has less than one
    // group's initial share never recovers.
    if ((hopeless && state_.party_count() > 0) ||
        total_of(party.share) < kFirstShare) {
      return {{}, {}, -kInfinity};
    }
    before = gain;
  }
}

// The former hub starts with the odds of joining that the new hub had as its
// follower.
Change Trials::bind(const std::vector<int>& gone, int hub) const {
  const Vacancy vacancy(*this, gone);
  const Baseline& baseline = state_.baseline();
  const Party& old = state_.parties()[gone[0]];
  Party party = old.reshaped(
      old.hub() == hub ? old.shape : layout_.bound_shape(hub), baseline);
  party.id = party.label = hub;
  if (!old.free() && old.hub() != hub) {
    const std::vector<double>& log_base = baseline.popularity().log_base;
    party.lift[party.shape->entry(old.hub(), baseline.pool(old.hub()))] =
        old.lift[old.shape->entry(hub, baseline.pool(hub))] + log_base[hub] -
        log_base[old.hub()];
  }
  vacancy.hand_to(party);
  return grow(vacancy, std::move(party));
}

// Gives the former hub the lift at which its odds of attending are
// kFirstAttendanceOdds. With r other members, a node of weight w is drawn at
// odds of w e[r] / e[r + 1].
void Trials::unbind(const Party& bound, Party& party) const {
  const Baseline& baseline = state_.baseline();
  const int hub = bound.hub();
  const Slots& slots = bound.slots();
  double members = 0, formed = 1e-300;
  for (int s = 0; s < slots.count; ++s) {
    formed += bound.copies(s) * bound.share[s];
    members += bound.copies(s) * bound.share[s] * groups_.size(slots.groups[s]);
  }
  const auto most = std::max_element(bound.share.begin(), bound.share.end());
  const int context = groups_.context(slots.groups[most - bound.share.begin()]);
  const int size = std::min(static_cast<int>(std::lround(members / formed)),
                            baseline.available(context) - 1);
  if (size < 1) return;
  std::vector<double> odds(bound.lift.size());
  layout_.runtime.kernel().exponentials(bound.lift.data(), size_of(odds),
                                        odds.data());
  Draw& draw = layout_.scratch().draws[0];
  const int setting = baseline.setting(context, size);
  draw.fill(baseline, setting, *bound.shape, odds.data());
  draw.expand(size);
  party.lift[party.shape->entry(hub, baseline.pool(hub))] =
      draw.log_sum(size) - draw.log_sum(size - 1) +
      std::log(kFirstAttendanceOdds / baseline.odds(setting, hub));
}

// A free party on the vacancy's groups.
Party Trials::loosen(const Vacancy& vacancy, const Party& from) const {
  const std::vector<int>& gone = vacancy.gone();
  const Slots& slots = from.slots();
  std::vector<int> groups = vacancy.groups();
  if (groups.empty()) groups.assign(slots.groups, slots.groups + slots.count);
  Party party =
      from.reshaped(layout_.free_shape(std::move(groups)), state_.baseline());
  party.id = Party::kNewId;
  if (!scope_.fixed_hubs || gone.empty()) party.label = kNull;
  if (!from.free()) unbind(from, party);
  if (!gone.empty()) vacancy.hand_to(party);
  if (gone.size() > 1) learner_.learn(party, false, nullptr);
  return party;
}

Change Trials::set_free(const std::vector<int>& gone, const Party& from,
                        bool screen) const {
  const Vacancy vacancy(*this, gone);
  Party party = loosen(vacancy, from);
  if (vacancy.offer_to(party) < 1 && screen) return {{}, {}, -kInfinity};
  return grow(vacancy, std::move(party));
}

double Trials::fair_gain(int k, Party account, Rest rest, double least) const {
  const std::vector<int> gone = {k};
  const Vacancy vacancy(*this, gone);
  const std::vector<double> held = vacancy.rivals(account);
  const double fixed = vacancy.gain() + prior_gain(gone, &account);
  double gain = -kInfinity;
  for (int left = kFairSweeps; left > 0; --left) {
    layout_.runtime.poll();
    std::vector<double> rival = held;
    rest.learn(account, learner_.relearn(account, rest.shifts(account)));
    const double others = rest.rescore(account, rival);
    const double before = gain;
    gain = fixed + others + compete(account, rival) - account.sizes.total -
           price(account);
    const double rise = std::abs(gain - before);
    if (rise * left < kLeastGain || gain + rise * left < least) break;
  }
  return gain;
}

Change Trials::release(int k) const {
  const std::vector<int> gone = {k};
  const Vacancy vacancy(*this, gone);
  Party party = loosen(vacancy, state_.parties()[k]);
  vacancy.offer_to(party);
  return finish(gone, std::move(party), 0);
}

std::vector<int> Trials::regulars(const Party& party, double share,
                                  int most) const {
  const bool watched = !layout_.survey.focal.empty();
  std::vector<std::pair<double, int>> found;
  for (int i = 0; i < size_of(party.count); ++i) {
    const int node = party.shape->nodes[i];
    if (party.count[i] >
            share * (watched ? party.open_to(node) : party.sizes.total) &&
        position_of(scope_.candidates, node) >= 0) {
      found.emplace_back(-party.count[i], node);
    }
  }
  std::sort(found.begin(), found.end());
  std::vector<int> nodes(std::min(most, size_of(found)));
  for (int i = 0; i < size_of(nodes); ++i) nodes[i] = found[i].second;
  return nodes;
}

}  // namespace hubmodel::given
