#include "core/given/parameters.h"

#include <algorithm>
#include <cmath>

#include "core/support/numbers.h"

namespace hubmodel::given {
namespace {

// Of a normal kernel on the root of the size. The first smooths nothing.
constexpr double kBandwidths[] = {1e-3, 0.1, 0.15, 0.22, 0.33, 0.5, 0.75};

// Spreads each size's groups over its neighbours from 1 on. `own` is the share
// that stays.
std::vector<double> spread(const std::vector<double>& counts, int nodes,
                           double bandwidth, std::vector<double>& own) {
  std::vector<double> mass(nodes + 1, 0);
  own.assign(counts.size(), 1);
  for (int size = 1; size < size_of(counts); ++size) {
    if (counts[size] == 0) continue;
    const double root = std::sqrt(size);
    const double low = std::max(0.0, root - 5 * bandwidth);
    const int first = std::max(1, static_cast<int>(low * low));
    const int last = std::min(
        nodes, static_cast<int>(std::pow(root + 5 * bandwidth, 2)) + 1);
    std::vector<double> share;
    for (int to = first; to <= last; ++to) {
      share.push_back(-std::pow((std::sqrt(to) - root) / bandwidth, 2) / 2);
    }
    softmax(share);
    own[size] = share[size - first];
    for (int to = first; to <= last; ++to) {
      mass[to] += counts[size] * share[to - first];
    }
  }
  return mass;
}

}  // namespace

// One more group is spread geometrically over all sizes, and the bandwidth is
// chosen by leaving out one group at a time.
std::vector<double> smooth_sizes(const std::vector<double>& counts, int nodes) {
  const double decay = std::log1p(2.0 / size_of(counts));
  const double level =
      std::log(std::expm1(-decay) / std::expm1(-decay * (nodes + 1)));
  const auto log_tail = [&](int size) { return level - decay * size; };
  std::vector<double> best;
  double highest = -kInfinity;
  for (const double bandwidth : kBandwidths) {
    std::vector<double> own;
    std::vector<double> mass = spread(counts, nodes, bandwidth, own);
    double value = 0;
    for (int size = 1; size < size_of(counts); ++size) {
      if (counts[size] == 0) continue;
      value += counts[size] * std::log(std::max(mass[size] - own[size], 0.0) +
                                       std::exp(log_tail(size)));
    }
    if (value <= highest) continue;
    highest = value;
    best = std::move(mass);
  }
  best[0] = counts[0];
  const double log_all = std::log(total_of(counts) + 1);
  for (int size = 0; size <= nodes; ++size) {
    best[size] = log_add(std::log(best[size]), log_tail(size)) - log_all;
  }
  return best;
}

Setting::Setting(const Parameters& parameters, const Design& design,
                 Runtime& runtime)
    : parameters(parameters),
      baseline(parameters.popularity, design, runtime),
      odds_(components()),
      total_(parameters.bins.count(), design.contexts(), arma::fill::zeros) {
  for (int k = 0; k < components(); ++k) {
    const Component& component = parameters.components[k];
    odds_[k].assign(component.entries(baseline.pools()), 1);
    runtime.kernel().exponentials(component.lift.data(),
                                  size_of(component.lift), odds_[k].data());
    const arma::vec weight(component.weight);
    for (int c = 0; c < design.contexts(); ++c) {
      total_.col(c) += baseline.presence(c, component.hub) * weight;
    }
  }
  double room = -kInfinity;
  for (const double log_size : parameters.log_size) {
    room = log_add(room, log_size);
    log_room_.push_back(room);
  }
}

double Setting::chance(int k, int size, int context) const {
  const int bin = parameters.bins.of(size);
  return parameters.components[k].weight[bin] *
         baseline.presence(context, hub(k)) / total_.at(bin, context);
}

double Setting::log_size(int size, int context) const {
  const int available = baseline.available(context);
  return size > available ? -kInfinity
                          : parameters.log_size[size] - log_room_[available];
}

void Setting::fill(Urn& urn, int k, int context) const {
  urn.fill(baseline, context, parameters.components[k], odds_[k].data());
}

}  // namespace hubmodel::given
