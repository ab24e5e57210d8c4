#include "core/given/state.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "core/support/numbers.h"

namespace hubmodel::given {
namespace {

constexpr int kMostBlocks = 32;
constexpr double kWorkPerBlock = 3e4;
constexpr int kHeadStart = 6;
constexpr int kSweepsPerPrior = 3;
// The sweeps climb no one function, so the evidence need not settle to the last
// digit. A change of this much a sweep, for each component, is no change.
constexpr double kStill = 0.02;
constexpr int kMostStalls = 2;

}  // namespace

int State::most_trials(const HubSet& hubs) {
  return std::min(12, 200 / size_of(hubs));
}

State::State(const RawGroups& raw, const Layout& layout)
    : layout_(&layout),
      baseline_(layout.first_popularity(), layout.design, layout.runtime),
      baseline_fit_(layout, !raw.times.empty()),
      prior_(layout.groups.nodes()),
      mixing_(layout),
      hubs_{kNull},
      rows_{Row(kNull, layout, 0)},
      common_(layout.groups.count(), arma::fill::zeros) {
  const bool stratified = layout.design.strata > 1;
  std::fill(rows_[0].share.begin(), rows_[0].share.end(), 1);
  sweep(4);
  for (int round = 0; round < 4 && (stratified || !raw.times.empty());
       ++round) {
    baseline_fit_.learn_strengths(baseline_);
    sweep(3);
    if (raw.times.empty()) continue;
    if (round == 0) carry_.emplace(raw, layout, baseline_);
    if (round == 2 && stratified) carry_->refresh(baseline_);
    carry_->improve(arma::vec(rows_[0].score) + common_, 4);
    share_out();
    sweep(1);
  }
}

State State::with_hubs(const HubSet& hubs,
                       const std::vector<arma::vec>& shares) const {
  State other = *this;
  other.hubs_ = hubs;
  other.rows_.resize(hubs.size());
  const Groups& groups = layout_->groups;
  std::vector<double> rivals(groups.count(), 0);
  for (const int hub : hubs) {
    const Slots slots = groups.slots(hub);
    for (int s = 0; s < slots.count; ++s) ++rivals[slots.groups[s]];
  }
  const double work = 1000.0 * size_of(hubs) + 10.0 * groups.memberships();
  layout_->runtime.for_each(size_of(hubs), work, [&](int k) {
    Row row(hubs[k], *layout_, baseline_.pools());
    const Slots slots = groups.slots(hubs[k]);
    for (int s = 0; s < slots.count; ++s) {
      const int g = slots.groups[s];
      const int label = groups.labels().empty() ? kUnknown : groups.labels()[g];
      const double share = shares.empty() ? 1 / rivals[g] : shares[k][s];
      row.share[s] = label == kUnknown ? share : label == hubs[k];
    }
    other.rows_[k] = std::move(row);
  });
  other.baseline_fit_.forget();
  other.evidence_ = -kInfinity;
  // With no hub, groups of one party pass for repeats. Rows that began with
  // what those leave could never win them back, so they get a head start.
  if (carry_ && hubs.size() > 1) {
    other.carry_.reset();
    other.warm(kHeadStart);
    other.carry_ = carry_;
    other.fresh_ = groups.weights();
    other.sweep_once(false);
    other.improve_carry(4);
  }
  return other;
}

State State::moved(const std::vector<RowMove>& moves) const {
  State other = *this;
  other.hubs_ = after_moves(hubs_, moves);
  std::vector<Row> rows(other.hubs_.size());
  for (int k = 0; k < size_of(rows); ++k) {
    const int from = position_of(hubs_, other.hubs_[k]);
    if (from >= 0) rows[k] = std::move(other.rows_[from]);
  }
  for (const RowMove& move : moves) {
    if (move.add != kNull) rows[position_of(other.hubs_, move.add)] = move.seed;
  }
  other.rows_ = std::move(rows);
  other.baseline_fit_.forget();
  other.evidence_ = -kInfinity;
  other.share_out();
  return other;
}

Mixing::Components State::components() const {
  Mixing::Components components;
  components.reserve(rows_.size());
  for (int k = 0; k < size_of(rows_); ++k) {
    components.push_back({hubs_[k], &rows_[k].sizes});
  }
  return components;
}

double State::work() const {
  double work = 0;
  for (const Row& row : rows_) work += row.shape->work;
  return work;
}

// Blocks of rows depend on the data alone, and their tallies are added in
// order, so results do not depend on the number of threads.
Tally State::learn_rows(bool price) {
  const double all = work();
  const double table = baseline_.nodes() * (1.0 + layout_->design.strata);
  const double each = std::max({kWorkPerBlock, 30 * table, all / kMostBlocks});
  std::vector<int> edges;
  double sum = each;
  for (int k = 0; k < size_of(rows_); ++k) {
    if (sum >= each) {
      edges.push_back(k);
      sum = 0;
    }
    sum += rows_[k].shape->work;
  }
  edges.push_back(size_of(rows_));
  std::vector<Tally> tallies(edges.size() - 1);
  const RowLearner with = learner();
  layout_->runtime.for_each(size_of(tallies), all, [&](int b) {
    tallies[b] = Tally(baseline_);
    for (int k = edges[b]; k < edges[b + 1]; ++k) {
      if (k % 64 == 0 || rows_[k].shape->work > 1e5) layout_->runtime.poll();
      with.learn(rows_[k], price, &tallies[b]);
    }
  });
  for (int b = 1; b < size_of(tallies); ++b) tallies[0] += tallies[b];
  return std::move(tallies[0]);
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
            log_odds.colptr(layout_->design.stratum[cell.context]),
            -std::log(mixing_.total(cell.bin, cell.context)),
            common_.memptr() + cell.first);
      });
}

