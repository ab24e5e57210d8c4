// A pack of floats, twice as many as the doubles. It is loaded from doubles and
// stored to them. The including file gives Pack, Bits, max_of(), min_of() and
// sqrt_of(). See table.h.

constexpr int kLanes = sizeof(Pack) / sizeof(float);
constexpr double kNearOne = 1 - 1e-6;

// A typedef, for the sake of its alignment, like Pair in draws.h.
typedef double Doubles
    __attribute__((vector_size(8 * kLanes), aligned(8), may_alias));

HUBMODEL_INLINE Pack splat(double x) { return static_cast<float>(x) - Pack{}; }
HUBMODEL_INLINE Pack load(const double* x) {
  return __builtin_convertvector(*reinterpret_cast<const Doubles*>(x), Pack);
}
HUBMODEL_INLINE void store(double* x, Pack value) {
  *reinterpret_cast<Doubles*>(x) = __builtin_convertvector(value, Doubles);
}
HUBMODEL_INLINE double sum_of(Pack x) {
  float sum = 0;
#pragma GCC unroll 4
  for (int l = 0; l < kLanes / 2; ++l) sum += x[l] + x[l + kLanes / 2];
  return sum;
}

// As in math.h, for a positive normal x, to a share of 1e-7. Near 1 it takes
// x - 1 from `above`, which x itself has rounded.
HUBMODEL_INLINE Pack log_near(Pack x, Pack above) {
  constexpr std::uint32_t root_half = 0x3f3504f3;
  const Bits shifted = reinterpret_cast<Bits>(x) + (0x3f800000 - root_half);
  const Pack e = reinterpret_cast<Pack>((shifted >> 23) | 0x4b000000) -
                 splat(0x1p23 + 127);
  const Pack m = reinterpret_cast<Pack>((shifted & 0x7fffff) + root_half);
  const Pack s = (e == 0 ? above : m - splat(1)) / (m + splat(1));
  const Pack z = s * s;
  return e * splat(kLog2High + kLog2Low) +
         s * (splat(2) +
              z * (splat(2.0 / 3) + z * (splat(2.0 / 5) + z * splat(2.0 / 7))));
}
HUBMODEL_INLINE Pack log_of(Pack x) { return log_near(x, x - splat(1)); }
HUBMODEL_INLINE Pack log_one_plus(Pack x) { return log_near(splat(1) + x, x); }

// For x <= 115, and never below 2^-115. Of the polynomials of its degree that
// leave no jump at the halves, this has the least error: a share of 1e-7.
HUBMODEL_INLINE Pack two_to_the(Pack x) {
  const Pack round = splat(0x1.8p23);
  const Pack y = max_of(x, splat(-115));
  const Pack k_bits = y + round;
  const Pack r = y - (k_bits - round);
  const Pack high =
      splat(0.0555073376) + r * (splat(0.0096715204) + r * splat(0.001326475));
  const Pack power = splat(1) + r * (splat(0.6931469775) +
                                     r * (splat(0.2402224197) + r * high));
  return reinterpret_cast<Pack>(reinterpret_cast<Bits>(power) +
                                (reinterpret_cast<Bits>(k_bits) << 23));
}
HUBMODEL_INLINE Pack exp_of(Pack x) {
  return two_to_the(x * splat(kBitsPerNat));
}

// x86 processors are slow on subnormal numbers, so these count as 0 meanwhile.
class NoSubnormals {
#ifdef __SSE2__
 public:
  NoSubnormals() { _mm_setcsr(before_ | 0x8040); }
  ~NoSubnormals() { _mm_setcsr(before_); }

 private:
  unsigned before_ = _mm_getcsr();
#endif
};
