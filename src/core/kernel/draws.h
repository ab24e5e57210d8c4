// The loops over slots and sizes of the model given sizes. See table.h.

// Clang heeds a lower alignment in a typedef, but not in a using alias.
typedef double Pair __attribute__((vector_size(16), aligned(8), may_alias));

HUBMODEL_ENTRY void exponentials(const double* x, int n, double* result) {
  for (int i = 0; i < n; i += kLanes) {
    store_until(result, i, n, exp_of(load_until(x, i, n, 0)));
  }
}

HUBMODEL_ENTRY void multiply(const double* x, const double* y, int n,
                             double* result) {
  int i = 0;
#pragma GCC unroll 4
  for (; i + kLanes <= n; i += kLanes)
    store(result + i, load(x + i) * load(y + i));
  for (; i < n; ++i) result[i] = x[i] * y[i];
}

HUBMODEL_ENTRY void add_times(double times, const double* x, int n,
                              double* sum) {
  int i = 0;
#pragma GCC unroll 4
  for (; i + kLanes <= n; i += kLanes)
    store(sum + i, load(sum + i) + splat(times) * load(x + i));
  for (; i < n; ++i) sum[i] += times * x[i];
}

// Four partial sums, so that no addition waits for the one before.
HUBMODEL_ENTRY double dot(const double* x, const double* y, int n) {
  Pack sums[4] = {splat(0), splat(0), splat(0), splat(0)};
  int i = 0;
  while (i + 4 * kLanes <= n) {
#pragma GCC unroll 4
    for (Pack& sum : sums) {
      sum += load(x + i) * load(y + i);
      i += kLanes;
    }
  }
  for (; i < n; i += kLanes)
    sums[0] += load_until(x, i, n, 0) * load_until(y, i, n, 0);
  return sum_of((sums[0] + sums[1]) + (sums[2] + sums[3]));
}

// The weights of the groups in slots s on, and 0 past the last.
HUBMODEL_INLINE Pack weights_from(const Slots& slots, const double* weight,
                                  int s) {
  if (s + kLanes <= slots.count) return gather(weight, slots.groups + s);
  double weights[kLanes];
  for (int l = 0; l < kLanes; ++l)
    weights[l] = s + l < slots.count ? weight[slots.groups[s + l]] : 0;
  return load(weights);
}

HUBMODEL_ENTRY double sum_shared(const Slots& slots, const double* weight,
                                 const double* score, const double* h) {
  Pack sum = splat(0);
  for (int s = 0; s < slots.count; s += kLanes) {
    const Pack share = load_until(h, s, slots.count, 0);
    const Pack own = load_until(score, s, slots.count, 0);
    const Pack part = share * (own - log_of<true>(share + splat(1e-300)));
    sum += weights_from(slots, weight, s) *
           if_less(splat(kNoScore), own, part, splat(0));
  }
  return sum_of(sum);
}

HUBMODEL_ENTRY double sum_gains(const Slots& slots, const double* weight,
                                const double* score, const double* rival) {
  Pack sum = splat(0);
  for (int s = 0; s < slots.count; s += kLanes) {
    const Pack ahead = load_until(score, s, slots.count, 0) -
                       load_until(rival, s, slots.count, 0);
    sum += weights_from(slots, weight, s) *
           (max_of(ahead, splat(0)) +
            log_of(splat(1) + exp_of(min_of(ahead, -ahead))));
  }
  return sum_of(sum);
}

struct PairSum {
  const double* pair;
  const double* h;
  double* score;

  HUBMODEL_INLINE void operator()(int s, const int* member, int size) const {
    const auto* pairs = reinterpret_cast<const Pair*>(pair);
    Pair even = {0, 0};
    Pair odd = {0, 0};
    int i = 0;
#pragma GCC unroll 4
    for (; i + 2 <= size; i += 2) {
      even += pairs[member[i]];
      odd += pairs[member[i + 1]];
    }
    if (i < size) even += pairs[member[i]];
    even += odd;
    score[s] = even[0] - h[s] * even[1];
  }
};

HUBMODEL_ENTRY void sum_pairs(const Slots& slots, const double* pair,
                              const double* h, double* score) {
  PairSum visit{pair, h, score};
  visit_slots(slots, visit);
}

struct PairCount {
  const int* group;
  const double* weight;
  const double* h;
  double* pair;

  HUBMODEL_INLINE void operator()(int s, const int* member, int size) const {
    if (size > kSmall && h[s] < kNoShare) return;
    auto* pairs = reinterpret_cast<Pair*>(pair);
    const double share = h[s] * weight[group[s]];
    const Pair both = {share, share * h[s]};
#pragma GCC unroll 8
    for (int i = 0; i < size; ++i) pairs[member[i]] += both;
  }
};

HUBMODEL_ENTRY void add_pairs(const Slots& slots, const double* weight,
                              const double* h, double* pair) {
  PairCount visit{slots.groups, weight, h, pair};
  visit_slots(slots, visit);
}

