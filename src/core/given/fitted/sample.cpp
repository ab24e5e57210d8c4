#include "core/given/fitted/sample.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <tuple>
#include <utility>

#include "core/support/numbers.h"
#include "core/support/random.h"

namespace hubmodel::given {
namespace {

// An exact sampler of a group's members. It stores e[r] of the first i entries
// for every i, samples the last entry that has a member, and repeats on the
// entries before that one.
class MemberSampler {
 public:
  MemberSampler(const Draw& draw, const Listing& listing,
                const Baseline& baseline, int context, int most,
                Runtime& runtime)
      : draw_(draw),
        listing_(listing),
        baseline_(baseline),
        context_(context),
        sums_(draw.weights().size() + 1, most + 1) {
    std::vector<double> terms(most + 1, -kInfinity);
    terms[0] = 0;
    for (int i = 0; i <= size_of(draw.weights()); ++i) {
      if (i % 64 == 63) runtime.poll();
      if (i > 0)
        multiply_in_logs(terms, draw.weights()[i - 1], draw.copies(i - 1));
      sums_.row(i) = arma::rowvec(terms);
    }
  }

  void draw(int count, const std::vector<std::vector<int>>& pools,
            Random& random, int* out) const {
    for (int end = size_of(draw_.weights()); count > 0;) {
      const double* sums = sums_.colptr(count);
      const double target = sums[end] + std::log(random.uniform());
      end = static_cast<int>(std::lower_bound(sums + 1, sums + end, target) -
                             sums) -
            1;
      if (end < draw_.listed()) {
        out[--count] = listing_.nodes[end];
        continue;
      }
      const std::vector<int>& pool = pools[end - draw_.listed()];
      int* const last = out + count;
      for (int left = taken_from(end, count, random); left > 0;) {
        const int node = pool[random.below(size_of(pool))];
        if (node == listing_.hub || baseline_.presence(context_, node) == 0 ||
            listing_.entry(node, 0) < draw_.listed() ||
            std::find(out + count, last, node) != last) {
          continue;
        }
        out[--count] = node;
        --left;
      }
    }
  }

 private:
  // Samples the number of members from a pool, given that there is at least
  // one.
  int taken_from(int entry, int count, Random& random) const {
    const double copies = draw_.copies(entry);
    std::vector<double> chance;
    double own = 0;
    for (int i = 1; i <= std::min<double>(count, copies); ++i) {
      own += std::log(draw_.weights()[entry] * (copies - i + 1) / i);
      chance.push_back(own + sums_.at(entry, count - i));
    }
    softmax(chance);
    return 1 + random.pick(chance);
  }

  const Draw& draw_;
  const Listing& listing_;
  const Baseline& baseline_;
  int context_;
  arma::mat sums_;  // in logs; entries x sizes
};

class Sampler {
 public:
  Sampler(const Predictor& model, RawGroups frame, std::uint64_t seed,
          Runtime& runtime)
      : model_(model),
        runtime_(runtime),
        random_(seed, 0),
        pools_(model.baseline.pools()),
        raw_(std::move(frame)),
        components_(raw_.count(), 0),
        sequels_(raw_.count(), {-1, 0}) {
    for (int j = 0; j < raw_.nodes; ++j)
      pools_[model.baseline.pool(j)].push_back(j);
  }

  Drawn run() {
    std::vector<int> order;
    if (!raw_.times.empty()) order = choose_forerunners();
    draw_fresh();
    RepeatDraw sequel(model_.baseline, runtime_);
    for (const int g : order) {
      const auto [from, level] = sequels_[g];
      if (from < 0) continue;
      runtime_.poll();
      components_[g] = components_[from];
      sequel.follow(raw_.group(from), raw_.size(from), raw_.context(g),
                    raw_.size(g));
      fill(g,
           MemberSampler(sequel.at_level(level), sequel.listing(),
                         model_.baseline, raw_.context(g), raw_.size(g),
                         runtime_),
           kNull);
    }
    return {std::move(raw_), std::move(components_)};
  }

 private:
  std::vector<int> choose_forerunners() {
    const LinkOdds& odds = model_.parameters.links;
    const Links links(raw_, model_.baseline.survey(), odds.usual_gap);
    for (int g = 0; g < raw_.count(); ++g) {
      std::vector<double> chance = {1};
      for (int i = links.begin(g); i < links.end(g); ++i) {
        for (int level = 0; level < kLevels; ++level) {
          chance.push_back(odds.of(links[i], level));
        }
      }
      const int picked = random_.pick(chance) - 1;
      if (picked < 0) continue;
      sequels_[g] = {links[links.begin(g) + picked / kLevels].from,
                     picked % kLevels};
    }
    return links.order();
  }

  void draw_fresh() {
    std::map<std::pair<int, int>, std::vector<int>> cells;
    for (int g = 0; g < raw_.count(); ++g) {
      if (sequels_[g].first < 0)
        cells[{raw_.context(g), raw_.size(g)}].push_back(g);
    }
    // Within a batch the sizes ascend.
    std::map<std::pair<int, int>, std::vector<int>> batches;
    std::vector<double> below(model_.components());
    for (const auto& [cell, groups] : cells) {
      runtime_.poll();
      for (int k = 0; k < size_of(below); ++k) {
        below[k] = model_.chance(k, cell.second, cell.first) +
                   (k > 0 ? below[k - 1] : 0);
      }
      for (const int g : groups) {
        components_[g] = static_cast<int>(
            std::lower_bound(below.begin(), below.end(),
                             random_.uniform() * below.back()) -
            below.begin());
        batches[{components_[g],
                 model_.baseline.setting(cell.first, cell.second)}]
            .push_back(g);
      }
    }
    Draw draw(runtime_);
    for (const auto& [batch, groups] : batches) {
      const auto [k, setting] = batch;
      runtime_.poll();
      model_.fill(draw, k, setting);
      const MemberSampler sampler(draw, model_.parameters.components[k],
                                  model_.baseline,
                                  model_.baseline.context_of(setting),
                                  raw_.size(groups.back()), runtime_);
      for (const int g : groups) fill(g, sampler, model_.hub(k));
    }
  }

  void fill(int g, const MemberSampler& sampler, int hub) {
    int* members = raw_.members.data() + raw_.offsets[g];
    const int drawn = raw_.size(g) - (hub == kNull ? 0 : 1);
    sampler.draw(drawn, pools_, random_, members);
    if (hub != kNull) members[drawn] = hub;
    std::sort(members, members + raw_.size(g));
  }

  const Predictor& model_;
  Runtime& runtime_;
  Random random_;
  std::vector<std::vector<int>> pools_;
  RawGroups raw_;
  std::vector<int> components_;
  std::vector<std::pair<int, int>>
      sequels_;  // each group's forerunner and level
};

}  // namespace

Drawn sample_groups(const Predictor& model, RawGroups frame, std::uint64_t seed,
                    Runtime& runtime) {
  return Sampler(model, std::move(frame), seed, runtime).run();
}

}  // namespace hubmodel::given
