#include "core/modelled/model.h"

#include <algorithm>

namespace hubmodel {

void pin_hubs(Model& model) {
  for (int k = 0; k < size_of(model.hubs); ++k) {
    if (model.hubs[k] != kNull) model.A(model.hubs[k], k) = 1;
  }
}

Model independent_model(const Groups& groups, const HubSet& hubs) {
  Model model{hubs, arma::vec(hubs.size()),
              arma::mat(groups.nodes(), hubs.size())};
  model.rho.fill(1.0 / size_of(hubs));
  model.A.each_col() = groups.frequency() / groups.total();
  pin_hubs(model);
  return model;
}

Model restrict_model(const Model& model, const HubSet& hubs) {
  Model kept{hubs, arma::vec(hubs.size()),
             arma::mat(model.A.n_rows, hubs.size())};
  for (int k = 0; k < size_of(hubs); ++k) {
    const int from = position_of(model.hubs, hubs[k]);
    kept.rho[k] = model.rho(from);
    kept.A.col(k) = model.A.col(from);
  }
  const double left = arma::accu(kept.rho);
  if (left > 0) kept.rho /= left;
  return kept;
}

std::vector<double> log_size_chances(const Model& model, int most,
                                     Runtime& runtime) {
  std::vector<double> all(most + 1, -kInfinity);
  for (int k = 0; k < size_of(model.hubs); ++k) {
    std::vector<double> terms(most + 1, -kInfinity);
    terms[0] = 0;
    double level = std::log(model.rho[k]);
    int certain = 0;
    for (const double chance : model.A.col(k)) {
      runtime.poll();
      certain += chance == 1 ? 1 : 0;
      if (chance == 1) continue;
      level += std::log1p(-chance);
      multiply_in_logs(terms, chance / (1 - chance), 1);
    }
    for (int size = certain; size <= most; ++size) {
      all[size] = log_add(all[size], level + terms[size - certain]);
    }
  }
  return all;
}

void maximise(const Counts& counts, bool symmetric, Runtime& runtime,
              Model& model) {
  model.rho = counts.size / arma::accu(counts.size);
  const double work = static_cast<double>(model.A.n_elem) / 2;
  runtime.for_each(size_of(model.hubs), work, [&](int k) {
    if (counts.size[k] > 0) {
      model.A.col(k) = counts.joint.col(k) / counts.size[k];
    }
  });
  if (symmetric) tie_hubs(counts.size, model);
}

void tie_hubs(const arma::vec& size, Model& model) {
  for (int k = 0; k < size_of(model.hubs); ++k) {
    if (model.hubs[k] == kNull) continue;
    for (int l = k + 1; l < size_of(model.hubs); ++l) {
      double& forward = model.A(model.hubs[l], k);
      double& backward = model.A(model.hubs[k], l);
      const double both = size[k] + size[l];
      forward = both > 0 ? (forward * size[k] + backward * size[l]) / both
                         : (forward + backward) / 2;
      forward = std::min(forward, 1.0);
      backward = forward;
    }
  }
}

void soften(const Groups& groups, double pseudo, Model& model) {
  const arma::vec overall = groups.frequency() / groups.total();
  const arma::vec size = model.rho * groups.total();
  for (int k = 0; k < size_of(model.hubs); ++k) {
    model.A.col(k) =
        (model.A.col(k) * size[k] + overall * pseudo) / (size[k] + pseudo);
  }
  model.A.clamp(0, 1);
  model.rho = (size + pseudo) / arma::accu(size + pseudo);
  pin_hubs(model);
}

}  // namespace hubmodel
