#include "core/given/search/state.h"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "core/support/numbers.h"

namespace hubmodel::given {

State::State(const RawGroups& raw, const Layout& layout, const Baseline& first)
    : Shared{&layout,
             first,
             {layout.groups, first, !raw.times.empty(), layout.runtime},
             LiftPrior(layout.groups.nodes()),
             Mixing(layout),
             {},
             layout.groups.nodes(),
             arma::vec(layout.groups.count(), arma::fill::zeros),
             {},
             {},
             {}},
      parties_{Party(kNull, layout.null_shape(), 0)} {
  const bool stratified = layout.survey.strata > 1;
  std::fill(parties_[0].share.begin(), parties_[0].share.end(), 1);
  sweep(4);
  for (int round = 0; round < 4 && (stratified || !raw.times.empty());
       ++round) {
    baseline_fit_.learn_strengths(baseline_);
    sweep(3);
    if (raw.times.empty()) continue;
    if (round == 0) repeats_.emplace(raw, layout, baseline_);
    if (round == 2 && stratified) repeats_->refresh(baseline_);
    repeats_->improve(arma::vec(parties_[0].score) + common_, 4);
    share_out();
    sweep(1);
  }
}

State::State(const State& other)
    : Shared(other),
      parties_(other.copy_parties({})),
      evidence_(other.evidence_),
      drift_(other.drift_) {}

State::State(const Shared& shared, std::vector<Party> parties)
    : Shared(shared) {
  take_parties(std::move(parties));
}

void State::take_parties(std::vector<Party> parties) {
  parties_ = std::move(parties);
  for (Party& party : parties_) {
    if (party.id == Party::kNewId) party.id = next_id_++;
  }
  const auto by_id = [](const Party& a, const Party& b) { return a.id < b.id; };
  const auto rest =
      std::is_sorted_until(parties_.begin(), parties_.end(), by_id);
  std::sort(rest, parties_.end(), by_id);
  std::inplace_merge(parties_.begin(), rest, parties_.end(), by_id);
  baseline_fit_.forget();
}

State State::with_hubs(const HubSet& hubs) const {
  const Groups& groups = layout_->groups;
  std::vector<double> rivals(groups.count(), 0);
  for (const int hub : hubs) {
    const Slots slots = groups.slots(hub);
    for (int s = 0; s < slots.count; ++s) ++rivals[slots.groups[s]];
  }
  std::vector<Party> parties(hubs.size(), Party());
  const double work = 1000.0 * size_of(hubs) + 10.0 * groups.memberships();
  layout_->runtime.for_each(size_of(hubs), work, [&](int k) {
    Party& party = parties[k];
    party = k == 0 ? parties_[0]
                   : Party(hubs[k], layout_->bound_shape(hubs[k]),
                           baseline_.pools());
    for (int s = 0; s < party.slots().count; ++s) {
      const int g = party.slots().groups[s];
      const int label = groups.labels().empty() ? kUnknown : groups.labels()[g];
      party.share[s] = label == kUnknown ? 1 / rivals[g] : label == hubs[k];
    }
  });
  State other(*this, std::move(parties));
  // In the fit with no party, a party's groups are mistaken for repeats. New
  // parties could not win those back, so their first sweeps allow no repeats.
  if (repeats_ && hubs.size() > 1) {
    other.repeats_.reset();
    other.warm(kTrialSweeps);
    other.repeats_ = repeats_;
    other.fresh_ = groups.weights();
    other.sweep_once(false);
    other.improve_repeats(4);
  }
  return other;
}

// The start's shares are held fixed while the lifts, the baseline and the
// priors are fitted to them.
State State::started_at(const Start& start) const {
  const std::vector<Seed>& seeds = start.seeds;
  std::vector<Party> parties(seeds.size());
  arma::vec formed(layout_->groups.count(), arma::fill::zeros);
  for (int k = 0; k < size_of(seeds); ++k) {
    layout_->runtime.poll();
    const Seed& seed = seeds[k];
    Party& party = parties[k];
    party = k == 0 ? parties_[0]
            : seed.hub == kNull
                ? Party(Party::kNewId, layout_->free_shape(seed.groups),
                        baseline_.pools())
                : Party(seed.hub, layout_->bound_shape(seed.hub),
                        baseline_.pools());
    party.label = seed.label;
    for (const auto& [node, lift] : seed.lifts) {
      const int i = party.shape->entry(node, 0);
      if (k > 0 && node != party.hub() && i < size_of(party.shape->nodes))
        party.lift[i] = lift;
    }
    std::fill(party.share.begin(), party.share.end(), 0);
    for (int i = 0; i < size_of(seed.groups); ++i) {
      const int s = party.slots().place(seed.groups[i]);
      if (s == party.slots().count || party.slots().groups[s] != seed.groups[i])
        continue;
      party.share[s] = seed.shares[i];
      formed[seed.groups[i]] += seed.shares[i];
    }
  }
  State other(*this, std::move(parties));
  other.fresh_ = formed % layout_->groups.weights();
  const bool known = !start.log_base.empty();
  if (known) {
    other.prior_.set_weights(start.prior);
    other.baseline_.change(layout_->runtime, [&](Popularity& popularity) {
      popularity.log_base = start.log_base;
      if (start.slope.size() == popularity.slope.size())
        popularity.slope = start.slope;
    });
  }
  for (int i = 1; i <= 2 * kTrialSweeps; ++i) {
    other.update_parties(false);
    if (known && i <= kTrialSweeps) {
      other.baseline_fit_.forget();
      other.mixing_.improve_prior(other.components());
    } else if (i % 2 == 0) {
      other.improve_lift_prior();
    }
  }
  other.find_common();
  other.share_out();
  if (repeats_) other.improve_repeats(4);
  other.reach_out();
  return other;
}

void State::label(const std::vector<int>& hubs) {
  for (int k = 0; k < size_of(hubs); ++k) parties_[k].label = hubs[k];
}

std::vector<int> State::kept_after(const std::vector<Change>& changes) const {
  std::vector<int> kept(parties_.size());
  std::iota(kept.begin(), kept.end(), 0);
  for (const Change& change : changes) {
    for (const int id : change.drop) kept[find(id)] = -1;
  }
  kept.erase(std::remove(kept.begin(), kept.end(), -1), kept.end());
  return kept;
}

std::vector<Party> State::copy_parties(
    const std::vector<Change>& changes) const {
  std::vector<const Party*> from;
  for (const int k : kept_after(changes)) from.push_back(&parties_[k]);
  for (const Change& change : changes) {
    if (change.add) from.push_back(change.add.get());
  }
  std::vector<Party> parties(from.size());
  layout_->runtime.for_ranges(size_of(from), work() / 20,
                              [&](int first, int last) {
                                for (int i = first; i < last; ++i)
                                  parties[i] = *from[i];
                              });
  return parties;
}

State State::changed(const std::vector<Change>& changes) const {
  State other(*this, copy_parties(changes));
  other.share_out();
  other.reach_out();
  return other;
}

void State::remove(const std::vector<Change>& drops) {
  std::vector<Party> parties;
  parties.reserve(parties_.size());
  for (const int k : kept_after(drops))
    parties.push_back(std::move(parties_[k]));
  take_parties(std::move(parties));
  share_out();
  reach_out();
}

int State::find(int id) const {
  const auto at =
      std::partition_point(parties_.begin(), parties_.end(),
                           [&](const Party& party) { return party.id < id; });
  return at != parties_.end() && at->id == id
             ? static_cast<int>(at - parties_.begin())
             : -1;
}

int State::free_count() const {
  return static_cast<int>(
      parties_.end() -
      std::partition_point(parties_.begin(), parties_.end(),
                           [](const Party& r) { return !r.free(); }));
}

Mixing::Components State::components() const {
  Mixing::Components components;
  components.reserve(parties_.size());
  for (const Party& party : parties_) components.push_back(&party.sizes);
  return components;
}

void State::reach_out() {
  const int count = free_count();
  if (count == 0) return;
  const PartyLearner with = learner();
  layout_->runtime.for_each(count, work(), [&](int i) {
    with.reach(parties_[size_of(parties_) - 1 - i],
               [&](int g) { return level_[g]; });
  });
  share_out();
}

double State::work() const {
  double work = 0;
  for (const Party& party : parties_) work += party.shape->work;
  return work;
}

// Tallies add up exactly, so results do not depend on which thread has a party.
Tally State::learn_parties(bool price) {
  Runtime& runtime = layout_->runtime;
  std::vector<std::optional<Tally>> tallies(runtime.threads());
  const PartyLearner with = learner();
  runtime.for_ranges(size_of(parties_), work(), [&](int first, int last) {
    std::optional<Tally>& tally = tallies[Runtime::thread()];
    if (!tally) tally.emplace(baseline_);
    for (int k = first; k < last; ++k) {
      if (k % 64 == 0 || parties_[k].shape->work > 1e5) runtime.poll();
      with.learn(parties_[k], price, &*tally);
    }
  });
  std::optional<Tally> sum;
  for (std::optional<Tally>& tally : tallies) {
    if (tally && sum) sum->add(*tally, runtime);
    if (tally && !sum) sum = std::move(tally);
  }
  return std::move(*sum);
}

void State::find_common() {
  const Popularity& popularity = baseline_.popularity();
  arma::mat log_odds = popularity.factor.is_empty()
                           ? arma::mat(baseline_.nodes(), 1, arma::fill::zeros)
                           : arma::mat(arma::log(popularity.factor));
  log_odds.each_col() += arma::vec(popularity.log_base);
  const std::vector<Run>& cells = layout_->cells();
  const Slots all = layout_->groups.slots(kNull);
  layout_->runtime.for_each(
      size_of(cells), layout_->groups.memberships(), [&](int i) {
        const Run& cell = cells[i];
        layout_->runtime.kernel().sum_members(
            slots_between(all, cell.first, cell.last),
            log_odds.colptr(layout_->survey.stratum[cell.context]),
            -std::log(mixing_.total(cell.bin, cell.context)),
            common_.memptr() + cell.first);
        arma::vec slopes(cell.last - cell.first, arma::fill::none);
        for (int t = 0; t < baseline_.terms(); ++t) {
          layout_->runtime.kernel().sum_members(
              slots_between(all, cell.first, cell.last), baseline_.slopes(t), 0,
              slopes.memptr());
          common_.subvec(cell.first, cell.last - 1) +=
              baseline_.term(t, cell.setting) * slopes;
        }
      });
}

// Each group is computed on its own, so the result does not depend on the
// number of blocks.
void State::for_blocks(const std::function<void(int, int)>& body) const {
  const Groups& groups = layout_->groups;
  double work = 0;
  for (const Party& party : parties_) work += 20 + 8.0 * size_of(party.score);
  const int blocks = work < 1e5 ? 1 : layout_->runtime.threads();
  const Slots all = groups.slots(kNull);
  const auto edge = [&](int b) {
    const double target = 1.0 * groups.memberships() * b / blocks;
    return b == blocks ? all.count
                       : static_cast<int>(
                             std::lower_bound(all.offsets,
                                              all.offsets + all.count, target) -
                             all.offsets);
  };
  layout_->runtime.for_each(blocks, work,
                            [&](int b) { body(edge(b), edge(b + 1)); });
}

void State::share_out() {
  const Groups& groups = layout_->groups;
  const Kernel& kernel = layout_->runtime.kernel();
  level_.set_size(groups.count());
  arma::vec total(groups.count(), arma::fill::none);
  if (repeats_) fresh_.set_size(groups.count());
  for_blocks([&](int from, int to) {
    const auto carried = [&](int g) {
      return repeats_->score()[g] - common_[g];
    };
    for (int g = from; g < to; ++g) {
      level_[g] = repeats_ ? std::max(carried(g), kNoScore) : kNoScore;
    }
    std::vector<std::pair<Slots, int>> parts;
    parts.reserve(parties_.size());
    for (int k = 0; k < size_of(parties_); ++k) {
      const Slots& slots = parties_[k].slots();
      const int first = slots.place(from);
      parts.emplace_back(slots_between(slots, first, slots.place(to)), first);
      kernel.raise_top(parts[k].first, parties_[k].score.data() + first,
                       level_.memptr());
    }
    for (int g = from; g < to; ++g) {
      total[g] = repeats_ ? std::exp(carried(g) - level_[g]) : 0;
      if (repeats_) fresh_[g] = total[g];
    }
    for (int k = 0; k < size_of(parties_); ++k) {
      const auto& [slots, first] = parts[k];
      kernel.exponentiate(slots, parties_[k].score.data() + first,
                          level_.memptr(), parties_[k].share.data() + first,
                          total.memptr());
    }
    kernel.finish_groups(groups.weights().memptr() + from, to - from,
                         level_.memptr() + from, total.memptr() + from);
    for (int k = 0; k < size_of(parties_); ++k) {
      const auto& [slots, first] = parts[k];
      double* share = parties_[k].share.data() + first;
      for (int s = 0; s < slots.count; ++s) share[s] *= total[slots.groups[s]];
    }
    for (int g = from; repeats_ && g < to; ++g) {
      fresh_[g] = groups.weights()[g] * std::max(0.0, 1 - fresh_[g] * total[g]);
    }
  });
}

double State::total_loglik(const arma::vec& level) const {
  const arma::vec& weights = layout_->groups.weights();
  return arma::accu(weights % (level + common_)) -
         (repeats_ ? arma::accu(weights % repeats_->log_total()) : 0);
}

// The variational lower bound on total_loglik(), at the shares from which the
// lifts were estimated. At convergence the two agree. Before that, the
// likelihood itself would be too high where groups move between parties, since
// a party would still be fitted to groups that it has just lost.
double State::loglik_at_shares() const {
  const arma::vec& copies = layout_->groups.weights();
  std::vector<double> parts(parties_.size());
  layout_->runtime.for_each(size_of(parties_), work() / 10, [&](int k) {
    const Party& party = parties_[k];
    parts[k] = layout_->runtime.kernel().sum_shared(
        party.shape->roster, party.shape->weight, party.score.data(),
        party.share.data());
  });
  double sum = total_of(parts) + total_loglik(arma::zeros(copies.n_elem));
  for (int g = 0; repeats_ && g < layout_->groups.count(); ++g) {
    const double share = repeated(g);
    if (share < kNoShare || repeats_->score()[g] == -kInfinity) continue;
    sum += copies[g] * share *
           (repeats_->score()[g] - common_[g] - std::log(share));
  }
  return sum;
}

// Adds the groups that bound parties lead to their hubs' tallies. A hub's
// factor in a stratum also scales its party's weight, so these groups inform
// that factor.
void State::tally_hubs(Tally& tally) const {
  const Survey& survey = layout_->survey;
  const int bound = party_count() - free_count();
  for (int k = 1; k <= bound; ++k)
    tally.led[parties_[k].id] = parties_[k].sizes.total;
  if (survey.strata == 1) return;
  arma::mat per_weight(layout_->bins.count(), survey.contexts(),
                       arma::fill::zeros);
  for (const Run& cell : layout_->cells()) {
    per_weight.at(cell.bin, cell.context) +=
        arma::accu(fresh().subvec(cell.first, cell.last - 1)) /
        mixing_.total(cell.bin, cell.context);
  }
  for (int k = 1; k <= bound; ++k) {
    const int hub = parties_[k].hub();
    const std::vector<double>& weight = parties_[k].sizes.weight;
    for (int c = 0; c < survey.contexts(); ++c) {
      tally.by_stratum.at(hub, survey.stratum[c]) +=
          baseline_.presence(c, hub) *
          std::inner_product(weight.begin(), weight.end(), per_weight.colptr(c),
                             0.0);
    }
  }
}

void State::update_parties(bool price) {
  layout_->runtime.poll();
  baseline_fit_.apply(baseline_);
  Tally tally = learn_parties(price);
  pull_ = tally.pull;
  mixing_.update(components(), fresh());
  tally_hubs(tally);
  baseline_fit_.prepare(std::move(tally), baseline_, fresh());
}

void State::sweep_once(bool price) {
  update_parties(price);
  if (price || repeats_) find_common();
  const double held = price ? loglik_at_shares() : 0;
  share_out();
  if (!price) return;
  const double before = evidence_;
  evidence_ = held + mixing_.log_rest(components()) +
              baseline_fit_.log_prior(baseline_) + prior_.log_hyperprior();
  for (const Party& party : parties_) evidence_ -= party.optimism;
  drift_ = std::isfinite(before) ? std::max(0.0, evidence_ - before) : 0;
}

void State::warm(int times) {
  for (int i = 0; i < times; ++i) sweep_once(false);
}

void State::sweep(int times) {
  warm(times - 1);
  sweep_once(true);
}

void State::improve_lift_prior() {
  if (parties_.size() == 1) {
    prior_.reset();
  } else {
    prior_.improve(pull_);
  }
  mixing_.improve_prior(components());
  baseline_fit_.learn_slopes(baseline_);
}

void State::improve_prior() {
  improve_lift_prior();
  if (repeats_) improve_repeats(1);
}

void State::improve_repeats(int rounds) {
  const arma::vec left =
      arma::clamp(fresh_ / layout_->groups.weights(), 1e-15, 1);
  repeats_->improve(level_ + common_ + arma::log(left), rounds);
}

double State::loglik() const {
  const Kernel& kernel = layout_->runtime.kernel();
  std::vector<std::size_t> first(parties_.size() + 1, 0);
  for (int k = 0; k < size_of(parties_); ++k)
    first[k + 1] = first[k] + parties_[k].score.size();
  arma::vec scores(first.back(), arma::fill::none);
  const PartyLearner with = learner();
  layout_->runtime.for_each(size_of(parties_), work() / 4, [&](int k) {
    with.plain_scores(parties_[k], scores.memptr() + first[k]);
  });
  arma::vec total(level_.n_elem, arma::fill::zeros);
  arma::vec top = level_;
  for_blocks([&](int from, int to) {
    const auto for_parties = [&](const auto& visit) {
      for (int k = 0; k < size_of(parties_); ++k) {
        const Slots& slots = parties_[k].slots();
        const int s = slots.place(from);
        visit(slots_between(slots, s, slots.place(to)),
              scores.memptr() + first[k] + s);
      }
    };
    for_parties([&](const Slots& slots, const double* score) {
      kernel.raise_top(slots, score, top.memptr());
    });
    for (int g = from; repeats_ && g < to; ++g)
      total[g] = std::exp(repeats_->score()[g] - common_[g] - top[g]);
    for_parties([&](const Slots& slots, double* score) {
      kernel.exponentiate(slots, score, top.memptr(), score, total.memptr());
    });
    for (int g = from; g < to; ++g) top[g] += std::log(total[g]);
  });
  return total_loglik(top);
}

double State::freedom() const {
  return baseline_fit_.freedom() + (repeats_ ? repeats_->freedom() : 0);
}

Course State::converge(const Stopping& stopping, double least_gain) {
  Course course;
  course.trace.push_back(evidence_);
  double highest = evidence_;
  int stalls = 0;
  while (!course.converged && course.iterations < stopping.max_iter) {
    const int sweeps =
        std::min(kTrialSweeps / 2, stopping.max_iter - course.iterations);
    const double before = evidence_;
    improve_prior();
    reach_out();
    sweep(sweeps);
    course.iterations += sweeps;
    course.trace.push_back(evidence_);
    stalls = evidence_ > highest + least_gain ? 0 : stalls + 1;
    highest = std::max(highest, evidence_);
    course.converged =
        stopping.settled(evidence_ - (evidence_ - before) / sweeps,
                         evidence_) ||
        (stopping.tol > 0 && stalls == 2);
  }
  course.objective = evidence_;
  return course;
}

// Where all nodes are alike, the prior variance takes several sweeps to shrink.
void State::polish() {
  if (repeats_) repeats_->refresh(baseline_);
  for (int round = 1; round <= 3 * kSweeps; ++round) {
    const double before = baseline_fit_.precision();
    baseline_fit_.learn_spread(baseline_);
    improve_prior();
    warm(1);
    const double growth = baseline_fit_.precision() / before - 1;
    if (round >= kSweeps && growth < kSettledSpread) return;
  }
}

void State::null_to_crowd() {
  Party& null = parties_[0];
  Party crowd(next_id_++, null.shape, baseline_.pools());
  crowd.sizes = null.sizes;
  // The null keeps the empty groups, which are the first bin of sizes.
  for (int g = 0; g < layout_->groups.count(); ++g) {
    if (layout_->groups.size(g) > 0) std::swap(crowd.share[g], null.share[g]);
  }
  for (int bin = 0; bin < layout_->bins.count(); ++bin)
    (bin == 0 ? crowd : null).sizes.weight[bin] *= kNoShare;
  null.sizes.total = null.sizes.groups[0];
  crowd.sizes.total -= null.sizes.total;
  parties_.push_back(std::move(crowd));
}

Parameters State::parameters(
    const std::vector<std::vector<double>>& references) const {
  Parameters parameters{
      baseline_.popularity(), layout_->bins,
      smooth_sizes(size_counts(layout_->groups), baseline_.nodes()),
      std::vector<Component>(parties_.size()),
      repeats_ ? repeats_->odds() : LinkOdds()};
  const PartyLearner with = learner();
  layout_->runtime.for_each(size_of(parties_), work(), [&](int k) {
    const Party& party = parties_[k];
    Component& component = parameters.components[k];
    component = {*party.shape, party.label, party.lift,   party.sizes.weight,
                 {},           {},          references[k]};
    if (k > 0) component.follows = with.follows(party, references[k]);
  });
  return parameters;
}

}  // namespace hubmodel::given
