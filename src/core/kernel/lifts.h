// The posterior of each lift in a row. See table.h.
//
// With the other entries held, an entry's likelihood is close to a binomial's
// with the same mean and variance. While that is wider than the grid's spacing,
// each bump of the prior is a point. Once it is narrower it is near to normal,
// and integrating over a bump raises it to the power `trust`, which tends to
// 1 / (information x spread^2). So a coarse grid serves counts of any size.

constexpr double kLeast = 1e-13;
// Leaving out so small a count changes no share that matters.
constexpr double kTrifle = 0.01;

// The chance at each point of the grid, for one pack of entries.
struct GridChances {
  Pack log_odds;  // at no lift
  Pack chance[LiftGrid::kMostPoints + 1];
  Pack log_absent[LiftGrid::kMostPoints + 1];
};

struct LiftPosterior {
  Pack top;   // the log-likelihood at its maximum
  Pack mass;  // the marginal likelihood over exp(top)
  Pack trust;
  Pack observed;
  Pack mean;
  Pack part[LiftGrid::kMostPoints + 1];  // of the mass
};

HUBMODEL_INLINE void weigh_grid(const LiftGrid& grid, const GridChances& at,
                                Pack count, Pack trials, LiftPosterior* out) {
  const Pack one = splat(1);
  const Pack observed = count / max_of(trials, splat(kLeast));
  const Pack missed = trials - count;
  const Pack top = count * log_of(max_of(observed, splat(kLeast))) +
                   missed * log_of(max_of(one - observed, splat(kLeast)));
  const Pack sharp =
      splat(LiftGrid::kSpread * LiftGrid::kSpread) * observed * missed;
  const Pack trust =
      one / sqrt_of(sqrt_of(one + (sharp * sharp) * (sharp * sharp)));
  const Pack level = count * at.log_odds - top;
  const Pack width = sqrt_of(trust);
  const Pack flat_level = trust * level;
  const Pack flat_count = trust * count;
  const Pack flat_trials = trust * trials;
  Pack bumps = splat(0);
  Pack chance = splat(0);
  const int spike = grid.points;
  for (int i = 0; i < spike; ++i) {
    const Pack part = splat(grid.weight[i]) * width *
                      rough_exp(flat_level + flat_count * splat(grid.lift[i]) +
                                flat_trials * at.log_absent[i]);
    out->part[i] = part;
    bumps += part;
    chance += part * at.chance[i];
  }
  const Pack held = splat(grid.weight[spike]) *
                    rough_exp(level + trials * at.log_absent[spike]);
  // Counts far off the grid speak for themselves.
  const Pack floor = splat(kLeastMass);
  out->part[spike] = held;
  out->top = top;
  out->trust = trust;
  out->observed = observed;
  out->mass = bumps + held + floor;
  const Pack mean = (trust * chance + (one - trust) * observed * bumps +
                     held * at.chance[spike] +
                     floor * (count + splat(0.5)) / (trials + one)) /
                    out->mass;
  out->mean = min_of(max_of(mean, splat(kLeast)), splat(kNearOne));
}

HUBMODEL_INLINE Pack log_marginal(const LiftPosterior& posterior) {
  return posterior.top + log_of(posterior.mass);
}

// The posterior mean chance within one bump.
HUBMODEL_INLINE Pack bump_mean(const GridChances& at, const LiftPosterior& all,
                               int i) {
  return all.trust * at.chance[i] + (splat(1) - all.trust) * all.observed;
}

HUBMODEL_INLINE Pack chance_variance(const LiftGrid& grid,
                                     const GridChances& at,
                                     const LiftPosterior& all, Pack trials) {
  const Pack within = (splat(1) - all.trust) / (trials + splat(1));
  const Pack off = at.chance[grid.points] - all.mean;
  Pack sum = all.part[grid.points] * off * off;
  for (int i = 0; i < grid.points; ++i) {
    const Pack mean = bump_mean(at, all, i);
    sum += all.part[i] * ((mean - all.mean) * (mean - all.mean) +
                          within * mean * (splat(1) - mean));
  }
  return sum / all.mass;
}

// A logistic curve stands in for the normal tail within each bump.
HUBMODEL_INLINE Pack doubled(const LiftGrid& grid, const GridChances& at,
                             const LiftPosterior& all) {
  const Pack one = splat(1);
  const Pack sharpness = splat(1.7 / LiftGrid::kSpread) / sqrt_of(all.trust);
  const Pack bar = at.log_odds + log_of(splat(LiftGrid::kMemberLift));
  Pack sum = splat(0);
  for (int i = 0; i < grid.points; ++i) {
    const Pack mean = min_of(bump_mean(at, all, i), splat(kNearOne));
    const Pack behind = sharpness * (bar - log_of(mean / (one - mean)));
    sum += all.part[i] / (one + exp_of(min_of(behind, splat(80))));
  }
  return min_of(sum / all.mass, one);
}

