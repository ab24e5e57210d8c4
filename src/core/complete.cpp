#include "core/complete.h"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <optional>
#include <utility>

#include "core/support/numbers.h"

namespace hubmodel {
namespace {

using chance::Baseline, given::kLevels, given::Links, chance::Listing,
    given::RepeatDraw, given::Predictor, chance::Draw;

// Both models give a group exp(level[size]) x the product of the weights of its
// members, the hub left out.
struct Recipe {
  const Listing* listing = nullptr;
  std::vector<double> weight;
  std::vector<double> log_weight;
  std::vector<double> level;
  double heaviest = 0;

  void set(const Listing& nodes, std::vector<double> weights) {
    listing = &nodes;
    weight = std::move(weights);
    log_weight = weight;
    for (double& value : log_weight) value = std::log(value);
    heaviest =
        weight.empty() ? 0 : *std::max_element(weight.begin(), weight.end());
  }
};

// The sum of P(B with j added) over the ways to form it, for one group at a
// time.
class Completer {
 public:
  Completer(const RawGroups& raw, const std::vector<int>& pool)
      : raw_(raw),
        pool_(pool),
        chance_(raw.nodes),
        by_pool_(1 + *std::max_element(pool.begin(), pool.end())) {}

  void begin(int g) {
    group_ = raw_.group(g);
    size_ = raw_.size(g);
    scale_ = kNoScore;
    std::fill(chance_.begin(), chance_.end(), 0);
    std::fill(by_pool_.begin(), by_pool_.end(), 0);
  }

  void add(const Recipe& recipe) {
    const Listing& listing = *recipe.listing;
    double level = recipe.level[size_ + 1];
    bool led = listing.hub == kNull;
    for (int i = 0; i < size_; ++i) {
      led = led || group_[i] == listing.hub;
      if (group_[i] == listing.hub) continue;
      level += recipe.log_weight[listing.entry(group_[i], pool_[group_[i]])];
    }
    if (!(level > -kInfinity) || (led && recipe.heaviest == 0)) return;
    rescale(level + (led ? std::log(recipe.heaviest) : 0));
    const double factor = std::exp(level - scale_);
    if (!led) {
      chance_[listing.hub] += factor;
      return;
    }
    const int listed = size_of(listing.nodes);
    for (int p = 0; listing.pooled && p < size_of(by_pool_); ++p) {
      by_pool_[p] += factor * recipe.weight[listed + p];
    }
    for (int i = 0; i < listed; ++i) {
      const int j = listing.nodes[i];
      const double pooled =
          listing.pooled ? recipe.weight[listed + pool_[j]] : 0;
      chance_[j] += factor * (recipe.weight[i] - pooled);
    }
  }

  // `present` is positive for the nodes that can join, or null for all.
  void finish(int g, const double* present, const Blend& blend,
              Completions& out) {
    for (int j = 0; j < raw_.nodes; ++j) {
      const bool possible = !present || present[j] > 0;
      chance_[j] =
          possible ? std::max(0.0, chance_[j] + by_pool_[pool_[j]]) : 0;
    }
    for (int i = 0; i < size_; ++i) chance_[group_[i]] = 0;
    const double total = total_of(chance_);
    out.log_total[g] = scale_ + std::log(total);
    if (total > 0 && blend.share > 0) mix_in(g, blend, total);
    const double scale = total > 0 ? 1 / total : 0;
    if (out.nodes.is_empty()) {
      out.chance.col(g) = arma::vec(chance_) * scale;
      return;
    }
    const auto top = static_cast<int>(out.nodes.n_rows);
    order_.resize(raw_.nodes);
    std::iota(order_.begin(), order_.end(), 0);
    std::partial_sort(
        order_.begin(), order_.begin() + top, order_.end(), [&](int a, int b) {
          return chance_[a] > chance_[b] || (chance_[a] == chance_[b] && a < b);
        });
    for (int i = 0; i < top; ++i) {
      out.chance(i, g) = chance_[order_[i]] * scale;
      out.nodes(i, g) = chance_[order_[i]] > 0 ? order_[i] : -1;
    }
  }

 private:
  // Only a node that has some chance gets votes.
  void mix_in(int g, const Blend& blend, double total) {
    blend.companions->vote(
        group_, size_, blend.hidden.empty() ? kNull : blend.hidden[g], votes_);
    for (int j = 0; j < raw_.nodes; ++j) {
      if (chance_[j] == 0) votes_[j] = 0;
    }
    const double cast = total_of(votes_);
    for (int j = 0; cast > 1e-12 && j < raw_.nodes; ++j) {
      chance_[j] += blend.share * (total * votes_[j] / cast - chance_[j]);
    }
  }

  // Sums are held over exp(scale_), which rises only in long steps.
  void rescale(double level) {
    if (level < scale_ + 200) return;
    const double factor = std::exp(scale_ - level);
    for (double& value : chance_) value *= factor;
    for (double& value : by_pool_) value *= factor;
    scale_ = level;
  }

