#include "core/given/party/party.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

#include "core/support/numbers.h"

namespace hubmodel::given {
namespace {

// A bound on the log lifts, which keeps odds finite. No real count reaches it.
constexpr double kLargestLift = 30;
// See Draw::chances(). The next sweep corrects the small error that is left.
constexpr int kSpareSizes = 1;
// A "rough" update uses the saddle-point approximation and single precision.
// Their errors add up over a party's groups. Up to this many groups, and this
// many groups x nodes, they change the evidence by less than 0.25. Larger
// parties are few, and are computed in full.
constexpr double kMostRough = 100;
constexpr double kMostRoughCells = 2e7;
// In a sweep that computes no evidence the errors do not add up. They are below
// the sampling error for parties of up to this many groups.
constexpr double kMostRoughUnpriced = 1e4;

// Rounds to a multiple of 2^-28. Such numbers add up exactly, in any order, as
// far as 3e7.
double summable(double x) { return (x + 0x1.8p24) - 0x1.8p24; }

// The arrays of one party's update, side by side in the scratch space.
struct Columns {
  Columns(std::vector<double>& table, int entries) {
    const std::size_t width = padded(entries);
    double** all[] = {&count,    &squares, &expected, &squared, &sized[0],
                      &sized[1], &pooled,  &copies,   &lift,    &odds,
                      &first,    &second,  &step,     &learnt,  &fitted,
                      &slope,    &follows};
    if (table.size() < std::size(all) * width)
      table.resize(std::size(all) * width);
    for (std::size_t i = 0; i < std::size(all); ++i) {
      *all[i] = table.data() + i * width;
    }
    // These are summed into, or read past their last entry.
    std::fill(count, odds, 0);
  }

  double *count, *squares, *expected, *squared, *sized[chance::kSizeTerms],
      *pooled, *copies, *lift, *odds, *first, *second, *step, *learnt, *fitted,
      *slope, *follows;
};

// One party's update, step by step.
class Update {
 public:
  Update(const PartyLearner& with, const Party& party, bool price)
      : with_(with),
        kernel_(with.layout.runtime.kernel()),
        scratch_(with.layout.scratch()),
        shape_(*party.shape),
        slots_(shape_.roster),
        null_(party.null()),
        price_(price),
        rough_(with.layout.runtime.approximates() && !(null_ && price) &&
               groups_in(party) < (price ? kMostRough : kMostRoughUnpriced)),
        listed_(size_of(shape_.nodes)),
        entries_(shape_.entries(with.baseline.pools())),
        at_(scratch_.table, entries_) {
    filled_.fill(-1);
    take_lifts(party);
  }

  void take_lifts(const Party& party) {
    if (null_) {
      std::fill_n(at_.odds, entries_, 1.0);
    } else {
      std::copy_n(party.lift.begin(), entries_, at_.lift);
      kernel_.exponentials(at_.lift, padded(entries_), at_.odds);
    }
  }

  void move_lifts(Party& party, const std::vector<double>& by, double sign) {
    for (int i = 0; i < size_of(by); ++i) party.lift[i] += sign * by[i];
    take_lifts(party);
  }

  void count_members(Party& party) {
    double* pair = scratch_.pair.data();
    std::fill_n(pair, 2 * (listed_ + shape_.fixed()), 0);
    kernel_.add_pairs(slots_, shape_.weight, party.share.data(), pair);
    party.count.resize(listed_);
    for (int i = 0; i < listed_; ++i) {
      at_.count[i] = party.count[i] = pair[2 * shape_.place(i)];
      at_.squares[i] = pair[2 * shape_.place(i) + 1];
    }
  }

