// The kernel in standard C++: a pack is one double.
#include <algorithm>
#include <cmath>

#include "kernel.h"

#define HUBMODEL_INLINE inline
#define HUBMODEL_ENTRY

namespace hubmodel {
namespace {

using Pack = double;
constexpr int kLanes = 1;
constexpr const char* kName = "portable";

inline Pack splat(double x) { return x; }
inline Pack load(const double* x) { return *x; }
inline void store(double* x, Pack value) { *x = value; }
inline Pack gather(const double* x, const int* index) { return x[*index]; }
inline void prefetch(const void*) {}
inline double sum_of(Pack x) { return x; }
inline Pack max_of(Pack x, Pack y) { return x > y ? x : y; }
inline Pack if_less(Pack x, Pack y, Pack yes, Pack no) {
  return x < y ? yes : no;
}
inline Pack log_of(Pack x) { return std::log(x); }
inline Pack exp_of(Pack x) { return x < kLogOfZero ? 0 : std::exp(x); }

#include "kernel_body.h"

}  // namespace

const Kernel& portable_kernel() { return kKernel; }

}  // namespace hubmodel
