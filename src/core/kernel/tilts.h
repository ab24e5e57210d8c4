// The loops of chance/tilts.h. See table.h.

HUBMODEL_ENTRY void cumulants(const Tilted& nodes, Cumulants* out) {
  [[maybe_unused]] const NoSubnormals guard;
  const Pack one = splat(1);
  const Pack tilt = splat(nodes.tilt);
  Pack log_total = {}, mean = {}, variance = {}, skew = {}, peak = {};
  for (int j = 0; j < nodes.entries; j += kLanes) {
    const Pack odds = load(nodes.weight + j) * tilt;
    const Pack copies = load(nodes.copies + j);
    const Pack absent = one / (one + odds);
    const Pack chance = odds * absent;
    const Pack spread = copies * chance * absent;
    log_total += copies * log_one_plus(odds);
    mean += copies * chance;
    variance += spread;
    skew += spread * (absent - chance);
    peak += spread * chance * absent;
  }
  *out = {sum_of(log_total), sum_of(mean), sum_of(variance), sum_of(skew),
          sum_of(variance) - 6 * sum_of(peak)};
}

// Hajek's (1964) correction takes each chance to that in draws of one size.
HUBMODEL_ENTRY void add_chances(const Tilted& nodes, const Cumulants& at,
                                double draws, double excess, double* expected,
                                double* squared) {
  [[maybe_unused]] const NoSubnormals guard;
  const Pack one = splat(1);
  const Pack tilt = splat(nodes.tilt);
  const Pack usual = splat((1 - at.third / at.variance) / 2);
  for (int j = 0; j < nodes.entries; j += kLanes) {
    const Pack odds = load(nodes.weight + j) * tilt;
    const Pack absent = one / (one + odds);
    const Pack chance = odds * absent;
    const Pack slope = chance * absent * splat(1 / at.variance);
    const Pack fixed = chance + slope * (chance - usual);
    const Pack more = splat(excess) * slope;
    const Pack sum = splat(draws) * fixed + more;
    store(expected + j, load(expected + j) + sum);
    store(squared + j, load(squared + j) + fixed * (sum + more));
  }
}
