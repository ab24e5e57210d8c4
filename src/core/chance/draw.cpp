#include "core/chance/draw.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numeric>

#include "core/support/numbers.h"

namespace hubmodel::chance {
namespace {

// The scaled e[r] are at most exp(r). Above this size they could overflow, and
// are computed as ratios instead.
constexpr int kMostDirect = 640;
// The same is done if one falls below this, near underflow.
constexpr double kSmallestSum = 1e-280;
// A party uses pools only if they save more than about this many entries.
constexpr int kAlwaysListed = 200;
// The saddle-point method is no quicker than the exact recursion below this
// size, or if the largest size is below twice this.
constexpr int kLeastTilted = 20;

}  // namespace

void Listing::widen(int all_nodes) {
  pooled = all_nodes > 3 * size_of(nodes) + kAlwaysListed;
  if (pooled) return;
  nodes.resize(all_nodes);
  std::iota(nodes.begin(), nodes.end(), 0);
  if (hub != kNull) nodes.erase(nodes.begin() + hub);
}

void Draw::fill(const Baseline& baseline, int setting, const Listing& listing,
                const double* lift) {
  const double* odds = baseline.class_odds(baseline.class_of(setting));
  const double* presence = baseline.presences(baseline.context_of(setting));
  const int entries = listing.entries(baseline.pools());
  // Only the pools of the last fill have copies other than 1.
  std::fill(copies_.begin() + listed_, copies_.end(), 1);
  copies_.resize(padded(entries), 1);
  base_.resize(entries);
  weight_.resize(entries);
  listed_ = size_of(listing.nodes);
  const bool led = listing.hub != kNull && presence[listing.hub] > 0;
  available_ = baseline.available(baseline.context_of(setting)) - (led ? 1 : 0);
  if (listing.pooled) {
    for (int i = 0; i < listed_; ++i)
      base_[i] = odds[listing.nodes[i]] * presence[listing.nodes[i]];
    fill_pools(baseline, setting, listing);
  } else {
    const int gap = listing.hub == kNull ? listed_ : listing.hub;
    const int past = gap + listing.fixed();
    kernel_->multiply(odds, presence, gap, base_.data());
    kernel_->multiply(odds + past, presence + past, listed_ - gap,
                      base_.data() + gap);
  }
  refill(lift);
}

// Each pool's entry stands for its nodes that are not listed. Nodes are
// numbered by frequency, so the listed nodes of one pool are mostly
// consecutive.
void Draw::fill_pools(const Baseline& baseline, int setting,
                      const Listing& listing) {
  const double* whole = baseline.pool_mass(setting);
  double* mass = base_.data() + listed_;
  double* copies = copies_.data() + listed_;
  std::copy_n(baseline.pool_count(baseline.context_of(setting)),
              baseline.pools(), copies);
  std::copy_n(whole, baseline.pools(), mass);
  const auto take_out = [&](const int* node, const double* odds, int count) {
    for (int i = 0; i < count;) {
      const int pool = baseline.pool(node[i]);
      double sum = 0;
      int about = 0;
      for (; i < count && baseline.pool(node[i]) == pool; ++i) {
        sum += odds[i];
        about += odds[i] > 0 ? 1 : 0;
      }
      mass[pool] -= sum;
      copies[pool] -= about;
    }
  };
  take_out(listing.nodes.data(), base_.data(), listed_);
  if (listing.hub != kNull) {
    const double odds = baseline.odds(setting, listing.hub);
    take_out(&listing.hub, &odds, 1);
  }
  for (int p = 0; p < baseline.pools(); ++p) {
    // Rounding must not leave a node with no weight.
    mass[p] =
        copies[p] > 0 ? std::max(mass[p], 1e-14 * whole[p]) / copies[p] : 0;
  }
}

void Draw::assign(const std::vector<double>& weights) {
  weight_ = weights;
  listed_ = size_of(weights);
  copies_.assign(padded(listed_), 1);
  available_ =
      listed_ - static_cast<int>(std::count(weights.begin(), weights.end(), 0));
}

void Draw::refill(const double* lift) {
  kernel_->multiply(base_.data(), lift, size_of(base_), weight_.data());
}

void Draw::remove_listed() {
  std::fill_n(weight_.begin(), listed_, 0);
  available_ = static_cast<int>(std::accumulate(
      copies_.begin() + listed_, copies_.begin() + size_of(weight_), 0.0));
}

// Prepares the saddle-point approximation where it is accurate, and returns the
// largest size that is left to the exact recursion.
int Draw::tilt(int least, int most) {
  tilted_ = std::numeric_limits<int>::max();
  if (least == kExact || most < 2 * kLeastTilted || most >= available_)
    return most;
  padded_.assign(weight_.begin(), weight_.end());
  padded_.resize(copies_.size(), 0);
  // If k nodes are nearly sure to join, the approximation fails for sizes near
  // k. It is then tried again from twice the size.
  for (int from = std::max(least, kLeastTilted); from <= most; from *= 2) {
    if (tilts_.span(padded_.data(), copies_.data(), size_of(weight_), from,
                    most)) {
      tilted_ = from;
      return from > least ? from - 1 : 0;
    }
  }
  return most;
}

void Draw::expand(int most, int least) { expand_exactly(tilt(least, most)); }

void Draw::expand_exactly(int most) {
  top_ = std::min(most, available_);
  sums_.resize(top_ + 1);
  in_logs_ = top_ > kMostDirect || !expand_directly();
  if (in_logs_) expand_by_ratios();
}

bool Draw::expand_directly() {
  sums_[0] = scale_ = 1;
  log_scale_ = 0;
  if (top_ == 0) return true;
  scale_ =
      top_ / kernel_->dot(weight_.data(), copies_.data(), size_of(weight_));
  log_scale_ = std::log(scale_);
  const std::size_t room = (kWidest + 2) * (top_ + kWidest + 1);
  if (work_.size() < room) work_.resize(room);
  kernel_->symmetric_sums(weight_.data(), listed_, scale_, top_, work_.data(),
                          sums_.data());
  if (size_of(weight_) > listed_) add_pools();
  // The sums are log-concave, so the least is at one end.
  return sums_[top_] > kSmallestSum;
}

// Multiplies the pools into e. Pools of low weight are taken together, from
// their power sums by Newton's identities. Those alternate in sign and would
// cancel if one node had much of the weight, so the other pools use the
// binomial theorem.
void Draw::add_pools() {
  double* own = work_.data();
  double* powers = own + top_ + 1;
  const auto multiply = [&](int degree) {
    for (int r = top_; r > 0; --r) {
      double sum = sums_[r];
      for (int i = 1; i <= std::min(r, degree); ++i)
        sum += own[i] * sums_[r - i];
      sums_[r] = sum;
    }
  };
  double mass = 0;
  for (int p = listed_; p < size_of(weight_); ++p)
    mass += copies_[p] * weight_[p];
  own[0] = 1;
  // The pools' powers are advanced together, which lets the processor overlap
  // them.
  double power[Popularity::kMostPools], factor[Popularity::kMostPools];
  int light = 0;
  for (int p = listed_; p < size_of(weight_); ++p) {
    const double weight = weight_[p] * scale_;
    if (10 * top_ * weight_[p] < mass) {
      power[light] = copies_[p] * weight;
      factor[light++] = -weight;
      continue;
    }
    const int degree = static_cast<int>(std::min<double>(top_, copies_[p]));
    for (int i = 1; i <= degree; ++i) {
      own[i] = own[i - 1] * weight * (copies_[p] - i + 1) / i;
    }
    multiply(degree);
  }
  for (int m = 1; m <= top_; ++m) {
    double sum = 0;
    for (int p = 0; p < light; ++p) {
      sum += power[p];
      power[p] *= factor[p];
    }
    powers[m] = sum;
  }
  for (int r = 1; r <= top_; ++r) {
    double sum = 0;
    for (int m = r; m > 0; --m) sum += powers[m] * own[r - m];
    own[r] = sum * (1.0 / r);
  }
  multiply(top_);
}

// Computes log(e[r]) from ratio[r] = e[r] / e[r - 1], which neither overflows
// nor underflows. Adding a node of weight w takes ratio[r] to ratio[r - 1] x
// (ratio[r] + w) / (ratio[r - 1] + w).
void Draw::expand_by_ratios() {
  std::fill(sums_.begin(), sums_.end(), -kInfinity);
  sums_[0] = 0;
  for (int p = listed_; p < size_of(weight_); ++p) {
    runtime_->poll();
    multiply_in_logs(sums_, weight_[p], copies_[p]);
  }
  ratio_.assign(top_ + 1, 0);
  int degree = 0;
  for (; degree < top_ && sums_[degree + 1] > -kInfinity; ++degree) {
    ratio_[degree + 1] = std::exp(sums_[degree + 1] - sums_[degree]);
  }
  work_.assign(top_ + 1, 0);
  for (int i = 0; i < listed_; ++i) {
    if (i % 256 == 0) runtime_->poll();
    if (weight_[i] == 0) continue;
    degree = std::min(degree + 1, top_);
    kernel_->add_to_ratios(ratio_.data(), degree, weight_[i], work_.data());
    ratio_.swap(work_);
  }
  for (int r = 1; r <= top_; ++r) sums_[r] = sums_[r - 1] + std::log(ratio_[r]);
}

double Draw::log_sum(int r) const {
  if (r >= tilted_) return tilts_.log_sum(r);
  if (r > top_) return -kInfinity;
  return in_logs_ ? sums_[r] : std::log(sums_[r]) - r * log_scale_;
}

void Draw::chances(const double* groups, int most, int spare, double* expected,
                   double* squared, int least) {
  const int exact = tilt(least, most);
  if (exact < most) {
    std::fill_n(expected, copies_.size(), 0);
    std::fill_n(squared, copies_.size(), 0);
  }
  if (exact > 0 || most == 0)
    exact_chances(groups, exact, spare, expected, squared);
  if (exact < most)
    tilts_.add_chances(groups, tilted_, most, expected, squared);
}

void Draw::exact_chances(const double* groups, int most, int spare,
                         double* expected, double* squared) {
  expand_exactly(most + spare + 1);
  ratio_.resize(top_ + 1);
  inverse_.resize(top_ + 1);
  for (int r = 1; r <= top_; ++r) {
    if (!in_logs_) ratio_[r] = sums_[r] / (sums_[r - 1] * scale_);
    inverse_[r] = 1 / ratio_[r];
  }
  const bool all = top_ == available_;
  const double beyond = all ? 0 : std::sqrt(ratio_[top_] * ratio_[top_ - 1]);
  constexpr int kPiece = 1024;
  for (int first = 0; first < size_of(weight_); first += kPiece) {
    if (most > kMostDirect) runtime_->poll();
    kernel_->chances(
        {weight_.data() + first, std::min(kPiece, size_of(weight_) - first),
         ratio_.data(), inverse_.data(), all ? top_ : top_ - 1, beyond, groups,
         std::min(most, top_)},
        expected + first, squared + first);
  }
}

}  // namespace hubmodel::chance
