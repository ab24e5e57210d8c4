// Parameters, the counts that estimate them, and what an estimator returns.
#ifndef HUBMODEL_CORE_MODEL_H_
#define HUBMODEL_CORE_MODEL_H_

#include <cstdint>
#include <limits>
#include <optional>
#include <vector>

#include "groups.h"
#include "linalg.h"

namespace hubmodel {

constexpr double kInfinity = std::numeric_limits<double>::infinity();

// The components of a model in ascending order, so kNull comes first.
using HubSet = std::vector<int>;

// `A` is the transpose of the paper's: a column for each component.
struct Model {
  HubSet hubs;
  arma::vec rho;
  arma::mat A;
};

// Posteriors summed over the groups (N), and over those with each node (S).
struct Counts {
  arma::vec size;
  arma::mat joint;
};

struct Settings {
  int starts = 0;  // 0 leaves the number to the estimator
  int max_iter = 0;
  double tol = 0;
  bool accelerate = true;
  bool symmetric = false;
  std::uint64_t seed = 0;
  std::optional<Model> start;

  bool settled(double before, double after) const {
    return tol > 0 && std::abs(after - before) <= tol * (std::abs(after) + 1);
  }
};

struct Fit {
  Model model;
  double objective = -kInfinity;  // what the estimator maximises
  std::vector<double> trace;
  int iterations = 0;
  bool converged = false;
  std::vector<int> labels;  // profile search: a component a distinct group
  arma::mat prior;          // shrinkage: see Prior::summary()
};

// One model that a selection visited.
struct Step {
  HubSet hubs;
  double loglik = 0;
  double score = 0;  // the penalised objective, or the evidence
  double lambda = 0;
};

struct Selection {
  Fit fit;
  std::vector<Step> path;
  int chosen = 0;
};

inline int size_of(const HubSet& hubs) { return static_cast<int>(hubs.size()); }
// The position of a hub in the set, or -1.
int position_of(const HubSet& hubs, int hub);
HubSet without(const HubSet& hubs, const HubSet& dropped);

// Sets each hub's own entry to 1.
void pin_hubs(Model& model);
// Equal weights, and every node at its overall frequency.
Model independent_model(const Groups& groups, const HubSet& hubs);
// Keeps the components in `hubs`, and rescales their weights.
Model restrict_model(const Model& model, const HubSet& hubs);
// The M-step. A component with no groups keeps its column.
void maximise(const Counts& counts, bool symmetric, Runtime& runtime,
              Model& model);
// Pools A[i, j] and A[j, i] between hubs, weighting each column by `size`.
void tie_hubs(const arma::vec& size, Model& model);
// Moves each column towards the overall frequencies by `pseudo` groups' worth.
// An entry of 0 or 1 would otherwise lock groups out for good.
void soften(const Groups& groups, double pseudo, Model& model);

}  // namespace hubmodel

#endif  // HUBMODEL_CORE_MODEL_H_
