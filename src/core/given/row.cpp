#include "core/given/row.h"

#include <algorithm>
#include <cmath>

#include "core/support/numbers.h"

namespace hubmodel::given {
namespace {

// All entries move at once, and two heavy ones would overshoot a full step.
constexpr double kDamping = 0.8;
constexpr double kLongestStep = 4;
constexpr double kLargestLift = 30;
constexpr int kSpareSizes = 1;

// The arrays of one row's update, side by side in the scratch space.
struct Columns {
  Columns(std::vector<double>& table, int entries) {
    const std::size_t width = (entries + kWidest - 1) / kWidest * kWidest;
    double** all[] = {&count,  &squares, &expected, &squared, &copies,
                      &lift,   &odds,    &first,    &second,  &step,
                      &learnt, &fitted,  &slope,    &follows};
    if (table.size() < std::size(all) * width)
      table.resize(std::size(all) * width);
    for (std::size_t i = 0; i < std::size(all); ++i) {
      *all[i] = table.data() + i * width;
    }
    // These are summed into, or read past their last entry.
    std::fill(count, odds, 0);
  }

  double *count, *squares, *expected, *squared, *copies, *lift, *odds, *first,
      *second, *step, *learnt, *fitted, *slope, *follows;
};

// One row's update, step by step.
class Update {
 public:
  Update(const RowLearner& with, const Row& row)
      : with_(with),
        kernel_(with.layout.runtime.kernel()),
        scratch_(with.layout.scratch()),
        shape_(*row.shape),
        slots_(with.layout.groups.slots(shape_.hub)),
        listed_(size_of(shape_.nodes)),
        entries_(shape_.entries(with.baseline.pools())),
        at_(scratch_.table, entries_) {
    take_lifts(row);
  }

  void take_lifts(const Row& row) {
    if (shape_.hub == kNull) {
      std::fill_n(at_.odds, entries_, 1.0);
    } else {
      std::copy_n(row.lift.begin(), entries_, at_.lift);
      kernel_.exponentials(at_.lift, entries_, at_.odds);
    }
  }

  void count_members(Row& row) {
    double* pair = scratch_.pair.data();
    for (const int j : shape_.nodes) pair[2 * j] = pair[2 * j + 1] = 0;
    kernel_.add_pairs(slots_, with_.layout.groups.weights().memptr(),
                      row.share.data(), pair);
    row.count.resize(listed_);
    for (int i = 0; i < listed_; ++i) {
      at_.count[i] = row.count[i] = pair[2 * shape_.nodes[i]];
      at_.squares[i] = pair[2 * shape_.nodes[i] + 1];
    }
  }

  // Counts the row's groups by size, and what each entry expects of them.
  void expect(Row& row, Tally* tally) {
    const int own = shape_.hub == kNull ? 0 : 1;
    const double* weight = with_.layout.groups.weights().memptr();
    SizeCounts& sizes = row.sizes;
    sizes.groups.assign(with_.layout.bins.count(), 0);
    sizes.squares = sizes.groups;
    std::fill_n(at_.copies, listed_, 1.0);
    shape_.for_contexts([&](int context, const Run* begin, const Run* end) {
      std::vector<double>& by_size = scratch_.by_size;
      by_size.assign(end[-1].size + 1, 0);
      int most = 0;
      for (const Run* run = begin; run != end; ++run) {
        double groups = 0;
        double squares = 0;
        for (int s = run->first; s < run->last; ++s) {
          const double share = weight[slots_.groups[s]] * row.share[s];
          groups += share;
          squares += share * row.share[s];
        }
        sizes.groups[run->bin] += groups;
        sizes.squares[run->bin] += squares;
        if (run->size == own || groups < kNoShare) continue;
        most = run->size - own;
        by_size[most] = groups;
        drawn_ += groups;
        drawn_squares_ += squares;
      }
      if (most > 0) expect_in(context, most, tally);
    });
    sizes.total = total_of(sizes.groups);
    for (int i = listed_; i < entries_; ++i) {
      // Windows keep some nodes of a pool from some groups.
      const double copies = at_.copies[i];
      at_.expected[i] /= std::max(copies, 1.0);
      at_.squared[i] /= std::max(copies, 1.0);
    }
  }