  const RawGroups& raw_;
  const std::vector<int>& pool_;
  const int* group_ = nullptr;
  int size_ = 0;
  double scale_ = kNoScore;
  std::vector<double> chance_;
  std::vector<double> by_pool_;
  std::vector<double> votes_;
  std::vector<int> order_;
};

Completions make_room(const RawGroups& raw, int top) {
  top = std::min(top, raw.nodes);
  return {arma::mat(top > 0 ? top : raw.nodes, raw.count()),
          arma::Mat<int>(top, raw.count()), std::vector<double>(raw.count())};
}

int largest_of(const RawGroups& raw) {
  int largest = 0;
  for (int g = 0; g < raw.count(); ++g)
    largest = std::max(largest, raw.size(g));
  return largest;
}

std::vector<Recipe> recipes_in(const Predictor& model, int setting, int most,
                               Runtime& runtime) {
  const int context = model.baseline.context_of(setting);
  std::vector<Recipe> recipes(model.components());
  runtime.for_each(size_of(recipes), 1e3 * most * size_of(recipes), [&](int k) {
    const int own = model.parameters.components[k].fixed();
    Draw draw(runtime);
    model.fill(draw, k, setting);
    draw.expand(most - own);
    recipes[k].set(model.parameters.components[k], draw.weights());
    recipes[k].level.assign(most + 1, -kInfinity);
    for (int size = 1;
         size <= std::min(most, model.baseline.available(context)); ++size) {
      recipes[k].level[size] =
          std::log(model.chance(k, size, context)) - draw.log_sum(size - own);
    }
  });
  return recipes;
}

// Adds the ways in which group g could carry on. Returns the sum of their odds.
double add_sequels(const Predictor& model, const RawGroups& raw,
                   const Links& links, int g, Completer& completer,
                   Runtime& runtime) {
  const int size = raw.size(g) + 1;
  RepeatDraw sequel(model.baseline, runtime);
  Recipe recipe;
  recipe.level.resize(size + 1);
  double total = 0;
  for (int i = links.begin(g); i < links.end(g); ++i) {
    sequel.follow(raw.group(links[i].from), raw.size(links[i].from),
                  raw.context(g), size);
    for (int level = 0; level < kLevels; ++level) {
      const Draw& draw = sequel.at_level(level);
      const double odds = model.parameters.links.of(links[i], level);
      recipe.set(sequel.listing(), draw.weights());
      recipe.level[size] = std::log(odds) - draw.log_sum(size);
      completer.add(recipe);
      total += odds;
    }
  }
  return total;
}

}  // namespace

Completions complete(const Predictor& model, const RawGroups& raw, int top,
                     const Blend& blend, Runtime& runtime) {
  const Baseline& baseline = model.baseline;
  Completions out = make_room(raw, top);
  std::vector<std::vector<int>> by_setting(baseline.settings());
  for (int g = 0; g < raw.count(); ++g)
    by_setting[baseline.setting(raw.context(g), raw.size(g) + 1)].push_back(g);
  std::optional<Links> links;
  if (!raw.times.empty())
    links.emplace(raw, baseline.survey(), model.parameters.links.usual_gap, 1);
  const int most = largest_of(raw) + 1;
  for (int setting = 0; setting < size_of(by_setting); ++setting) {
    const int c = baseline.context_of(setting);
    const std::vector<int>& groups = by_setting[setting];
    if (groups.empty()) continue;
    const std::vector<Recipe> recipes =
        recipes_in(model, setting, most, runtime);
    const double work = (raw.nodes + 50.0 * size_of(recipes)) * size_of(groups);
    runtime.for_ranges(size_of(groups), work, [&](int first, int last) {
      Completer completer(raw, baseline.popularity().pool);
      for (int i = first; i < last; ++i) {
        runtime.poll();
        const int g = groups[i];
        completer.begin(g);
        for (const Recipe& recipe : recipes) completer.add(recipe);
        const double odds =
            links && raw.size(g) < baseline.available(c)
                ? add_sequels(model, raw, *links, g, completer, runtime)
                : 0;
        completer.finish(g, baseline.presences(c), blend, out);
        out.log_total[g] +=
            model.log_size(raw.size(g) + 1, c) - std::log1p(odds);
      }
    });
  }
  return out;
}

// Entries of exactly 0 or 1 are moved in a little, so that every group has an
// answer.
Completions complete(const Model& model, const RawGroups& raw, int top,
                     Runtime& runtime) {
  constexpr double kMargin = 1e-12;
  const int largest = largest_of(raw);
  std::vector<Listing> listings(model.hubs.size());
  std::vector<Recipe> recipes(model.hubs.size());
  for (int k = 0; k < size_of(recipes); ++k) {
    runtime.poll();
    listings[k].hub = model.hubs[k];
    listings[k].nodes.resize(raw.nodes);
    listings[k].widen(raw.nodes);
    std::vector<double> odds;
    double level = std::log(model.rho[k]);
    for (const int j : listings[k].nodes) {
      const double chance = std::clamp(model.A(j, k), kMargin, 1 - kMargin);
      odds.push_back(chance / (1 - chance));
      level += std::log1p(-chance);
    }
    recipes[k].set(listings[k], std::move(odds));
    recipes[k].level.assign(largest + 2, level);
  }
  Completions out = make_room(raw, top);
  const std::vector<int> pool(raw.nodes, 0);
  const double work = (raw.nodes + 50.0 * size_of(recipes)) * raw.count();
  runtime.for_ranges(raw.count(), work, [&](int first, int last) {
    Completer completer(raw, pool);
    for (int g = first; g < last; ++g) {
      runtime.poll();
      completer.begin(g);
      for (const Recipe& recipe : recipes) completer.add(recipe);
      completer.finish(g, nullptr, {}, out);
    }
  });
  return out;
}

}  // namespace hubmodel
