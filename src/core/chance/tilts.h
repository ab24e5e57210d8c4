// Large draws, by the saddle-point method.
#ifndef HUBMODEL_CORE_CHANCE_TILTS_H_
#define HUBMODEL_CORE_CHANCE_TILTS_H_

#include <vector>

#include "core/kernel/kernel.h"

namespace hubmodel::chance {

// If each node joined on its own, at odds of tilt x weight, the sizes would be
// near to normal, and those of any one size would be the draw that is wanted. A
// few tilts span the sizes, and Hermite's polynomials fill in between them. The
// cost follows the nodes alone, not the nodes times the size.
class Tilts {
 public:
  explicit Tilts(const Kernel& kernel) : kernel_(&kernel) {}

  // For the sizes from `least` to `most`. Both arrays must outlive the use, and
  // are padded to kWidest. Returns false if the sizes vary too little.
  bool span(const double* weight, const double* copies, int entries, int least,
            int most);

  // As in Draw, to within 0.01, and within 1% of each chance.
  double log_sum(int size) const;
  // Adds to both arrays.
  void add_chances(const double* groups, int least, int most, double* expected,
                   double* squared) const;

 private:
  struct Point : Cumulants {
    double log_tilt = 0;
    // Of log_sum() at the mean size, and its first two derivatives.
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
