#include "core/given/search/rest.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace hubmodel::given {

// Calls visit(row) for each member in the group, and for the last row.
template <class Visit>
void Rest::for_members(int group, const Visit& visit) const {
  for (const int node : state_.layout().groups.members(group)) {
    const int row = position_of(members_, node);
    if (row >= 0) visit(row);
  }
  visit(size_of(members_));
}

Rest::Rest(const State& state, const Party& party, std::vector<int> members)
    : state_(state), members_(std::move(members)) {
  const Groups& groups = state.layout().groups;
  const Baseline& baseline = state.baseline();
  std::sort(members_.begin(), members_.end());
  all_.zeros(members_.size() + 1, baseline.classes());
  for (int row = 0; row < size_of(members_); ++row) {
    const Slots slots = groups.slots(members_[row]);
    for (int s = 0; s < slots.count; ++s) {
      const int g = slots.groups[s];
      const int setting = baseline.setting(groups.context(g), groups.size(g));
      all_.at(row, baseline.class_of(setting)) += state.fresh()[g];
    }
  }
  for (const Run& cell : state.layout().cells()) {
    all_.at(members_.size(), class_of(cell)) +=
        arma::accu(state.fresh().subvec(cell.first, cell.last - 1));
  }
  left_ = arma::clamp(all_ - table_of(party), 0, kInfinity);
  shift_.zeros(members_.size());
  first_totals_ = solve_totals(party, state.learner().expected(party));
  expected_ = smoothed(left_, first_totals_);
}

arma::mat Rest::table_of(const Party& party) const {
  arma::mat counts(arma::size(all_), arma::fill::zeros);
  for (const Run& run : party.shape->runs) {
    double* column = counts.colptr(class_of(run));
    for (int s = run.first; s < run.last; ++s) {
      const double share = party.copies(s) * party.share[s];
      for_members(party.slots().groups[s], [&](int i) { column[i] += share; });
    }
  }
  return counts;
}

// Spreads each member's total over the classes as its sightings are, with one
// more sighting that is spread as the groups are.
arma::mat Rest::smoothed(const arma::mat& seen, const arma::vec& totals) const {
  const int last = size_of(members_);
  arma::mat table = seen;
  table.row(last) += 1;
  for (int i = 0; i < last; ++i) {
    table.row(i) += table.row(last) / arma::accu(table.row(last));
    table.row(i) *= totals[i] / arma::accu(table.row(i));
  }
  return table;
}

// Each member's expected sightings in the other components. At the posterior
// mode of its baseline, these are its observed ones there, plus the party's
// residual, less the gradient of the prior.
arma::vec Rest::solve_totals(const Party& account,
                             const std::vector<double>& fitted) const {
  constexpr double kLeastTotal = 0.05;  // keeps the logs finite
  const chance::BaselineFit& fit = state_.baseline_fit();
  arma::vec totals(members_.size());
  for (int i = 0; i < size_of(members_); ++i) {
    const int entry = position_of(account.shape->nodes, members_[i]);
    const double unexplained =
        entry < 0 ? 0 : account.count[entry] - fitted[entry];
    const double pull =
        fit.precision() *
        (fit.deviation(state_.baseline(), members_[i]) + shift_[i]);
    totals[i] =
        std::max(arma::accu(left_.row(i)) + unexplained - pull, kLeastTotal);
  }
  return totals;
}

std::vector<double> Rest::shifts(const Party& account) const {
  std::vector<double> by_entry(account.lift.size(), 0);
  for (int i = 0; i < size_of(members_); ++i) {
    const int entry = position_of(account.shape->nodes, members_[i]);
    if (entry >= 0) by_entry[entry] = shift_[i];
  }
  return by_entry;
}

// The step is halved, since a higher baseline also shrinks the party's
// residual.
void Rest::learn(const Party& account, const std::vector<double>& fitted) {
  left_ = arma::clamp(all_ - table_of(account), 0, kInfinity);
  shift_ +=
      (arma::log(solve_totals(account, fitted) / first_totals_) - shift_) / 2;
}

double Rest::rescore(const Party& account, std::vector<double>& rival) const {
  const chance::BaselineFit& fit = state_.baseline_fit();
  const arma::mat now = smoothed(left_, first_totals_ % arma::exp(shift_));
  const int last = size_of(members_);
  const auto log_absences = [&](const arma::mat& table, int i, int c) {
    return std::log(std::max(table.at(last, c) - table.at(i, c), 0.0) + 0.5);
  };
  // What a member's presence adds to a group's log score. The last row is added
  // to every group.
  arma::mat change(arma::size(all_));
  double gain = 0;
  for (int c = 0; c < state_.baseline().classes(); ++c) {
    const double growth = std::log(now.at(last, c) / expected_.at(last, c));
    change.at(last, c) = growth;
    gain -= now.at(last, c) - expected_.at(last, c);
    for (int i = 0; i < last; ++i) {
      const double absent =
          log_absences(now, i, c) - log_absences(expected_, i, c);
      change.at(i, c) = std::log(now.at(i, c) / expected_.at(i, c)) - absent;
      change.at(last, c) += absent - growth;
    }
  }
  for (int i = 0; i < last; ++i) {
    gain -= fit.precision() * shift_[i] *
            (fit.deviation(state_.baseline(), members_[i]) + shift_[i] / 2);
  }
  for (const Run& run : account.shape->runs) {
    const double* column = change.colptr(class_of(run));
    for (int s = run.first; s < run.last; ++s) {
      const int g = account.slots().groups[s];
      const double fresh = 1 - state_.repeated(g);
      for_members(g, [&](int i) { rival[s] += fresh * column[i]; });
    }
  }
  return gain + arma::accu(all_ % change);
}

}  // namespace hubmodel::given