  // Counts the party's groups by size, and each entry's expected sightings in
  // them.
  void expect(Party& party, Tally* tally) {
    const int own = shape_.fixed();
    const double* weight = shape_.weight;
    SizeCounts& sizes = party.sizes;
    sizes.groups.assign(with_.layout.bins.count(), 0);
    sizes.squares = sizes.groups;
    std::fill_n(at_.copies, listed_, 1.0);
    for_settings(
        shape_.runs, [&](int setting, const Run* begin, const Run* end) {
          std::vector<double>& by_size = scratch_.by_size;
          by_size.assign(end[-1].size + 1, 0);
          int least = end[-1].size, most = 0;
          for (const Run* run = begin; run != end; ++run) {
            double groups = 0;
            double squares = 0;
            for (int s = run->first; s < run->last; ++s) {
              const double share = weight[slots_.groups[s]] * party.share[s];
              groups += share;
              squares += share * party.share[s];
            }
            hub_.before += groups;
            for (int t = 0; t < with_.baseline.terms(); ++t)
              hub_.sized[t] += groups * with_.baseline.term(t, setting);
            sizes.groups[run->bin] += groups;
            sizes.squares[run->bin] += squares;
            if (run->size == own || groups < kNoShare) continue;
            most = run->size - own;
            least = std::min(least, most);
            by_size[most] = groups;
            drawn_ += groups;
            drawn_squares_ += squares;
          }
          if (most > 0) expect_in(setting, least, most, tally);
        });
    sizes.total = total_of(sizes.groups);
    for (int i = listed_; i < entries_; ++i) {
      // Windows keep some nodes of a pool from some groups.
      const double copies = at_.copies[i];
      at_.expected[i] /= std::max(copies, 1.0);
      at_.squared[i] /= std::max(copies, 1.0);
    }
  }

  void shrink(Party& party, Tally* tally, std::vector<double>* follows) {
    GridPull pull;
    LiftEntries lifts{entries_,
                      drawn_,
                      drawn_squares_ / std::max(drawn_, 1e-9),
                      at_.count,
                      at_.squares,
                      at_.expected,
                      at_.squared,
                      at_.copies,
                      at_.odds,
                      at_.step,
                      at_.learnt,
                      at_.fitted,
                      at_.slope,
                      follows ? at_.follows : nullptr,
                      tally ? &pull : nullptr,
                      price_};
    // Rounding error matters only in the optimism, where it grows with groups x
    // nodes. If that is too large, the pools' entries, which stand for most of
    // the nodes, are computed in double precision.
    const auto few = [&](int nodes) {
      return !price_ || drawn_ * nodes <= kMostRoughCells;
    };
    const int rough = !rough_ || follows || !few(listed_) ? 0
                      : few(with_.baseline.nodes())
                          ? entries_
                          : listed_ / kWidest * kWidest;
    lifts.entries = rough;
    if (rough > 0) kernel_.shrink_lifts_roughly(with_.grid, &lifts);
    lifts.first = std::exchange(lifts.entries, entries_);
    if (rough < entries_) kernel_.shrink_lifts(with_.grid, &lifts);
    for (int i = 0; tally && i <= with_.grid.points; ++i) {
      tally->pull.rise[i] += summable(pull.rise[i]);
      tally->pull.fall[i] += summable(pull.fall[i]);
    }
    shared_slope_ = lifts.shared_slope;
    if (price_)
      party.optimism = lifts.optimism + with_.mixing.optimism(party.sizes);
    if (follows) follows->assign(at_.follows, at_.follows + entries_);

    // Adding a constant to all log lifts leaves the likelihood unchanged. This
    // Newton step moves that constant to where the prior fits best.
    const double information = lifts.information + 1e-9;
    const double shift = std::clamp(
        lifts.gradient / std::max(lifts.curvature, information / 4), -1.0, 1.0);
    const auto variance = [&](int i) {
      return at_.expected[i] - at_.squared[i];
    };
    double per_variance = 1e-9;
    for (int i = 0; i < entries_; ++i)
      per_variance += at_.copies[i] * variance(i);
    per_variance = 1 / per_variance;
    for (int i = 0; i < entries_; ++i) {
      const double step = at_.step[i] - shift * at_.learnt[i];
      // Entries compete for a fixed number of places, so full steps would
      // overshoot.
      const double own = 1 - variance(i) * per_variance;
      party.lift[i] =
          std::clamp(party.lift[i] + own * step, -kLargestLift, kLargestLift);
    }
  }

  std::vector<double> expected() const {
    return {at_.expected, at_.expected + entries_};
  }

  std::vector<double> fitted() const {
    return {at_.fitted, at_.fitted + entries_};
  }

