// The loops of the paper's model, and the softmax of both. See table.h.

// Factors are at least kFloor, so kFactors of them cannot underflow.
constexpr double kFloor = 1e-18;
constexpr int kFactors = 16;
// Groups up to this size get fully unrolled loops.
constexpr int kSmall = 8;
// Slots taken at a time where a loop needs scratch space.
constexpr int kBatch = 64;

// Loads x[i ..], with `fill` in the lanes from n on.
HUBMODEL_INLINE Pack load_until(const double* x, int i, int n, double fill) {
  if (i + kLanes <= n) return load(x + i);
  Pack lanes = splat(fill);
#pragma GCC unroll 4
  for (int l = 0; l < kLanes - 1; ++l) {
    if (i + l < n) lanes[l] = x[i + l];
  }
  return lanes;
}

HUBMODEL_INLINE void store_until(double* x, int i, int n, Pack value) {
  if (i + kLanes <= n) return store(x + i, value);
#pragma GCC unroll 4
  for (int l = 0; l < kLanes - 1; ++l) {
    if (i + l < n) x[i + l] = value[l];
  }
}

// Calls visit(slot, members, size) for the run of slots from s on whose groups
// have kSize members, and returns the slot after the run.
template <int kSize, class Visitor>
HUBMODEL_INLINE int visit_run(const Slots& slots, int s, Visitor& visit) {
  for (; s < slots.count; ++s) {
    const int* offset = slots.offsets + slots.groups[s];
    if (offset[1] - offset[0] != kSize) break;
    visit(s, slots.members + offset[0], kSize);
  }
  return s;
}

template <int kSize = 0, class Visitor>
HUBMODEL_INLINE void visit_slots(const Slots slots, Visitor& visit, int s = 0) {
  if constexpr (kSize <= kSmall) {
    visit_slots<kSize + 1>(slots, visit, visit_run<kSize>(slots, s, visit));
  } else {
    for (; s < slots.count; ++s) {
      const int* offset = slots.offsets + slots.groups[s];
      visit(s, slots.members + offset[0], offset[1] - offset[0]);
    }
  }
}

HUBMODEL_ENTRY double logits(const double* a, int n, double* logit,
                             int* certain) {
  const Pack one = splat(1);
  Pack log_absent = splat(0);
  Pack ones = splat(0);
  for (int first = 0; first < n; first += kFactors * kLanes) {
    const int last = std::min(n, first + kFactors * kLanes);
    Pack absent = one;
    for (int j = first; j < last; j += kLanes) {
      const Pack p = load_until(a, j, n, 0);
      const Pack q = if_less(p, one, one - p, one);
      ones += if_less(p, one, splat(0), one);
      absent *= q;
      store_until(logit, j, n, log_of(p / q));
    }
    log_absent += log_of(absent);
  }
  *certain = static_cast<int>(sum_of(ones));
  return sum_of(log_absent);
}

struct MemberSum {
  const double* value;
  double base;
  double* score;

  HUBMODEL_INLINE void operator()(int s, const int* member, int size) const {
    double sum = base;
    int i = 0;
    if (size > kSmall) {
      Pack even = splat(0);
      Pack odd = splat(0);
      for (; i + 2 * kLanes <= size; i += 2 * kLanes) {
        even += gather(value, member + i);
        odd += gather(value, member + i + kLanes);
      }
      sum += sum_of(even + odd);
    }
#pragma GCC unroll 8
    for (; i < size; ++i) sum += value[member[i]];
    score[s] = sum;
  }
};

HUBMODEL_ENTRY void sum_members(const Slots& slots, const double* value,
                                double base, double* score) {
  MemberSum visit{value, base, score};
  visit_slots(slots, visit);
}

HUBMODEL_ENTRY void expand_row(int n, LeftOutRow* row) {
  // No share exceeds 1 or the size. Below the limit v x odds <= 0.1, so the
  // series is exact to 1e-10 a node.
  const double share = std::min(1.0, row->size);
  const double limit = 1 / (1 + 10 * share / (row->total - share));
  const Pack one = splat(1);
  Pack log_absent = splat(0);
  Pack tight = splat(0);
  Pack moments[LeftOutRow::kTerms];
  for (Pack& moment : moments) moment = splat(0);
  for (int first = 0; first < n; first += kFactors * kLanes) {
    const int last = std::min(n, first + kFactors * kLanes);
    Pack absent = one;
    for (int j = first; j < last; j += kLanes) {
      const Pack mean = load_until(row->mean, j, n, 0);
      const Pack loose = if_less(mean, splat(limit), mean, splat(0));
      tight += mean - loose;
      absent *= one - loose;
      const Pack odds = loose / (one - loose);
      Pack power = odds;
#pragma GCC unroll 8
      for (Pack& moment : moments) {
        moment += power;
        power *= odds;
      }
    }
    log_absent += log_of(absent);
  }
  row->base = sum_of(log_absent);
  for (int p = 0; p < LeftOutRow::kTerms; ++p) {
    row->series[p] = -sum_of(moments[p]) / (p + 1);
  }
  row->tight.clear();
  if (sum_of(tight) == 0) return;
  for (int j = 0; j < n; ++j) {
    if (row->mean[j] >= limit) row->tight.push_back(row->mean[j]);
  }
}

