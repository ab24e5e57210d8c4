// The kernel on packs of two doubles, which every 64-bit processor has: SSE2 on
// x86, NEON on ARM. The vector types are those of GCC and Clang.
#include <algorithm>
#include <cmath>
#include <cstdint>
#include <cstring>
#include <limits>

#include "core/kernel/kernel.h"

#ifdef __SSE2__
#include <emmintrin.h>
#endif

#define HUBMODEL_INLINE __attribute__((always_inline)) inline
#define HUBMODEL_ENTRY

namespace hubmodel {
namespace {

using Pack = double __attribute__((vector_size(16)));
using Bits = std::uint64_t __attribute__((vector_size(16)));
constexpr int kLanes = 2;
constexpr const char* kName = "portable";

HUBMODEL_INLINE Pack splat(double x) { return Pack{x, x}; }
HUBMODEL_INLINE Pack load(const double* x) {
  Pack value;
  std::memcpy(&value, x, sizeof value);
  return value;
}
HUBMODEL_INLINE void store(double* x, Pack value) {
  std::memcpy(x, &value, sizeof value);
}
HUBMODEL_INLINE Pack gather(const double* x, const int* index) {
  return Pack{x[index[0]], x[index[1]]};
}
HUBMODEL_INLINE double sum_of(Pack x) { return x[0] + x[1]; }
HUBMODEL_INLINE Pack if_less(Pack x, Pack y, Pack yes, Pack no) {
  return x < y ? yes : no;
}
HUBMODEL_INLINE double max_of(double x, double y) { return x > y ? x : y; }
#ifdef __SSE2__
HUBMODEL_INLINE Pack max_of(Pack x, Pack y) { return _mm_max_pd(x, y); }
HUBMODEL_INLINE Pack min_of(Pack x, Pack y) { return _mm_min_pd(x, y); }
#else
HUBMODEL_INLINE Pack max_of(Pack x, Pack y) { return x > y ? x : y; }
HUBMODEL_INLINE Pack min_of(Pack x, Pack y) { return x < y ? x : y; }
#endif
HUBMODEL_INLINE Pack sqrt_of(Pack x) {
  return Pack{std::sqrt(x[0]), std::sqrt(x[1])};
}

namespace single {
using Pack = float __attribute__((vector_size(16)));
using Bits = std::uint32_t __attribute__((vector_size(16)));
#ifdef __SSE2__
HUBMODEL_INLINE Pack max_of(Pack x, Pack y) { return _mm_max_ps(x, y); }
HUBMODEL_INLINE Pack min_of(Pack x, Pack y) { return _mm_min_ps(x, y); }
HUBMODEL_INLINE Pack sqrt_of(Pack x) { return _mm_sqrt_ps(x); }
#else
HUBMODEL_INLINE Pack max_of(Pack x, Pack y) { return x > y ? x : y; }
HUBMODEL_INLINE Pack min_of(Pack x, Pack y) { return x < y ? x : y; }
HUBMODEL_INLINE Pack sqrt_of(Pack x) {
  return Pack{std::sqrt(x[0]), std::sqrt(x[1]), std::sqrt(x[2]),
              std::sqrt(x[3])};
}
#endif
}  // namespace single

#include "core/kernel/table.h"

}  // namespace

const Kernel& portable_kernel() { return kKernel; }

}  // namespace hubmodel