  // Sets the party's weights, and its leave-one-out scores.
  void finish(Party& party) {
    if (with_.layout.survey.contexts() > 1)
      party.sizes.presence = party_presence(with_.baseline, shape_, party.lift);
    with_.mixing.weigh(null_, party.sizes);
    score(party, true, party.score.data());
  }

  void add_to(Tally& tally) const {
    const auto add = [&](int j, const Tally::Node& part) {
      Tally::Node& node = tally.nodes[j];
      node.fitted += summable(part.fitted);
      node.variance += summable(part.variance);
      node.before += summable(part.before);
      for (int t = 0; t < chance::kSizeTerms; ++t)
        node.sized[t] += summable(part.sized[t]);
    };
    const double* fitted = null_ ? at_.expected : at_.fitted;
    for (int i = 0; i < listed_; ++i) {
      const double before = at_.expected[i] - at_.pooled[i];
      add(shape_.nodes[i], {fitted[i] - at_.pooled[i],
                            before - at_.squared[i],
                            before,
                            {at_.sized[0][i], at_.sized[1][i]}});
    }
    if (shape_.hub != kNull) add(shape_.hub, hub_);
  }

  void score(const Party& party, bool left_out, double* score) {
    const int hub = shape_.hub;
    const int own = shape_.fixed();
    left_out = left_out && !null_;
    if (!null_) {
      double* pair = scratch_.pair.data();
      for (int i = 0; i < listed_; ++i) {
        pair[2 * shape_.place(i)] = at_.lift[i];
        pair[2 * shape_.place(i) + 1] = left_out ? at_.slope[i] : 0;
      }
      if (hub != kNull) std::fill_n(pair + 2 * shape_.hub_place(), 2, 0);
      kernel_.sum_pairs(slots_, pair, party.share.data(), score);
    } else {
      std::fill_n(score, slots_.count, 0);
    }
    // For each bin, the log weight and its slope, once a run asks for them.
    std::vector<double>& by_bin = scratch_.by_size;
    by_bin.assign(2 * party.sizes.weight.size(), kInfinity);
    for_settings(shape_.runs, [&](int setting, const Run* begin,
                                  const Run* end) {
      Draw& draw = fill(setting);
      draw.expand(end[-1].size - own,
                  rough_ ? begin->size - own : Draw::kExact);
      // The hub's odds are in the term that scores omit, although a hub is not
      // drawn. So they are subtracted here.
      const double present =
          hub != kNull ? -with_.baseline.log_odds(setting, hub)
          : party.free() && !party.sizes.presence.empty()
              ? std::log(party.sizes.presence[begin->context])
              : 0;
      for (const Run* run = begin; run != end; ++run) {
        double* bin = by_bin.data() + 2 * run->bin;
        if (bin[0] == kInfinity) {
          bin[0] = std::log(party.sizes.weight[run->bin]);
          bin[1] = left_out ? with_.mixing.slope(party.sizes, run->bin) : 0;
        }
        const double level = bin[0] + present - draw.log_sum(run->size - own);
        const double slope = bin[1] + (run->size > own ? shared_slope_ : 0);
        for (int s = run->first; s < run->last; ++s) {
          score[s] += level - party.share[s] * slope;
        }
      }
    });
    const Groups& groups = with_.layout.groups;
    for (int s = 0; !groups.labels().empty() && s < slots_.count; ++s) {
      if (!groups.allows(shape_.slots.groups[s], party.label))
        score[s] = -kInfinity;
    }
  }

 private:
  double groups_in(const Party& party) const {
    if (!party.sizes.groups.empty()) return party.sizes.total;
    double sum = 0;
    for (int s = 0; s < slots_.count; ++s)
      sum += party.copies(s) * party.share[s];
    return sum;
  }

  // A draw that already holds this setting's baseline odds only takes the new
  // lifts.
  Draw& fill(int setting) {
    const int i = setting % Scratch::kDraws;
    Draw& draw = scratch_.draws[i];
    if (std::exchange(filled_[i], setting) == setting) {
      draw.refill(at_.odds);
    } else {
      draw.fill(with_.baseline, setting, shape_, at_.odds);
    }
    return draw;
  }