// The product over members of (a - u) / (1 - u - a), as ratio x exp(score).
// A denominator can reach the floor only at a tight node, and there it cancels
// against the same floor in left_out().
struct MemberOdds {
  const double* mean;
  const double* h;
  double per_group;
  double* ratio;
  double* score;

  HUBMODEL_INLINE void operator()(int s, const int* member, int size) const {
    const double u = h[s] * per_group;
    const double rest = 1 - u;
    int i = 0;
    score[s] = 0;
    if (size > kSmall) {
      Pack log_odds = splat(0);
      while (i + kLanes <= size) {
        const int last = std::min(size, i + kFactors * kLanes);
        Pack present = splat(1);
        Pack absent = splat(1);
        for (; i + kLanes <= last; i += kLanes) {
          const Pack a = gather(mean, member + i);
          present *= max_of(a - splat(u), splat(kFloor));
          absent *= max_of(splat(rest) - a, splat(kFloor));
        }
        log_odds += log_of(present / absent);
      }
      score[s] = sum_of(log_odds);
    }
    double present = 1;
    double absent = 1;
#pragma GCC unroll 8
    for (; i < size; ++i) {
      present *= max_of(mean[member[i]] - u, kFloor);
      absent *= max_of(rest - mean[member[i]], kFloor);
    }
    ratio[s] = present / absent;
  }
};

HUBMODEL_ENTRY void left_out(const Slots& slots, const LeftOutRow& row,
                             const double* h, double* score) {
  const double per_group = 1 / row.total;
  double ratio[kBatch] = {};
  for (int first = 0; first < slots.count; first += kBatch) {
    const int n = std::min(kBatch, slots.count - first);
    MemberOdds visit{row.mean, h + first, per_group, ratio, score + first};
    visit_slots({slots.groups + first, n, slots.offsets, slots.members}, visit);
    for (int s = 0; s < n; s += kLanes) {
      const Pack share = load_until(h + first, s, n, 0);
      const Pack u = share * splat(per_group);
      const Pack rest = splat(1) - u;
      const Pack v = u / rest;
      Pack sum = splat(0);
#pragma GCC unroll 8
      for (int p = LeftOutRow::kTerms - 1; p >= 0; --p) {
        sum = (sum + splat(row.series[p])) * v;
      }
      Pack product = load_until(ratio, s, n, 1) * (splat(row.size + 1) - share);
      int factors = kSmall;
      for (const double a : row.tight) {
        product *= max_of(rest - splat(a), splat(kFloor)) / rest;
        if (++factors < kFactors) continue;
        sum += log_of(product);
        product = splat(1);
        factors = 0;
      }
      sum += log_of(product) + splat(row.base);
      store_until(score + first, s, n,
                  sum + load_until(score + first, s, n, 0));
    }
  }
}

HUBMODEL_ENTRY void raise_top(const Slots& slots, const double* score,
                              double* top) {
  const int* group = slots.groups;
#pragma GCC unroll 4
  for (int s = 0; s < slots.count; ++s) {
    top[group[s]] = max_of(top[group[s]], score[s]);
  }
}

HUBMODEL_ENTRY void exponentiate(const Slots& slots, const double* score,
                                 const double* top, double* h, double* total) {
  const int* group = slots.groups;
  const int n = slots.count;
  int s = 0;
  for (; s + kLanes <= n; s += kLanes) {
    store(h + s, exp_of(load(score + s) - gather(top, group + s)));
  }
  if (s < n) {
    for (int i = s; i < n; ++i) h[i] = score[i] - top[group[i]];
    store_until(h, s, n, exp_of(load_until(h, s, n, 0)));
  }
#pragma GCC unroll 4
  for (s = 0; s < n; ++s) total[group[s]] += h[s];
}

