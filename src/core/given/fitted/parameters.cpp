#include "core/given/fitted/parameters.h"

#include <algorithm>
#include <cmath>
#include <functional>

#include "core/support/numbers.h"

namespace hubmodel::given {
namespace {

// Bandwidths of a normal kernel on the square root of the size. The first does
// no smoothing.
constexpr double kBandwidths[] = {1e-3, 0.1, 0.15, 0.22, 0.33, 0.5, 0.75};

// Applies the kernel to the counts of sizes from 1 up. `own` gets the share of
// each size's count that stays at that size.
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

// One pseudo-group is spread geometrically over all sizes, to give the tail.
// The bandwidth is chosen by leave-one-out cross-validation.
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

bool Parameters::well_formed() const {
  const int nodes = size_of(popularity.log_base);
  const std::vector<int>& pool = popularity.pool;
  const chance::SizeClasses& classes = popularity.classes;
  const auto is_node = [&](int j) { return j >= 0 && j < nodes; };
  const auto is_pool = [&](int p) {
    return is_node(p) && p < Popularity::kMostPools;
  };
  const auto ascend = [](const std::vector<int>& x) {
    return std::adjacent_find(x.begin(), x.end(), std::greater_equal<>()) ==
           x.end();
  };
  if (nodes == 0 || size_of(pool) != nodes || size_of(log_size) != nodes + 1 ||
      !std::all_of(pool.begin(), pool.end(), is_pool) || bins.count() == 0 ||
      bins.starts[0] != 0 || !ascend(bins.starts) || components.empty() ||
      components[0].hub != kNull || components[0].pooled ||
      !(popularity.factor.is_empty() ||
        static_cast<int>(popularity.factor.n_rows) == nodes) ||
      classes.starts.empty() || classes.starts[0] != 0 ||
      !ascend(classes.starts) || classes.terms() > chance::kSizeTerms ||
      size_of(classes.value) !=
          classes.count() * std::max(classes.terms(), 1) ||
      size_of(popularity.slope) != classes.terms() * nodes ||
      !(links.factor.empty() || size_of(links.factor) == LinkOdds::kFactors)) {
    return false;
  }
  const int pools = 1 + *std::max_element(pool.begin(), pool.end());
  return std::all_of(
      components.begin(), components.end(), [&](const Component& party) {
        const std::vector<int>& listed = party.nodes;
        return (party.hub == kNull || is_node(party.hub)) && ascend(listed) &&
               std::all_of(listed.begin(), listed.end(), is_node) &&
               !std::binary_search(listed.begin(), listed.end(), party.hub) &&
               (party.pooled || size_of(listed) + party.fixed() == nodes) &&
               size_of(party.joins) == party.entries(pools) &&
               size_of(party.weight) == bins.count();
      });
}

Predictor::Predictor(const Parameters& parameters, const Survey& survey,
                     Runtime& runtime)
    : parameters(parameters),
      baseline(parameters.popularity, survey, runtime),
      odds_(components()),
      presence_(components()),
      total_(parameters.bins.count(), survey.contexts(), arma::fill::zeros) {
  for (int k = 0; k < components(); ++k) {
    const Component& component = parameters.components[k];
    odds_[k].assign(component.entries(baseline.pools()), 1);
    runtime.kernel().exponentials(component.lift.data(),
                                  size_of(component.lift), odds_[k].data());
    presence_[k] = party_presence(baseline, component, component.lift);
    const arma::vec weight(component.weight);
    for (int c = 0; c < survey.contexts(); ++c) {
      total_.col(c) += presence(k, c) * weight;
    }
  }
  double room = -kInfinity;
  for (const double log_size : parameters.log_size) {
    room = log_add(room, log_size);
    log_room_.push_back(room);
  }
}

double Predictor::chance(int k, int size, int context) const {
  const int bin = parameters.bins.of(size);
  return parameters.components[k].weight[bin] * presence(k, context) /
         total_.at(bin, context);
}

double Predictor::log_size(int size, int context) const {
  const int available = baseline.available(context);
  return size > available ? -kInfinity
                          : parameters.log_size[size] - log_room_[available];
}

void Predictor::fill(Draw& draw, int k, int setting) const {
  draw.fill(baseline, setting, parameters.components[k], odds_[k].data());
}

}  // namespace hubmodel::given