  void expect_in(int setting, int least, int most, Tally* tally) {
    Draw& draw = fill(setting);
    draw.chances(scratch_.by_size.data(), most, kSpareSizes, at_.first,
                 at_.second, rough_ ? least : Draw::kExact);
    kernel_.add_times(1, at_.first, listed_, at_.expected);
    kernel_.add_times(1, at_.second, listed_, at_.squared);
    for (int i = listed_; i < entries_; ++i) {
      at_.expected[i] += draw.copies(i) * at_.first[i];
      at_.squared[i] += draw.copies(i) * at_.second[i];
      at_.copies[i] = std::max(at_.copies[i], draw.copies(i));
    }
    if (tally) tally_setting(setting, draw, *tally);
  }

  // Adds one setting's expected sightings to the tally. A pool's rate is later
  // applied to all of its nodes, so it is subtracted here for those that are
  // listed, and for the hub.
  void tally_setting(int setting, const Draw& draw, Tally& tally) {
    const Baseline& baseline = with_.baseline;
    double* by_stratum =
        tally.by_stratum.is_empty()
            ? nullptr
            : tally.by_stratum.colptr(
                  baseline.survey().stratum[baseline.context_of(setting)]);
    double* rate = at_.first + listed_;
    for (int i = listed_; i < entries_; ++i) {
      const double weight = draw.weights()[i];
      at_.first[i] =
          summable(weight > 0 ? at_.first[i] * at_.odds[i] / weight : 0);
      tally.pool_rate.at(i - listed_, setting) += at_.first[i];
    }
    for (int i = 0; shape_.pooled && i < listed_; ++i) {
      const double part = rate[baseline.pool(shape_.nodes[i])] * draw.base(i);
      at_.pooled[i] += part;
      at_.first[i] -= part;
    }
    for (int t = 0; t < baseline.terms(); ++t)
      kernel_.add_times(baseline.term(t, setting), at_.first, listed_,
                        at_.sized[t]);
    for (int i = 0; by_stratum && i < listed_; ++i) {
      by_stratum[shape_.nodes[i]] += summable(at_.first[i]);
    }
    const int hub = shape_.hub;
    if (!shape_.pooled || hub == kNull) return;
    const double part = rate[baseline.pool(hub)] * baseline.odds(setting, hub);
    hub_ = {hub_.fitted - part, hub_.variance - part, hub_.before - part,
            hub_.sized};
    for (int t = 0; t < baseline.terms(); ++t)
      hub_.sized[t] -= part * baseline.term(t, setting);
    if (by_stratum) by_stratum[hub] -= summable(part);
  }