  void shrink(Row& row, bool price, Tally* tally,
              std::vector<double>* follows) {
    LiftRow lifts{entries_,
                  drawn_,
                  drawn_squares_ / std::max(drawn_, 1e-9),
                  at_.count,
                  at_.squares,
                  at_.expected,
                  at_.squared,
                  at_.copies,
                  at_.lift,
                  at_.step,
                  at_.learnt,
                  at_.fitted,
                  at_.slope,
                  follows ? at_.follows : nullptr,
                  tally ? &tally->pull : nullptr,
                  price};
    kernel_.shrink_lifts(with_.grid, &lifts);
    shared_slope_ = lifts.shared_slope;
    if (price) row.optimism = lifts.optimism + with_.mixing.optimism(row.sizes);
    if (follows) follows->assign(at_.follows, at_.follows + entries_);

    // A shift of all lifts leaves the likelihood as it is, and only moves the
    // prior against the data. This Newton step pins it at the prior's best fit.
    const double information = lifts.information + 1e-9;
    const double shift = std::clamp(
        lifts.gradient / std::max(lifts.curvature, information / 4), -1.0, 1.0);
    for (int i = 0; i < entries_; ++i) {
      const double step = at_.step[i] - shift * at_.learnt[i];
      row.lift[i] =
          std::clamp(row.lift[i] + kDamping * std::clamp(step, -kLongestStep,
                                                         kLongestStep),
                     -kLargestLift, kLargestLift);
    }
  }

  void add_to(Tally& tally) const {
    const double* fitted = shape_.hub == kNull ? at_.expected : at_.fitted;
    for (int i = 0; i < listed_; ++i) {
      tally.fitted[shape_.nodes[i]] += fitted[i];
      tally.variance[shape_.nodes[i]] += at_.expected[i] - at_.squared[i];
    }
  }

  void score(const Row& row, bool left_out, std::vector<double>& score) {
    const int hub = shape_.hub;
    const int own = hub == kNull ? 0 : 1;
    left_out = left_out && hub != kNull;
    double log_base = 0;
    if (hub != kNull) {
      double* pair = scratch_.pair.data();
      for (int i = 0; i < listed_; ++i) {
        pair[2 * shape_.nodes[i]] = at_.lift[i];
        pair[2 * shape_.nodes[i] + 1] = left_out ? at_.slope[i] : 0;
      }
      pair[2 * hub] = pair[2 * hub + 1] = 0;
      kernel_.sum_pairs(slots_, pair, row.share.data(), score.data());
      log_base = with_.baseline.popularity().log_base[hub];
    } else {
      std::fill(score.begin(), score.end(), 0);
    }
    // For each bin, the log weight and its slope, once a run asks for them.
    std::vector<double>& by_bin = scratch_.by_size;
    by_bin.assign(2 * row.sizes.weight.size(), kInfinity);
    shape_.for_contexts([&](int context, const Run* begin, const Run* end) {
      scratch_.urn.fill(with_.baseline, context, shape_, at_.odds);
      scratch_.urn.expand(end[-1].size - own);
      for (const Run* run = begin; run != end; ++run) {
        double* bin = by_bin.data() + 2 * run->bin;
        if (bin[0] == kInfinity) {
          bin[0] = std::log(row.sizes.weight[run->bin]) - log_base;
          bin[1] = left_out ? with_.mixing.slope(row.sizes, run->bin) : 0;
        }
        const double level = bin[0] - scratch_.urn.log_sum(run->size - own);
        const double slope = bin[1] + (run->size > own ? shared_slope_ : 0);
        for (int s = run->first; s < run->last; ++s) {
          score[s] += level - row.share[s] * slope;
        }
      }
    });
    const std::vector<int>& labels = with_.layout.groups.labels();
    for (int s = 0; !labels.empty() && s < slots_.count; ++s) {
      const int label = labels[slots_.groups[s]];
      if (label != kUnknown && label != hub) score[s] = -kInfinity;
    }
  }