// No sum here runs over groups, so the blocks may follow the threads.
void State::share_out() {
  const Groups& groups = layout_->groups;
  const Kernel& kernel = layout_->runtime.kernel();
  level_.set_size(groups.count());
  arma::vec total(groups.count());
  if (carry_) fresh_.set_size(groups.count());
  double work = 0;
  for (const Row& row : rows_) work += 20 + 8.0 * size_of(row.score);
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
  layout_->runtime.for_each(blocks, work, [&](int b) {
    const int from = edge(b);
    const int to = edge(b + 1);
    const auto carried = [&](int g) { return carry_->score()[g] - common_[g]; };
    for (int g = from; g < to; ++g) {
      level_[g] = carry_ ? std::max(carried(g), kNoScore) : kNoScore;
    }
    std::vector<std::pair<Slots, int>> parts;
    parts.reserve(rows_.size());
    for (int k = 0; k < size_of(rows_); ++k) {
      const Slots slots = groups.slots(hubs_[k]);
      const int first = slots.place(from);
      parts.emplace_back(slots_between(slots, first, slots.place(to)), first);
      kernel.raise_top(parts[k].first, rows_[k].score.data() + first,
                       level_.memptr());
    }
    for (int g = from; g < to; ++g) {
      total[g] = carry_ ? std::exp(carried(g) - level_[g]) : 0;
      if (carry_) fresh_[g] = total[g];
    }
    for (int k = 0; k < size_of(rows_); ++k) {
      const auto& [slots, first] = parts[k];
      kernel.exponentiate(slots, rows_[k].score.data() + first, level_.memptr(),
                          rows_[k].share.data() + first, total.memptr());
    }
    kernel.finish_groups(groups.weights().memptr() + from, to - from,
                         level_.memptr() + from, total.memptr() + from);
    for (int k = 0; k < size_of(rows_); ++k) {
      const auto& [slots, first] = parts[k];
      double* share = rows_[k].share.data() + first;
      for (int s = 0; s < slots.count; ++s) share[s] *= total[slots.groups[s]];
    }
    for (int g = from; carry_ && g < to; ++g) {
      fresh_[g] = groups.weights()[g] * std::max(0.0, 1 - fresh_[g] * total[g]);
    }
  });
}