  const PartyLearner& with_;
  const Kernel& kernel_;
  Scratch& scratch_;
  const Shape& shape_;
  Slots slots_;
  bool null_;
  bool price_;
  bool rough_;
  std::array<int, Scratch::kDraws> filled_;  // the setting of each draw, or -1
  int listed_;
  int entries_;
  Columns at_;
  Tally::Node hub_;   // what the party adds to its hub's tally
  double drawn_ = 0;  // groups with a member to draw
  double drawn_squares_ = 0;
  double shared_slope_ = 0;
};

}  // namespace

Party::Party(int id, std::shared_ptr<const Shape> shape, int pools)
    : id(id),
      label(shape->hub),
      shape(std::move(shape)),
      lift(null() ? 0 : this->shape->entries(pools), 0),
      score(slots().count, 0),
      share(score) {}

Party Party::reshaped(std::shared_ptr<const Shape> other,
                      const Baseline& baseline) const {
  Party party(id, std::move(other), baseline.pools());
  party.label = label;
  party.sizes = sizes;
  party.optimism = optimism;
  const std::vector<int>& nodes = party.shape->nodes;
  const int listed = size_of(shape->nodes);
  party.count.assign(nodes.size(), 0);
  for (int i = 0, old = 0; i < size_of(nodes); ++i) {
    while (old < listed && shape->nodes[old] < nodes[i]) ++old;
    if (old < listed && shape->nodes[old] == nodes[i]) {
      party.lift[i] = lift[old];
      if (!count.empty()) party.count[i] = count[old];
    } else if (shape->pooled) {
      party.lift[i] = lift[listed + baseline.pool(nodes[i])];
    }
  }
  if (party.shape->pooled && shape->pooled) {
    std::copy(lift.begin() + listed, lift.end(),
              party.lift.begin() + size_of(nodes));
  }
  for (int s = 0, old = 0; s < party.slots().count; ++s) {
    const int g = party.slots().groups[s];
    while (old < slots().count && slots().groups[old] < g) ++old;
    if (old == slots().count || slots().groups[old] != g) continue;
    party.score[s] = score[old];
    party.share[s] = share[old];
  }
  return party;
}

double Party::open_to(int node) const {
  double groups = sizes.total;
  for (const Run& run : shape->runs) {
    for (int s = run.first; run.focal == node && s < run.last; ++s)
      groups -= copies(s) * share[s];
  }
  return std::max(groups, 0.0);
}

std::vector<int> Party::members(const Baseline& baseline) const {
  std::vector<int> found;
  const int listed = size_of(shape->nodes);
  for (int i = 0; i < listed; ++i) {
    const int node = shape->nodes[i];
    const double usual = shape->pooled ? lift[listed + baseline.pool(node)] : 0;
    if (lift[i] - usual > std::log(kMemberLift)) found.push_back(node);
  }
  return found;
}

void Tally::add(const Tally& other, Runtime& runtime) {
  chance::Tally::add(other, runtime);
  for (int i = 0; i <= LiftGrid::kMostPoints; ++i) {
    pull.rise[i] += other.pull.rise[i];
    pull.fall[i] += other.pull.fall[i];
  }
}

void PartyLearner::learn(Party& party, bool price, Tally* tally) const {
  if (tally && party.shape->pooled) {
    for (const int j : party.shape->nodes) __builtin_prefetch(&tally->nodes[j]);
  }
  Update update(*this, party, price);
  update.expect(party, tally);
  if (!party.null()) {
    update.count_members(party);
    update.shrink(party, tally, nullptr);
    update.take_lifts(party);
  }
  if (tally) update.add_to(*tally);
  update.finish(party);
}

std::vector<double> PartyLearner::relearn(
    Party& party, const std::vector<double>& shift) const {
  Update update(*this, party, true);
  update.expect(party, nullptr);
  update.count_members(party);
  update.move_lifts(party, shift, -1);
  update.shrink(party, nullptr, nullptr);
  update.move_lifts(party, shift, 1);
  update.finish(party);
  return update.fitted();
}

std::vector<double> PartyLearner::follows(
    Party party, const std::vector<double>& reference) const {
  Update update(*this, party, false);
  update.expect(party, nullptr);
  update.count_members(party);
  update.move_lifts(party, reference, -1);
  std::vector<double> follows;
  update.shrink(party, nullptr, &follows);
  return follows;
}

std::vector<double> PartyLearner::expected(Party party) const {
  Update update(*this, party, false);
  update.expect(party, nullptr);
  return update.expected();
}

void PartyLearner::plain_scores(const Party& party, double* score) const {
  Update(*this, party, true).score(party, false, score);
}

// A pooled party is tried only on the groups that hold one of its members,
// since among many nodes it is unlikely to form any other.
double PartyLearner::reach(Party& party,
                           const std::function<double(int)>& rival) const {
  Party wide = party.reshaped(
      layout.free_shape(party.shape->pooled
                            ? layout.groups_with(party.members(baseline))
                            : layout.groups_with_any()),
      baseline);
  const Slots& slots = wide.slots();
  std::vector<double> score(slots.count);
  Update(*this, wide, false).score(wide, false, score.data());
  // The groups that are left out hold less than kLeastGain of its share in all.
  const double least = kLeastGain / std::max(slots.count, 1);
  const double log_least = std::log(least);
  std::vector<int> chosen;
  double gained = 0;
  for (int s = 0; s < slots.count; ++s) {
    const int g = slots.groups[s];
    const double copies = wide.copies(s);
    if (wide.share[s] == 0) {
      const double ahead = score[s] - rival(g);
      if (copies == 1 && ahead < log_least) continue;
      wide.score[s] = score[s];
      wide.share[s] = 1 / (1 + std::exp(-ahead));
      gained += copies * wide.share[s];
    }
    if (copies * wide.share[s] >= least) chosen.push_back(g);
  }
  party = wide.reshaped(layout.free_shape(std::move(chosen)), baseline);
  return gained;
}

}  // namespace hubmodel::given
