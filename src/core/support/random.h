// Random numbers that are the same on every platform and thread count.
#ifndef HUBMODEL_CORE_SUPPORT_RANDOM_H_
#define HUBMODEL_CORE_SUPPORT_RANDOM_H_

#include <cmath>
#include <cstdint>
#include <numeric>
#include <vector>

namespace hubmodel {

// The finaliser of SplitMix64 (Steele, Lea and Flood 2014).
inline std::uint64_t scramble(std::uint64_t x) {
  x = (x ^ (x >> 30)) * 0xbf58476d1ce4e5b9ULL;
  x = (x ^ (x >> 27)) * 0x94d049bb133111ebULL;
  return x ^ (x >> 31);
}

// Each job takes its own stream, so the order in which jobs run is irrelevant.
class Random {
 public:
  Random(std::uint64_t seed, std::uint64_t stream)
      : state_(scramble(scramble(seed + 1) + stream)) {}

  std::uint64_t bits() { return scramble(state_ += 0x9e3779b97f4a7c15ULL); }
  // Never 0 or 1.
  double uniform() {
    return (static_cast<double>(bits() >> 12) + 0.5) * 0x1p-52;
  }
  int below(int bound) { return static_cast<int>(uniform() * bound); }
  // A position, with probability in proportion to its weight.
  int pick(const std::vector<double>& weights) {
    double left =
        uniform() * std::accumulate(weights.begin(), weights.end(), 0.0);
    int last = 0;
    for (int i = 0; i < static_cast<int>(weights.size()) && left > 0; ++i) {
      if (weights[i] > 0) last = i;
      left -= weights[i];
    }
    return last;
  }
  double gumbel() { return -std::log(-std::log(uniform())); }

 private:
  std::uint64_t state_;
};

}  // namespace hubmodel

#endif  // HUBMODEL_CORE_SUPPORT_RANDOM_H_