double State::total_loglik(const arma::vec& level) const {
  const arma::vec& weights = layout_->groups.weights();
  return arma::accu(weights % (level + common_)) -
         (carry_ ? arma::accu(weights % carry_->log_total()) : 0);
}

void State::sweep_once(bool price) {
  layout_->runtime.poll();
  baseline_fit_.apply(baseline_);
  Tally tally = learn_rows(price);
  pull_ = tally.pull;
  const Mixing::Components all = components();
  mixing_.update(all, baseline_, fresh());
  baseline_fit_.prepare(std::move(tally), rows_, mixing_, baseline_, fresh());
  if (price || carry_) find_common();
  share_out();
  if (!price) return;
  const double before = evidence_;
  evidence_ = total_loglik(level_) + mixing_.log_rest(all) +
              baseline_fit_.log_prior(baseline_) + prior_.log_hyperprior();
  for (const Row& row : rows_) evidence_ -= row.optimism;
  drift_ = std::isfinite(before) ? std::max(0.0, evidence_ - before) : 0;
}

void State::warm(int times) {
  for (int i = 0; i < times; ++i) sweep_once(false);
}

void State::sweep(int times) {
  warm(times - 1);
  sweep_once(true);
}

void State::improve_prior() {
  if (rows_.size() == 1) {
    prior_.reset();
  } else {
    prior_.improve(pull_);
  }
  mixing_.improve_prior(components());
  if (carry_) improve_carry(1);
}

void State::improve_carry(int rounds) {
  const arma::vec left =
      arma::clamp(fresh_ / layout_->groups.weights(), 1e-15, 1);
  carry_->improve(level_ + common_ + arma::log(left), rounds);
}

double State::loglik() const {
  State plain = *this;
  const RowLearner with = learner();
  layout_->runtime.for_each(size_of(rows_), work() / 4, [&](int k) {
    with.plain_scores(rows_[k], plain.rows_[k].score);
  });
  plain.share_out();
  return total_loglik(plain.level_);
}

Course State::converge(const Stopping& stopping) {
  Course course;
  if (!std::isfinite(evidence_)) sweep(1);
  course.trace.push_back(evidence_);
  double highest = evidence_;
  int stalls = 0;
  while (!course.converged && course.iterations < stopping.max_iter) {
    const int sweeps =
        std::min(kSweepsPerPrior, stopping.max_iter - course.iterations);
    const double before = evidence_;
    improve_prior();
    sweep(sweeps);
    course.iterations += sweeps;
    course.trace.push_back(evidence_);
    const double still = kStill * size_of(rows_) * sweeps;
    stalls = evidence_ > highest + still ? 0 : stalls + 1;
    highest = std::max(highest, evidence_);
    course.converged =
        stopping.settled(evidence_ - (evidence_ - before) / sweeps,
                         evidence_) ||
        (stopping.tol > 0 && stalls == kMostStalls);
  }
  course.objective = evidence_;
  return course;
}

void State::polish() {
  if (carry_) carry_->refresh(baseline_);
  for (int round = 0; round < 4; ++round) {
    baseline_fit_.learn_spread(baseline_);
    improve_prior();
    warm(2);
  }
}

std::vector<std::vector<double>> State::follows() const {
  std::vector<std::vector<double>> follows(rows_.size());
  const RowLearner with = learner();
  layout_->runtime.for_each(size_of(rows_), work(), [&](int k) {
    Row row = rows_[k];
    if (k > 0) with.learn(row, false, nullptr, &follows[k]);
  });
  return follows;
}

Parameters State::parameters() const {
  Parameters parameters{
      baseline_.popularity(),
      layout_->bins,
      smooth_sizes(size_counts(layout_->groups), baseline_.nodes()),
      {},
      carry_ ? carry_->odds() : LinkOdds()};
  for (const Row& row : rows_) {
    parameters.components.push_back({*row.shape, row.lift, row.sizes.weight});
  }
  return parameters;
}

}  // namespace hubmodel::given