HUBMODEL_ENTRY double finish_groups(const double* weight, int n, double* top,
                                    double* total) {
  Pack sum = splat(0);
  for (int g = 0; g < n; g += kLanes) {
    // The top slot adds exactly 1, so only an impossible group has less.
    const Pack mass = load_until(total, g, n, 1);
    const Pack loglik = load_until(top, g, n, 0) + log_of(mass);
    store_until(top, g, n, loglik);
    store_until(total, g, n, splat(1) / max_of(mass, splat(1)));
    sum += loglik * load_until(weight, g, n, 0);
  }
  return sum_of(sum);
}

struct MemberCount {
  const int* group;
  const double* weight;
  const double* scale;
  double* h;
  double* count;
  double size;

  HUBMODEL_INLINE void operator()(int s, const int* member, int members) {
    h[s] *= scale[group[s]];
    const double share = h[s] * weight[group[s]];
    size += share;
    if (members > kSmall && share == 0) return;
#pragma GCC unroll 8
    for (int i = 0; i < members; ++i) count[member[i]] += share;
  }
};

// The same for groups that lie far apart, each of which would miss the cache.
struct FarMemberCount {
  MemberCount add;
  Slots slots;

  HUBMODEL_INLINE void operator()(int s, const int* member, int members) {
    constexpr int kAhead = 12;
    if (s + 2 * kAhead < slots.count) {
      const int later = slots.groups[s + 2 * kAhead];
      prefetch(slots.offsets + later);
      prefetch(add.weight + later);
      prefetch(add.scale + later);
      const int* next = slots.offsets + slots.groups[s + kAhead];
      prefetch(slots.members + next[0]);
      prefetch(slots.members + next[1]);
    }
    add(s, member, members);
  }
};

HUBMODEL_ENTRY double add_members(const Slots& slots, const double* weight,
                                  const double* scale, double* h,
                                  double* count) {
  constexpr int kFar = 1 << 15;
  MemberCount visit{slots.groups, weight, scale, h, count, 0};
  if (slots.count > 0 &&
      slots.groups[slots.count - 1] - slots.groups[0] > slots.count + kFar) {
    FarMemberCount far{visit, slots};
    visit_slots(slots, far);
    return far.add.size;
  }
  visit_slots(slots, visit);
  return visit.size;
}

// Stirling's series at x + 6, exact to 1e-11, without the shift's correction:
// lgamma(x) = stirling(x) - log(rising(x)).
HUBMODEL_INLINE Pack stirling(Pack x) {
  const Pack z = x + splat(6);
  const Pack r = splat(1) / z;
  const Pack r2 = r * r;
  Pack tail = splat(1.0 / 1188) * r2 - splat(1.0 / 1680);
  tail = tail * r2 + splat(1.0 / 1260);
  tail = tail * r2 - splat(1.0 / 360);
  tail = tail * r2 + splat(1.0 / 12);
  constexpr double kHalfLogTwoPi = 0.91893853320467274178;
  return (z - splat(0.5)) * log_of(z) - z + splat(kHalfLogTwoPi) + tail * r;
}

// x (x + 1) ... (x + 5)
HUBMODEL_INLINE Pack rising(Pack x) {
  const Pack ends = x * (x + splat(5));
  return ends * (ends + splat(4)) * (ends + splat(6));
}

HUBMODEL_ENTRY double sum_lgamma(const BetaCounts& counts) {
  const auto [alpha, beta, count, size, n] = counts;
  Pack sum = splat(0);
  for (int j = 0; j < n; j += kLanes) {
    // Spare lanes take lgamma(1), which is 0.
    const Pack joined = load_until(count, j, n, 0);
    const Pack missed = splat(size) - load_until(count, j, n, size);
    const Pack x = load_until(alpha, j, n, 1) + joined;
    const Pack y = load_until(beta, j, n, 1) + missed;
    sum += stirling(x) + stirling(y) - log_of(rising(x) * rising(y));
  }
  return sum_of(sum);
}

HUBMODEL_ENTRY double sum_shares(const BetaCounts& counts, double extra) {
  const auto [alpha, beta, count, size, n] = counts;
  Pack sum = splat(0);
  for (int j = 0; j < n; j += kLanes) {
    const Pack joined = load_until(count, j, n, 0);
    const Pack missed = splat(size) - load_until(count, j, n, size);
    const Pack x = load_until(alpha, j, n, 1) + joined + splat(extra);
    const Pack y = load_until(beta, j, n, 1) + missed + splat(extra);
    sum += (joined * y + missed * x) / (x * y);
  }
  return sum_of(sum);
}