// Each lane multiplies out the (1 + w x) of its own nodes, two at a time. The
// lanes' polynomials are then multiplied together.
HUBMODEL_ENTRY void symmetric_sums(const double* weight, int n, double scale,
                                   int most, double* work, double* sums) {
  double* lanes = work;
  store(lanes, splat(1));
  int degree = 0;
  for (int j = 0; j < n; j += 2 * kLanes) {
    const Pack a = load_until(weight, j, n, 0) * splat(scale);
    const Pack b = load_until(weight, j + kLanes, n, 0) * splat(scale);
    const Pack sum = a + b;
    const Pack product = a * b;
    for (int i = 0; i < 2 && degree < most; ++i) {
      store(lanes + ++degree * kLanes, splat(0));
    }
    Pack two_back = splat(0);
    Pack one_back = splat(1);
    for (int r = 1; r <= degree; ++r) {
      const Pack here = load(lanes + r * kLanes);
      store(lanes + r * kLanes, here + sum * one_back + product * two_back);
      two_back = one_back;
      one_back = here;
    }
  }
  // `before` has zeros on both sides, so that whole packs can be read.
  double* before = work + kLanes * (most + 1) + kLanes;
  std::fill_n(before - kLanes, most + 1 + 2 * kLanes, 0.0);
  for (int r = 0; r <= degree; ++r) before[r] = lanes[r * kLanes];
  for (int lane = 1; lane < kLanes; ++lane) {
    const int reach = std::min(most, (lane + 1) * degree);
    for (int r = reach / kLanes * kLanes; r >= 0; r -= kLanes) {
      Pack total = splat(0);
      const int last = std::min(degree, r + kLanes - 1);
      for (int i = std::max(0, r - lane * degree); i <= last; ++i) {
        total += splat(lanes[i * kLanes + lane]) * load(before + r - i);
      }
      store(before + r, total);
    }
  }
  std::copy_n(before, most + 1, sums);
}

HUBMODEL_ENTRY void add_to_ratios(const double* ratio, int most, double weight,
                                  double* result) {
  const Pack w = splat(weight);
  result[1] = ratio[1] + weight;
  for (int r = 2; r <= most; r += kLanes) {
    const Pack before = load_until(ratio, r - 1, most, 1);
    store_until(
        result, r, most + 1,
        before * (load_until(ratio, r, most + 1, 1) + w) / (before + w));
  }
}

// p(r) = w / ratio[r] x (1 - p(r - 1)). This shrinks errors on the way up while
// w < ratio[r], and on the way down otherwise. Two packs go side by side.
HUBMODEL_ENTRY void chances(const Draws& draws, double* expected,
                            double* squared) {
  const Pack zero = splat(0);
  const Pack one = splat(1);
  const int n = draws.entries;
  for (int j = 0; j < n; j += 2 * kLanes) {
    const Pack w[2] = {load_until(draws.weight, j, n, 0),
                       load_until(draws.weight, j + kLanes, n, 0)};
    Pack p[2] = {zero, zero};
    Pack first[2] = {zero, zero};
    Pack second[2] = {zero, zero};
    const auto add = [&](int i, int r) HUBMODEL_ENTRY {
      const Pack part = p[i] * splat(draws.groups[r]);
      first[i] += part;
      second[i] += part * p[i];
    };
    const Pack heavier = max_of(w[0], w[1]);
    double heaviest = heavier[0];
#pragma GCC unroll 4
    for (int l = 1; l < kLanes; ++l) heaviest = max_of(heaviest, heavier[l]);
    int r = 1;
    for (; r <= draws.most && heaviest < draws.ratio[r]; ++r) {
#pragma GCC unroll 2
      for (int i = 0; i < 2; ++i) {
        const Pack a = w[i] * splat(draws.inverse[r]);
        p[i] = a - a * p[i];
        add(i, r);
      }
    }
    const int turn = r;
    for (; r <= draws.most; ++r) {
#pragma GCC unroll 2
      for (int i = 0; i < 2; ++i) {
        const Pack a = if_less(w[i], splat(draws.ratio[r]),
                               w[i] * splat(draws.inverse[r]), zero);
        p[i] = a - a * p[i];
        add(i, r);
      }
    }
    if (turn <= draws.most) {
      Pack light[2];
      for (int i = 0; i < 2; ++i) {
        light[i] = one / max_of(w[i], splat(1e-200));
        p[i] = w[i] / max_of(w[i] + splat(draws.beyond), splat(1e-200));
      }
      for (r = draws.known; r >= turn; --r) {
        const Pack ratio = splat(draws.ratio[r]);
#pragma GCC unroll 2
        for (int i = 0; i < 2; ++i) {
          p[i] = if_less(w[i], ratio, zero, p[i]);
          if (r <= draws.most) add(i, r);
          p[i] = one - p[i] * (ratio * light[i]);
        }
      }
    }
    for (int i = 0; i < 2; ++i) {
      store_until(expected, j + i * kLanes, n, first[i]);
      store_until(squared, j + i * kLanes, n, second[i]);
    }
  }
}
