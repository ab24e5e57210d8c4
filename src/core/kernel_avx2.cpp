// The kernel on packs of four doubles. Function attributes, not compiler flags,
// enable AVX2, so the library still loads on processors without it.
#include <algorithm>
#include <limits>

#include "kernel.h"

#ifdef HUBMODEL_HAS_AVX2

#include <immintrin.h>

#define HUBMODEL_ENTRY __attribute__((target("avx2,fma")))
#define HUBMODEL_INLINE HUBMODEL_ENTRY __attribute__((always_inline)) inline

namespace hubmodel {
namespace {

using Pack = __m256d;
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
HUBMODEL_INLINE void prefetch(const void* x) { __builtin_prefetch(x); }
HUBMODEL_INLINE double sum_of(Pack x) {
  const __m128d halves =
      _mm256_castpd256_pd128(x) + _mm256_extractf128_pd(x, 1);
  return halves[0] + halves[1];
}
HUBMODEL_INLINE Pack max_of(Pack x, Pack y) { return _mm256_max_pd(x, y); }
HUBMODEL_INLINE double max_of(double x, double y) {
  return _mm_max_sd(_mm_set1_pd(x), _mm_set1_pd(y))[0];
}
HUBMODEL_INLINE Pack if_less(Pack x, Pack y, Pack yes, Pack no) {
  return _mm256_blendv_pd(no, yes, _mm256_cmp_pd(x, y, _CMP_LT_OQ));
}

// log(2) in two parts; the first times any exponent is exact.
constexpr double kLog2High = 0.693145751953125;
constexpr double kLog2Low = 1.42860682030941723212e-6;

// For 0 <= x < 1e291. With x = m 2^e and m in [sqrt(1/2), sqrt(2)),
// log(m) = 2 atanh(s) for s = (m - 1) / (m + 1), summed as a series in s^2.
HUBMODEL_INLINE Pack log_of(Pack x) {
  // The factor lifts subnormal numbers into the normal range.
  const __m256i bits = _mm256_castpd_si256(x * splat(0x1p54));
  const __m256i root_half = _mm256_set1_epi64x(0x3fe6a09e667f3bcdLL);
  const __m256i shifted = bits + (_mm256_castpd_si256(splat(1)) - root_half);
  const __m256i exponent =
      _mm256_srli_epi64(shifted, 52) | _mm256_castpd_si256(splat(0x1p52));
  const Pack e = _mm256_castsi256_pd(exponent) - splat(0x1p52 + 1023 + 54);
  const Pack m = _mm256_castsi256_pd(
      (shifted & _mm256_set1_epi64x(0xfffffffffffffLL)) + root_half);
  const Pack s = (m - splat(1)) / (m + splat(1));
  const Pack z = s * s;
  const Pack z2 = z * z;
  const Pack z4 = z2 * z2;
  const Pack low = (splat(2.0 / 3) + z * splat(2.0 / 5)) +
                   z2 * (splat(2.0 / 7) + z * splat(2.0 / 9));
  const Pack high = (splat(2.0 / 11) + z * splat(2.0 / 13)) +
                    z2 * (splat(2.0 / 15) + z * splat(2.0 / 17));
  const Pack log_m = s * (splat(2) + z * (low + z4 * high));
  return if_less(splat(0), x, e * splat(kLog2High + kLog2Low) + log_m,
                 splat(-std::numeric_limits<double>::infinity()));
}

// For x <= 0. exp(x) = 2^k exp(r) with |r| <= log(2) / 2, by Taylor's series.
HUBMODEL_INLINE Pack exp_of(Pack x) {
  // Adding this leaves the rounded k in the low bits.
  const Pack round = splat(0x1.8p52);
  const Pack y = max_of(x, splat(kLogOfZero));
  const Pack k_bits = y * splat(1 / (kLog2High + kLog2Low)) + round;
  const Pack k = k_bits - round;
  const Pack r = (y - k * splat(kLog2High)) - k * splat(kLog2Low);
  const Pack r2 = r * r;
  const Pack r4 = r2 * r2;
  const Pack low = (splat(1) + r * splat(1.0 / 2)) +
                   r2 * (splat(1.0 / 6) + r * splat(1.0 / 24));
  const Pack middle = (splat(1.0 / 120) + r * splat(1.0 / 720)) +
                      r2 * (splat(1.0 / 5040) + r * splat(1.0 / 40320));
  const Pack high = (splat(1.0 / 362880) + r * splat(1.0 / 3628800)) +
                    r2 * (splat(1.0 / 39916800) + r * splat(1.0 / 479001600));
  const Pack exp_r = splat(1) + r * (low + r4 * (middle + r4 * high));
  const __m256i scaled = _mm256_castpd_si256(exp_r) +
                         _mm256_slli_epi64(_mm256_castpd_si256(k_bits), 52);
  return if_less(x, splat(kLogOfZero), splat(0), _mm256_castsi256_pd(scaled));
}

#include "kernel_body.h"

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