 private:
  void expect_in(int context, int most, Tally* tally) {
    Urn& urn = scratch_.urn;
    urn.fill(with_.baseline, context, shape_, at_.odds);
    urn.chances(scratch_.by_size.data(), most, kSpareSizes, at_.first,
                at_.second);
    for (int i = 0; i < listed_; ++i) {
      at_.expected[i] += at_.first[i];
      at_.squared[i] += at_.second[i];
    }
    for (int i = listed_; i < entries_; ++i) {
      at_.expected[i] += urn.copies(i) * at_.first[i];
      at_.squared[i] += urn.copies(i) * at_.second[i];
      at_.copies[i] = std::max(at_.copies[i], urn.copies(i));
    }
    if (tally) tally_context(context, *tally);
  }

  void tally_context(int context, Tally& tally) {
    double* by_stratum =
        tally.by_stratum.is_empty()
            ? nullptr
            : tally.by_stratum.colptr(with_.layout.design.stratum[context]);
    for (int i = 0; by_stratum && i < listed_; ++i) {
      by_stratum[shape_.nodes[i]] += at_.first[i];
    }
    if (!shape_.pooled) return;
    double* rate = at_.first + listed_;
    for (int i = listed_; i < entries_; ++i) {
      const double weight = scratch_.urn.weights()[i];
      at_.first[i] *= weight > 0 ? at_.odds[i] / weight : 0;
      tally.pool_rate.at(i - listed_, context) += at_.first[i];
    }
    const auto take_out = [&](int j) {
      const double part =
          rate[with_.baseline.pool(j)] * with_.baseline.odds(context)[j];
      tally.fitted[j] -= part;
      tally.variance[j] -= part;
      if (by_stratum) by_stratum[j] -= part;
    };
    std::for_each(shape_.nodes.begin(), shape_.nodes.end(), take_out);
    take_out(shape_.hub);
  }

  const RowLearner& with_;
  const Kernel& kernel_;
  Scratch& scratch_;
  const Shape& shape_;
  Slots slots_;
  int listed_;
  int entries_;
  Columns at_;
  double drawn_ = 0;  // groups with a member to draw
  double drawn_squares_ = 0;
  double shared_slope_ = 0;
};

}  // namespace

Row::Row(int hub, const Layout& layout, int pools)
    : shape(layout.shape(hub)),
      lift(hub == kNull ? 0 : shape->entries(pools), 0),
      score(layout.groups.slots(hub).count, 0),
      share(score) {}

Tally::Tally(const Baseline& baseline)
    : fitted(baseline.nodes(), arma::fill::zeros),
      variance(fitted),
      by_stratum(arma::size(baseline.popularity().factor), arma::fill::zeros),
      pool_rate(baseline.pools(), baseline.design().contexts(),
                arma::fill::zeros) {}

void Tally::operator+=(const Tally& other) {
  fitted += other.fitted;
  variance += other.variance;
  by_stratum += other.by_stratum;
  pool_rate += other.pool_rate;
  for (int i = 0; i <= LiftGrid::kMostPoints; ++i) {
    pull.rise[i] += other.pull.rise[i];
    pull.fall[i] += other.pull.fall[i];
  }
}

void RowLearner::learn(Row& row, bool price, Tally* tally,
                       std::vector<double>* follows) const {
  Update update(*this, row);
  update.expect(row, tally);
  if (row.hub() != kNull) {
    update.count_members(row);
    update.shrink(row, price, tally, follows);
    update.take_lifts(row);
  }
  if (tally) update.add_to(*tally);
  mixing.weigh(row.hub(), baseline, row.sizes);
  update.score(row, true, row.score);
}

void RowLearner::plain_scores(const Row& row,
                              std::vector<double>& score) const {
  Update(*this, row).score(row, false, score);
}

}  // namespace hubmodel::given
