// log() and exp() of a whole pack. See table.h.

HUBMODEL_INLINE Bits bits_of(Pack x) { return reinterpret_cast<Bits>(x); }
HUBMODEL_INLINE Pack pack_of(Bits x) { return reinterpret_cast<Pack>(x); }
HUBMODEL_INLINE void prefetch(const void* x) { __builtin_prefetch(x); }

// The highest chance that lifts.h works with.
constexpr double kNearOne = 1 - 1e-9;

// log(2) in two parts; the first times any exponent is exact.
constexpr double kLog2High = 0.693145751953125;
constexpr double kLog2Low = 1.42860682030941723212e-6;
constexpr double kBitsPerNat = 1 / (kLog2High + kLog2Low);

// For 0 <= x < 1e291. With x = m 2^e and m in [sqrt(1/2), sqrt(2)),
// log(m) = 2 atanh(s) for s = (m - 1) / (m + 1), summed as a series in s^2.
// Rough, it is exact to a share of 1e-9, and x must be a positive normal
// number.
template <bool kRough = false>
HUBMODEL_INLINE Pack log_of(Pack x) {
  // The factor lifts subnormal numbers into the normal range.
  const Bits bits = bits_of(kRough ? x : x * splat(0x1p54));
  constexpr std::uint64_t root_half = 0x3fe6a09e667f3bcdULL;
  const Bits shifted = bits + (bits_of(splat(1)) - root_half);
  const Bits exponent = (shifted >> 52) | bits_of(splat(0x1p52));
  const Pack e = pack_of(exponent) - splat(0x1p52 + 1023 + (kRough ? 0 : 54));
  const Pack m = pack_of((shifted & 0xfffffffffffffULL) + root_half);
  const Pack s = (m - splat(1)) / (m + splat(1));
  const Pack z = s * s;
  const Pack z2 = z * z;
  const Pack z4 = z2 * z2;
  const Pack low = (splat(2.0 / 3) + z * splat(2.0 / 5)) +
                   z2 * (splat(2.0 / 7) + z * splat(2.0 / 9));
  if (kRough)
    return e * splat(kLog2High + kLog2Low) +
           s * (splat(2) + z * (low + z4 * splat(2.0 / 11)));
  const Pack high = (splat(2.0 / 11) + z * splat(2.0 / 13)) +
                    z2 * (splat(2.0 / 15) + z * splat(2.0 / 17));
  const Pack log_m = s * (splat(2) + z * (low + z4 * high));
  return if_less(splat(0), x, e * splat(kLog2High + kLog2Low) + log_m,
                 splat(-std::numeric_limits<double>::infinity()));
}

// Rough: to a share of 1e-8.
HUBMODEL_INLINE Pack log_one_plus(Pack x) {
  return if_less(x, splat(1e-8), x, log_of<true>(splat(1) + x));
}

// For x <= 700. exp(x) = 2^k exp(r) with |r| <= log(2) / 2, by Taylor's series.
HUBMODEL_INLINE Pack exp_of(Pack x) {
  // Adding this leaves the rounded k in the low bits.
  const Pack round = splat(0x1.8p52);
  const Pack y = max_of(x, splat(kLogOfZero));
  const Pack k_bits = y * splat(kBitsPerNat) + round;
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
  const Bits scaled = bits_of(exp_r) + (bits_of(k_bits) << 52);
  return if_less(x, splat(kLogOfZero), splat(0), pack_of(scaled));
}

// 2^x to a share of 1e-8, and never below exp(kLogOfZero). The terms are
// Taylor's.
HUBMODEL_INLINE Pack two_to_the(Pack x) {
  constexpr double c1 = kLog2High + kLog2Low, c2 = c1 * c1 / 2,
                   c3 = c2 * c1 / 3, c4 = c3 * c1 / 4, c5 = c4 * c1 / 5,
                   c6 = c5 * c1 / 6, c7 = c6 * c1 / 7;
  const Pack round = splat(0x1.8p52);
  const Pack y = max_of(x, splat(kLogOfZero * kBitsPerNat));
  const Pack k_bits = y + round;
  const Pack r = y - (k_bits - round);
  const Pack r2 = r * r;
  const Pack low =
      (splat(1) + r * splat(c1)) + r2 * (splat(c2) + r * splat(c3));
  const Pack high =
      (splat(c4) + r * splat(c5)) + r2 * (splat(c6) + r * splat(c7));
  return pack_of(bits_of(low + r2 * r2 * high) + (bits_of(k_bits) << 52));
}