HUBMODEL_ENTRY void shrink_lifts(const LiftGrid& grid, LiftRow* row) {
  const Pack zero = splat(0);
  const Pack one = splat(1);
  const Pack least = splat(kLeast);
  const int spike = grid.points;
  Pack shared = zero, optimism = zero, gradient = zero, curvature = zero,
       information = zero, freedom = zero;
  Pack rise[LiftGrid::kMostPoints + 1];
  Pack fall[LiftGrid::kMostPoints + 1];
  for (int i = 0; i <= spike; ++i) rise[i] = fall[i] = zero;
  GridChances at;
  LiftPosterior all;
  LiftPosterior rest;
  for (int j = 0; j < row->entries; j += kLanes) {
    const Pack copies = load(row->copies + j);
    const Pack count = load(row->count + j);
    // A trace of an average group keeps an entry with no exposure finite.
    const Pack expected = load(row->expected + j) + splat(1e-14);
    const Pack trials = max_of(
        count, expected * expected / (load(row->squared + j) + splat(1e-17)));
    const Pack now = min_of(expected / trials, splat(kNearOne));
    const Pack odds_now = now / (one - now);
    const Pack odds = odds_now * exp_of(zero - load(row->lift + j));
    at.log_odds = log_of(odds);
    for (int i = 0; i <= spike; ++i) {
      const Pack raised = i < spike ? odds * splat(grid.odds[i]) : odds;
      const Pack absent = one / (one + raised);
      at.chance[i] = raised * absent;
      at.log_absent[i] = zero - log_one_plus(raised);
    }
    weigh_grid(grid, at, count, trials, &all);
    const Pack spread = all.mean * (one - all.mean);
    const Pack variance =
        min_of(chance_variance(grid, at, all, trials), spread);
    const Pack learnt = min_of(trials * variance / spread, one);
    store(row->step + j, log_of(all.mean / ((one - all.mean) * odds_now)));
    store(row->learnt + j, learnt);
    store(row->fitted + j, trials * all.mean);
    freedom += copies * learnt;
    gradient += copies * (count - trials * all.mean);
    information += copies * trials * spread;
    curvature += copies * trials * spread * (one - learnt);
    if (row->follows) store(row->follows + j, doubled(grid, at, all));

    // Leave out a typical share of a group that holds the node, or lacks it.
    const Pack share =
        min_of(load(row->squares + j) / max_of(count, least), count);
    const Pack missed = trials - count;
    const Pack exposure =
        min_of(missed / max_of(splat(row->size) - count, least), one);
    const Pack gap = min_of(missed, splat(row->softness) * exposure);
    weigh_grid(grid, at, count, trials - gap, &rest);
    const Pack rise_without = max_of(rest.mean - all.mean, zero);
    const Pack absent_slope = exposure *
                              log_one_plus(rise_without / (one - rest.mean)) /
                              max_of(gap, splat(1e-7));
    shared += copies * absent_slope;
    Pack whole = zero, excess = zero;
    if (row->price) {
      whole = log_marginal(all);
      excess =
          missed / max_of(gap, splat(1e-9)) * (whole - log_marginal(rest)) -
          whole;
    }
    Pack slope = zero;
    if (sum_of(count) > (row->price ? 1e-7 : kTrifle)) {
      weigh_grid(grid, at, count - share, trials - share, &rest);
      slope = log_of(all.mean / rest.mean) / max_of(share, splat(1e-7));
      if (row->price) {
        excess +=
            count / max_of(share, splat(1e-9)) * (whole - log_marginal(rest));
      }
    }
    store(row->slope + j, max_of(slope, zero) - absent_slope);
    optimism += copies * excess;
    const Pack scale = one / all.mass;
    for (int i = 0; row->pull && i <= spike; ++i) {
      const Pack change =
          copies * (all.part[i] * scale - splat(grid.weight[i]));
      rise[i] += max_of(change, zero);
      fall[i] -= min_of(change, zero);
    }
  }
  row->shared_slope = sum_of(shared);
  row->optimism = sum_of(optimism);
  row->freedom = sum_of(freedom);
  row->gradient = sum_of(gradient);
  row->curvature = sum_of(curvature);
  row->information = sum_of(information);
  for (int i = 0; row->pull && i <= spike; ++i) {
    row->pull->rise[i] += sum_of(rise[i]);
    row->pull->fall[i] += sum_of(fall[i]);
  }
}
