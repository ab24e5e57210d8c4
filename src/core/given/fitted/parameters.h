// A fitted model given sizes: all that scoring and drawing groups need.
#ifndef HUBMODEL_CORE_GIVEN_FITTED_PARAMETERS_H_
#define HUBMODEL_CORE_GIVEN_FITTED_PARAMETERS_H_

#include <vector>

#include "core/given/party/layout.h"
#include "core/given/repeats/links.h"
#include "core/search/hub_set.h"

namespace hubmodel::given {

struct Component : Listing {
  int label = kNull;           // see Party
  std::vector<double> lift;    // in logs, one an entry; none for the null
  std::vector<double> weight;  // one a bin of sizes
  // For each entry: the share of the party's groups that hold the node, and the
  // probability that it is a member of the party (none for the null).
  std::vector<double> joins;
  std::vector<double> follows;
  // What the lifts that users see are relative to: see find_references().
  std::vector<double> reference;
};

struct Parameters {
  Popularity popularity;
  SizeBins bins;
  std::vector<double> log_size;  // the log-probability of each size, 0 .. nodes
  std::vector<Component> components;  // the null first
  LinkOdds links;

  // Whether all parts agree. The core assumes so, and saved ones can be edited.
  bool well_formed() const;
};

// The parameters, set in the contexts of some survey.
class Predictor {
 public:
  Predictor(const Parameters& parameters, const Survey& survey,
            Runtime& runtime);

  const Parameters& parameters;
  const Baseline baseline;

  int components() const { return size_of(parameters.components); }
  int hub(int k) const { return parameters.components[k].hub; }
  double presence(int k, int context) const { return presence_[k][context]; }
  // The chance that component k forms a fresh group of that size.
  double chance(int k, int size, int context) const;
  // Sizes are confined to the nodes that are present.
  double log_size(int size, int context) const;
  void fill(Draw& draw, int k, int setting) const;

 private:
  std::vector<std::vector<double>> odds_;
  std::vector<std::vector<double>> presence_;
  arma::mat total_;  // bins x contexts
  std::vector<double> log_room_;
};

// A kernel estimate of the sizes' distribution, with a tail that reaches
// `nodes`.
std::vector<double> smooth_sizes(const std::vector<double>& counts, int nodes);

}  // namespace hubmodel::given

#endif  // HUBMODEL_CORE_GIVEN_FITTED_PARAMETERS_H_
