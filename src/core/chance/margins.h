// The null model for tests of pairs. Each node's odds are fitted so that its
// expected sightings in each stratum equal the observed ones. Unlike those of a
// Baseline, they are not shrunk.
#ifndef HUBMODEL_CORE_CHANCE_MARGINS_H_
#define HUBMODEL_CORE_CHANCE_MARGINS_H_

#include <vector>

#include "core/chance/draw.h"

namespace hubmodel::chance {

// The groups of one context and one class of sizes.
struct Cell {
  int context;
  double log_size;             // the class's standardised mean log size
  std::vector<double> groups;  // by their size without the focal node
};

struct Stratum {
  int number = 0;               // see Survey
  std::vector<int> nodes;       // those that were seen here, in order
  std::vector<double> seen;     // sightings, but not as the focal node
  std::vector<double> watched;  // as the focal node
  std::vector<double> odds;
  std::vector<Cell> cells;
};

// Whether the slopes on size are shrunk towards 0. Shrinkage is best for the
// test of one pair. But it biases similar nodes in the same direction, and that
// bias would add up in a sum over many pairs.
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
  // The odds of the stratum's nodes in that cell; 0 if one cannot be drawn.
  std::vector<double> odds_in(const Stratum& stratum, const Cell& cell) const;
  // For each of the stratum's nodes, the sum over the cell's groups of its
  // inclusion probability (`first`), and of the square of that (`second`).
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

// The `spare` sizes that Draw::chances() needs for these odds.
int spare_sizes(const std::vector<double>& odds, int most);

}  // namespace hubmodel::chance

#endif  // HUBMODEL_CORE_CHANCE_MARGINS_H_
