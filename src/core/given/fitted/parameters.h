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
  std::vector<double> lift;    // each entry's log lift; none for the null
  std::vector<double> weight;  // the mixing weight in each bin of sizes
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

  // Whether the parts' dimensions agree. The core relies on that, and a saved
  // fit can have been edited.
  bool well_formed() const;
};

// Fitted parameters, applied to the contexts of some survey.
class Predictor {
 public:
  Predictor(const Parameters& parameters, const Survey& survey,
            Runtime& runtime);

  const Parameters& parameters;
  const Baseline baseline;

  int components() const { return size_of(parameters.components); }
  int hub(int k) const { return parameters.components[k].hub; }
  double presence(int k, int context) const { return presence_[k][context]; }
  // The probability that component k forms a group of that size, if it is no
  // repeat.
  double chance(int k, int size, int context) const;
  // The log-probability of a size, truncated at the number of nodes present.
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
