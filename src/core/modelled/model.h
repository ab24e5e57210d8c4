// Parameters, the counts that estimate them, and what an estimator returns.
#ifndef HUBMODEL_CORE_MODELLED_MODEL_H_
#define HUBMODEL_CORE_MODELLED_MODEL_H_

#include <cstdint>
#include <optional>
#include <vector>

#include "core/data/groups.h"
#include "core/search/hub_set.h"
#include "core/support/linalg.h"

namespace hubmodel {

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

struct Settings : Stopping {
  int starts = 0;  // 0 leaves the number to the estimator
  bool accelerate = true;
  bool symmetric = false;
  bool as_printed = false;  // whether the penalty runs Algorithm 1
  std::uint64_t seed = 0;
  std::optional<Model> start;
};

struct Fit : Course {
  Model model;
  std::vector<int> labels;  // profile search: the component of each group
  arma::mat prior;          // shrinkage: see Prior::summary()
};

struct Selection {
  Fit fit;
  std::vector<Step> path;
  int chosen = 0;
  std::optional<Model> penalised = {};  // at the chosen lambda
};

// Sets each hub's own entry to 1.
void pin_hubs(Model& model);
// Equal weights, and every node at its overall frequency.
Model independent_model(const Groups& groups, const HubSet& hubs);
// Keeps the components in `hubs`, and rescales their weights.
Model restrict_model(const Model& model, const HubSet& hubs);
// The log-probability that a group has 0, 1, ..., `most` members.
std::vector<double> log_size_chances(const Model& model, int most,
                                     Runtime& runtime);
// The M-step. A component with no groups keeps its column.
void maximise(const Counts& counts, bool symmetric, Runtime& runtime,
              Model& model);
// Pools A[i, j] and A[j, i] between hubs, weighting each column by `size`.
void tie_hubs(const arma::vec& size, Model& model);
// Moves each column towards the overall frequencies by `pseudo` groups' worth.
// An entry of 0 or 1 would otherwise lock groups out for good.
void soften(const Groups& groups, double pseudo, Model& model);

}  // namespace hubmodel

#endif  // HUBMODEL_CORE_MODELLED_MODEL_H_
