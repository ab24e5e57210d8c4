// Chance for pairs: odds at which each node expects just the sightings that it
// has in each stratum. Unlike a Baseline's, they are not shrunk.
#ifndef HUBMODEL_CORE_CHANCE_MARGINS_H_
#define HUBMODEL_CORE_CHANCE_MARGINS_H_

#include <vector>

#include "core/chance/draw.h"

namespace hubmodel::chance {

// The groups of one context and one class of sizes.
struct Cell {
  int context;
  double log_size;             // the value of the class
  std::vector<double> groups;  // by their size without the focal node
};

struct Stratum {
  int number = 0;               // see Survey
  std::vector<int> nodes;       // those that were seen here, in order
  std::vector<double> seen;     // by chance, so not as the focal node
  std::vector<double> watched;  // as the focal node
  std::vector<double> odds;
  std::vector<Cell> cells;
};

// Shrunken slopes serve one pair best. But nodes of one kind are shrunk the
// same way, and that would add up in a sum over many pairs.
enum class Slopes { kShrunk, kLoose };

class Margins {
 public:
  // The groups hold their focal nodes. A stratum's contexts must be numbered
  // one after another.
  Margins(const Groups& groups, const Survey& survey, Slopes slopes,
          Runtime& runtime);

  const Survey& survey() const { return survey_; }
  int nodes() const { return size_of(slope_); }
  const std::vector<Stratum>& strata() const { return strata_; }
  // Of the stratum's nodes; 0 for those that cannot be drawn.
  std::vector<double> odds_in(const Stratum& stratum, const Cell& cell) const;
  // For each of them, the sum over the cell's groups of its chance of being
  // drawn, and of the square of that.
  void chances(const Stratum& stratum, const Cell& cell, Draw& draw,
               std::vector<double>& first, std::vector<double>& second) const;
  // Each node's variance of sightings, and the sum of its squared chances.
  const std::vector<double>& variance() const { return variance_; }
  const std::vector<double>& squares() const { return squares_; }

 private:
  struct Fit;
  void expect(const Stratum& stratum, Fit& fit) const;
  bool step_slopes(const std::vector<Fit>& fits, std::vector<double>& step);

  const Survey& survey_;
  Runtime& runtime_;
  std::vector<Stratum> strata_;
  std::vector<double> slope_;
  Slopes slopes_;
  SlopePrior prior_;
  std::vector<double> variance_;
  std::vector<double> squares_;
};

// How far past the largest size the recursions of a draw must start.
int spare_sizes(const std::vector<double>& odds, int most);

}  // namespace hubmodel::chance

#endif  // HUBMODEL_CORE_CHANCE_MARGINS_H_
