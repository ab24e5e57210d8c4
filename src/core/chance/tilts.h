// The saddle-point approximation to conditional Poisson sampling, for large
// groups.
#ifndef HUBMODEL_CORE_CHANCE_TILTS_H_
#define HUBMODEL_CORE_CHANCE_TILTS_H_

#include <vector>

#include "core/kernel/kernel.h"

namespace hubmodel::chance {

// Let each node join independently, at odds of tilt x weight. Given the size,
// that is the distribution that is wanted, whatever the tilt. The size itself
// is nearly normal, so a tilt gives a good approximation near its mean size. A
// few tilts cover the range of sizes, with Hermite interpolation between them.
// The cost is proportional to the nodes, and not to nodes x size.
class Tilts {
 public:
  explicit Tilts(const Kernel& kernel) : kernel_(&kernel) {}

  // Chooses tilts for the sizes from `least` to `most`. Both arrays must
  // outlive the use, and be padded to kWidest. Returns false if the variance of
  // the size is too small for the approximation.
  bool span(const double* weight, const double* copies, int entries, int least,
            int most);

  // Approximates Draw::log_sum(), to within 0.01.
  double log_sum(int size) const;
  // Adds the sums of Draw::chances() to both arrays, to within 1%.
  void add_chances(const double* groups, int least, int most, double* expected,
                   double* squared) const;

 private:
  struct Point : Cumulants {
    double log_tilt = 0;
    // log_sum() at the mean size, and its first two derivatives.
    double value = 0;
    double slope = 0;
    double bend = 0;
  };

  Point at(double log_tilt) const;
  // The first point whose mean is past that size.
  int after(int size) const;

  const Kernel* kernel_;
  Tilted nodes_ = {};
  std::vector<Point> points_;
};

}  // namespace hubmodel::chance

#endif  // HUBMODEL_CORE_CHANCE_TILTS_H_
