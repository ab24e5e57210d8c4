#include "core/given/urn.h"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "core/support/numbers.h"

namespace hubmodel::given {
namespace {

// The scaled sums are at most exp(size), which must not overflow.
constexpr int kMostDirect = 640;
constexpr double kSmallestSum = 1e-280;
constexpr int kAlwaysListed = 200;

}  // namespace

void Listing::widen(int all_nodes) {
  pooled = all_nodes > 3 * size_of(nodes) + kAlwaysListed;
  if (pooled) return;
  nodes.resize(all_nodes);
  std::iota(nodes.begin(), nodes.end(), 0);
  if (hub != kNull) nodes.erase(nodes.begin() + hub);
}

void Urn::fill(const Baseline& baseline, int context, const Listing& listing,
               const double* lift) {
  const double* odds = baseline.odds(context);
  const int* node = listing.nodes.data();
  listed_ = size_of(listing.nodes);
  weight_.resize(listing.entries(baseline.pools()));
  double* weight = weight_.data();
  for (int i = 0; i < listed_; ++i) weight[i] = odds[node[i]] * lift[i];
  const bool led = listing.hub != kNull && odds[listing.hub] > 0;
  available_ = baseline.available(context) - (led ? 1 : 0);
  copies_.clear();
  if (!listing.pooled) return;

  copies_.assign(baseline.pool_count(context),
                 baseline.pool_count(context) + baseline.pools());
  double* mass = weight + listed_;
  std::copy_n(baseline.pool_mass(context), baseline.pools(), mass);
  const auto take_out = [&](int j) {
    mass[baseline.pool(j)] -= odds[j];
    copies_[baseline.pool(j)] -= odds[j] > 0 ? 1 : 0;
  };
  std::for_each(listing.nodes.begin(), listing.nodes.end(), take_out);
  if (led) take_out(listing.hub);
  for (int p = 0; p < baseline.pools(); ++p) {
    // Rounding must not leave a node with no weight.
    const double least = 1e-14 * baseline.pool_mass(context)[p];
    mass[p] = copies_[p] > 0
                  ? std::max(mass[p], least) / copies_[p] * lift[listed_ + p]
                  : 0;
  }
}

void Urn::expand(int most) {
  top_ = std::min(most, available_);
  sums_.resize(top_ + 1);
  in_logs_ = top_ > kMostDirect || !expand_directly();
  if (in_logs_) expand_by_ratios();
}

bool Urn::expand_directly() {
  double mass = arma::accu(arma::vec(weight_.data(), listed_, false, true));
  for (int p = 0; p < size_of(copies_); ++p) {
    mass += copies_[p] * weight_[listed_ + p];
  }
  scale_ = top_ > 0 ? top_ / mass : 1;
  log_scale_ = std::log(scale_);
  work_.resize((kWidest + 2) * (top_ + kWidest + 1));
  kernel_->symmetric_sums(weight_.data(), listed_, scale_, top_, work_.data(),
                          sums_.data());
  for (int p = 0; p < size_of(copies_); ++p) {
    const int degree = static_cast<int>(std::min<double>(top_, copies_[p]));
    const double weight = weight_[listed_ + p] * scale_;
    std::copy(sums_.begin(), sums_.end(), work_.begin());
    double term = 1;
    for (int i = 1; i <= degree; ++i) {
      term *= weight * (copies_[p] - i + 1) / i;
      for (int r = i; r <= top_; ++r) sums_[r] += term * work_[r - i];
    }
  }
  // The sums are log-concave, so the least is at one end.
  return sums_[top_] > kSmallestSum;
}

// Ratios neither overflow nor underflow. One more node takes ratio[r] to
// ratio[r - 1] x (ratio[r] + w) / (ratio[r - 1] + w).
void Urn::expand_by_ratios() {
  std::fill(sums_.begin(), sums_.end(), -kInfinity);
  sums_[0] = 0;
  for (int p = 0; p < size_of(copies_); ++p) {
    runtime_->poll();
    multiply_in_logs(sums_, weight_[listed_ + p], copies_[p]);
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

double Urn::log_sum(int r) const {
  if (r > top_) return -kInfinity;
  return in_logs_ ? sums_[r] : std::log(sums_[r]) - r * log_scale_;
}

void Urn::chances(const double* groups, int most, int spare, double* expected,
                  double* squared) {
  expand(most + spare + 1);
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

}  // namespace hubmodel::given
