#include "core/modelled/estep.h"

#include <algorithm>
#include <utility>

namespace hubmodel {
namespace {

constexpr double kWorkPerSlot = 6;
constexpr double kWorkPerBlock = 6e4;
constexpr int kMostBlocks = 64;

}  // namespace

double pass_work(const Groups& groups, const HubSet& hubs) {
  double work = 0;
  for (const int hub : hubs) {
    work += groups.work(hub) + kWorkPerSlot * groups.slots(hub).count;
  }
  return work;
}

EStep::EStep(const Groups& groups, HubSet hubs, Runtime& runtime)
    : groups_(&groups),
      runtime_(&runtime),
      hubs_(std::move(hubs)),
      work_(pass_work(groups, hubs_)),
      group_loglik_(groups.count()),
      scale_(groups.count()),
      counts_{arma::vec(hubs_.size()),
              arma::mat(groups.nodes(), hubs_.size())} {
  scores_.reserve(hubs_.size());
  posteriors_.reserve(hubs_.size());
  for (int k = 0; k < components(); ++k) {
    scores_.emplace_back(slots(k).count, arma::fill::zeros);
    posteriors_.emplace_back(slots(k).count, arma::fill::zeros);
  }
  split_blocks();
}

void EStep::split_blocks() {
  // Each block reads the whole table of logits, so it must have more to do.
  const double table = static_cast<double>(counts_.joint.n_elem);
  const double most = work_ / std::max(kWorkPerBlock, 2 * table);
  int count = 1;
  while (2 * count <= most && count < kMostBlocks) count *= 2;

  // A group's work grows about as the square of its size.
  const double hubs_per_member =
      std::max(0.0, work_ / std::max(1, groups_->memberships()) - 1) *
      groups_->count() / std::max(1, groups_->memberships());
  const auto work_of = [&](int g) {
    const double size = groups_->offset(g + 1) - groups_->offset(g);
    return (size + kWorkPerSlot) * (1 + hubs_per_member * size);
  };
  double all = 0;
  for (int g = 0; g < groups_->count(); ++g) all += work_of(g);
  edges_.assign(1, 0);
  double sum = 0;
  for (int g = 0; g < groups_->count(); ++g) {
    if (sum * count >= all * static_cast<double>(edges_.size())) {
      edges_.push_back(g);
    }
    sum += work_of(g);
  }
  edges_.push_back(groups_->count());

  cuts_.set_size(edges_.size(), hubs_.size());
  for (int k = 0; k < components(); ++k) {
    const Slots whole = slots(k);
    for (int b = 0; b <= blocks(); ++b) {
      cuts_(b, k) = whole.place(edges_[b]);
    }
  }
  if (blocks() == 1) return;
  const bool small = 16 * table * blocks() <= work_;
  local_ = small ? components() : static_cast<int>(hubs_[0] == kNull);
  block_counts_.assign(
      blocks(), {arma::vec(local_), arma::mat(groups_->nodes(), local_)});
}

Slots EStep::block_slots(int k, int block) const {
  Slots part = slots(k);
  part.groups += cuts_.at(block, k);
  part.count = cuts_.at(block + 1, k) - cuts_.at(block, k);
  return part;
}

double EStep::expect(const Model& model) {
  const Kernel& kernel = runtime_->kernel();
  logits_.set_size(arma::size(model.A));
  arma::vec base(components());
  std::vector<std::vector<int>> certain(components());
  const double work = static_cast<double>(logits_.n_elem) * 3;
  runtime_->for_each(components(), work, [&](int k) {
    int ones = 0;
    base[k] = std::log(model.rho[k]) + kernel.logits(model.A.colptr(k),
                                                     groups_->nodes(),
                                                     logits_.colptr(k), &ones);
    if (ones == (hubs_[k] == kNull ? 0 : 1)) return;
    for (int j = 0; j < groups_->nodes(); ++j) {
      if (model.A.at(j, k) == 1 && j != hubs_[k]) certain[k].push_back(j);
    }
  });
  return expect([&](int k, const Slots& part, int first) {
    if (!certain[k].empty()) {
      return score_possible(k, part, first, base[k], certain[k]);
    }
    kernel.sum_members(part, logits_.colptr(k), base[k],
                       scores_[k].memptr() + first);
  });
}

// Groups that lack a node whose probability is exactly 1 are ruled out.
void EStep::score_possible(int k, const Slots& slots, int first, double base,
                           const std::vector<int>& certain) {
  std::vector<int> possible;
  for (int s = 0; s < slots.count; ++s) {
    const int g = slots.groups[s];
    if (groups_->holds_all(g, certain)) possible.push_back(g);
  }
  auto count = static_cast<int>(possible.size());
  arma::vec& scores = scores_[k];
  runtime_->kernel().sum_members(
      {possible.data(), count, slots.offsets, slots.members}, logits_.colptr(k),
      base, scores.memptr() + first);
  // Spread from the back, so that no score is overwritten before it moves.
  for (int s = slots.count - 1; s >= 0; --s) {
    const bool scored = count > 0 && possible[count - 1] == slots.groups[s];
    scores[first + s] = scored ? scores[first + --count] : -kInfinity;
  }
}

void EStep::apply_labels(int k, const Slots& slots, int first) {
  for (int s = 0; s < slots.count; ++s) {
    const int label = groups_->labels()[slots.groups[s]];
    if (label != kUnknown && label != hubs_[k]) {
      scores_[k][first + s] = -kInfinity;
    }
  }
}

double EStep::expect_from_scores() {
  return expect([](int, const Slots&, int) {});
}

double EStep::expect(const Scorer& scorer) {
  runtime_->poll();
  arma::vec loglik(blocks());
  runtime_->for_each(blocks(), work_,
                     [&](int b) { loglik[b] = expect_block(scorer, b); });
  const double left =
      local_ == components()
          ? static_cast<double>(counts_.joint.n_elem) * blocks() / 4
          : work_;
  runtime_->for_each(components(), left, [&](int k) { count_component(k); });
  return arma::accu(loglik);
}

double EStep::expect_block(const Scorer& scorer, int block) {
  const Kernel& kernel = runtime_->kernel();
  const int from = edges_[block];
  const int count = edges_[block + 1] - from;
  double* top = group_loglik_.memptr();
  double* total = scale_.memptr();
  std::fill_n(top + from, count, kNoScore);
  std::fill_n(total + from, count, 0.0);
  for (int k = 0; k < components(); ++k) {
    if (k % 256 == 255) runtime_->poll();
    const Slots part = block_slots(k, block);
    const int first = cuts_.at(block, k);
    if (part.count == 0) continue;
    scorer(k, part, first);
    if (!groups_->labels().empty()) apply_labels(k, part, first);
    kernel.raise_top(part, scores_[k].memptr() + first, top);
  }
  for (int k = 0; k < components(); ++k) {
    const int first = cuts_.at(block, k);
    kernel.exponentiate(block_slots(k, block), scores_[k].memptr() + first, top,
                        posteriors_[k].memptr() + first, total);
  }
  const double* weight = groups_->weights().memptr();
  const double loglik =
      kernel.finish_groups(weight + from, count, top + from, total + from);
  for (int k = 0; k < local_; ++k) {
    Counts& counts = block_counts_[block];
    counts.joint.col(k).zeros();
    counts.size[k] = kernel.add_members(
        block_slots(k, block), weight, total,
        posteriors_[k].memptr() + cuts_.at(block, k), counts.joint.colptr(k));
  }
  return loglik;
}

void EStep::count_component(int k) {
  counts_.joint.col(k).zeros();
  if (k >= local_) {
    counts_.size[k] = runtime_->kernel().add_members(
        slots(k), groups_->weights().memptr(), scale_.memptr(),
        posteriors_[k].memptr(), counts_.joint.colptr(k));
    return;
  }
  double size = 0;
  for (const Counts& block : block_counts_) {
    counts_.joint.col(k) += block.joint.col(k);
    size += block.size[k];
  }
  counts_.size[k] = size;
}

void EStep::expect_alone(const Scorer& scorer, const arma::vec& rival) {
  scale_.ones();
  local_ = 0;
  runtime_->for_each(components(), work_, [&](int k) {
    const Slots whole = slots(k);
    scorer(k, whole, 0);
    for (int s = 0; s < whole.count; ++s) {
      const double behind = rival[whole.groups[s]] - scores_[k][s];
      posteriors_[k][s] = behind > -kLogOfZero ? 0 : 1 / (1 + std::exp(behind));
    }
    count_component(k);
  });
}

EStep EStep::with_hubs(HubSet hubs) const {
  EStep other(*groups_, std::move(hubs), *runtime_);
  for (int k = 0; k < other.components(); ++k) {
    const int from = position_of(hubs_, other.hubs_[k]);
    if (from >= 0) other.scores_[k] = scores_[from];
  }
  return other;
}

std::vector<int> EStep::best_components() const {
  std::vector<int> best(groups_->count(), -1);
  arma::vec highest(groups_->count(), arma::fill::zeros);
  for (int k = 0; k < components(); ++k) {
    const Slots whole = slots(k);
    for (int s = 0; s < whole.count; ++s) {
      const int g = whole.groups[s];
      if (posteriors_[k][s] <= highest[g]) continue;
      highest[g] = posteriors_[k][s];
      best[g] = k;
    }
  }
  return best;
}

arma::vec EStep::posteriors_of(const std::vector<int>& components) const {
  arma::vec chosen(groups_->count(), arma::fill::zeros);
  for (int g = 0; g < groups_->count(); ++g) {
    if (components[g] < 0) continue;
    const Slots whole = slots(components[g]);
    const int* end = whole.groups + whole.count;
    const int* at = std::lower_bound(whole.groups, end, g);
    if (at != end && *at == g) {
      chosen[g] = posteriors_[components[g]][at - whole.groups];
    }
  }
  return chosen;
}

double EStep::expected_score(int k) const {
  const Slots whole = slots(k);
  double sum = 0;
  for (int s = 0; s < whole.count; ++s) {
    if (posteriors_[k][s] == 0) continue;
    sum +=
        groups_->weights()[whole.groups[s]] * posteriors_[k][s] * scores_[k][s];
  }
  return sum;
}

}  // namespace hubmodel
