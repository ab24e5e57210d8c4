// The kernel on packs of four doubles. Function attributes, not compiler flags,
// enable AVX2, so the library still loads on processors without it.
#include <algorithm>
#include <cstdint>
#include <limits>

#include "core/kernel/kernel.h"

#ifdef HUBMODEL_HAS_AVX2

#include <immintrin.h>

#define HUBMODEL_ENTRY __attribute__((target("avx2,fma")))
#define HUBMODEL_INLINE HUBMODEL_ENTRY __attribute__((always_inline)) inline

namespace hubmodel {
namespace {

using Pack = __m256d;
using Bits = std::uint64_t __attribute__((vector_size(32)));
constexpr int kLanes = 4;
constexpr const char* kName = "avx2";

HUBMODEL_INLINE Pack splat(double x) { return _mm256_set1_pd(x); }
HUBMODEL_INLINE Pack load(const double* x) { return _mm256_loadu_pd(x); }
HUBMODEL_INLINE void store(double* x, Pack value) {
  _mm256_storeu_pd(x, value);
}
// Plain loads: microcode makes the gather instruction slow on many processors.
HUBMODEL_INLINE Pack gather(const double* x, const int* index) {
  return _mm256_setr_pd(x[index[0]], x[index[1]], x[index[2]], x[index[3]]);
}
HUBMODEL_INLINE double sum_of(Pack x) {
  const __m128d halves =
      _mm256_castpd256_pd128(x) + _mm256_extractf128_pd(x, 1);
  return halves[0] + halves[1];
}
HUBMODEL_INLINE Pack max_of(Pack x, Pack y) { return _mm256_max_pd(x, y); }
HUBMODEL_INLINE Pack min_of(Pack x, Pack y) { return _mm256_min_pd(x, y); }
HUBMODEL_INLINE Pack sqrt_of(Pack x) { return _mm256_sqrt_pd(x); }
HUBMODEL_INLINE double max_of(double x, double y) {
  return _mm_max_sd(_mm_set1_pd(x), _mm_set1_pd(y))[0];
}
HUBMODEL_INLINE Pack if_less(Pack x, Pack y, Pack yes, Pack no) {
  return _mm256_blendv_pd(no, yes, _mm256_cmp_pd(x, y, _CMP_LT_OQ));
}

namespace single {
using Pack = __m256;
using Bits = std::uint32_t __attribute__((vector_size(32)));
HUBMODEL_INLINE Pack max_of(Pack x, Pack y) { return _mm256_max_ps(x, y); }
HUBMODEL_INLINE Pack min_of(Pack x, Pack y) { return _mm256_min_ps(x, y); }
HUBMODEL_INLINE Pack sqrt_of(Pack x) { return _mm256_sqrt_ps(x); }
}  // namespace single

#include "core/kernel/table.h"

}  // namespace
}  // namespace hubmodel

#endif  // HUBMODEL_HAS_AVX2

const hubmodel::Kernel& hubmodel::fastest_kernel() {
#ifdef HUBMODEL_HAS_AVX2
  if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma")) {
    return kKernel;
  }
#endif
  return portable_kernel();
}
