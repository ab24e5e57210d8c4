// The posterior of each lift of a party. See table.h.
//
// With the other entries held, an entry's likelihood is close to a binomial's
// with the same mean and variance. While that is wider than the grid's spacing,
// each bump of the prior is a point. Once it is narrower it is near to normal,
// and integrating over a bump raises it to the power `trust`, which tends to
// 1 / (information x spread^2). So a coarse grid serves counts of any size.

constexpr double kLeast = 1e-13;
// The prior's weight off the grid, where a companion that is hardly ever missed
// has its lift. Both precisions need the same, or their sweeps undo each other.
constexpr double kOffGrid = 1e-10;
// Leaving out so small a count changes no share that matters.
constexpr double kTrifle = 0.01;

// The grid in packs. The spike is its last point.
struct PackedGrid {
  HUBMODEL_INLINE explicit PackedGrid(const LiftGrid& grid)
      : spike(grid.points) {
    for (int i = 0; i <= spike; ++i) {
      lift[i] = splat(i < spike ? grid.lift[i] : 0);
      odds[i] = splat(i < spike ? grid.odds[i] : 1);
      weight[i] = splat(grid.weight[i]);
    }
  }

  int spike;
  Pack lift[LiftGrid::kMostPoints + 1];
  Pack odds[LiftGrid::kMostPoints + 1];
  Pack weight[LiftGrid::kMostPoints + 1];
};

// The chance at each point of the grid, for one pack of entries.
struct GridChances {
  Pack log_odds;  // at no lift
  Pack chance[LiftGrid::kMostPoints + 1];
  Pack surprise[LiftGrid::kMostPoints + 1];  // minus the log chance of absence
};

struct Binomial {
  HUBMODEL_INLINE Binomial(Pack count, Pack trials)
      : count(count), trials(trials) {
    const Pack one = splat(1);
    const Pack missed = trials - count;
    observed = count / max_of(trials, splat(kLeast));
    top = count * log_of(max_of(observed, splat(kLeast))) +
          missed * log_of(max_of(one - observed, splat(kLeast)));
    const Pack sharp =
        splat(LiftGrid::kSpread * LiftGrid::kSpread) * observed * missed;
    trust = one / sqrt_of(sqrt_of(one + (sharp * sharp) * (sharp * sharp)));
  }

  Pack count;
  Pack trials;
  Pack observed;
  Pack top;  // the log-likelihood at its maximum
  Pack trust;
};

struct LiftPosterior {
  const Binomial& data;
  Pack width;  // of a bump's posterior, against its prior
  Pack held;   // the spike's part of the mass
  Pack mass;   // the marginal likelihood over exp(top)
  Pack mean;
};

// With kKeep, `parts` gets each bump's part of the mass, over the width.
template <bool kKeep>
HUBMODEL_INLINE LiftPosterior weigh_grid(const PackedGrid& grid,
                                         const GridChances& at,
                                         const Binomial& data, Pack* parts) {
  const Pack one = splat(1);
  const Pack level = data.count * at.log_odds - data.top;
  const Pack in_bits = data.trust * splat(kBitsPerNat);
  const Pack flat_level = in_bits * level;
  const Pack flat_count = in_bits * data.count;
  const Pack flat_trials = in_bits * data.trials;
  Pack bumps = splat(0);
  Pack chance = splat(0);
  for (int i = 0; i < grid.spike; ++i) {
    const Pack part =
        grid.weight[i] * two_to_the(flat_level + flat_count * grid.lift[i] -
                                    flat_trials * at.surprise[i]);
    if (kKeep) parts[i] = part;
    bumps += part;
    chance += part * at.chance[i];
  }
  const Pack width = sqrt_of(data.trust);
  const Pack held = grid.weight[grid.spike] *
                    two_to_the(splat(kBitsPerNat) *
                               (level - data.trials * at.surprise[grid.spike]));
  // Counts far off the grid speak for themselves.
  const Pack floor = splat(kOffGrid);
  const Pack mass = width * bumps + held + floor;
  const Pack sum = width * (data.trust * chance +
                            (one - data.trust) * data.observed * bumps) +
                   held * at.chance[grid.spike] +
                   floor * ((data.count + splat(0.5)) / (data.trials + one));
  return {data, width, held, mass,
          min_of(max_of(sum / mass, splat(kLeast)), splat(kNearOne))};
}

HUBMODEL_INLINE Pack log_marginal(const LiftPosterior& posterior) {
  return posterior.data.top + log_of(posterior.mass);
}

// The posterior mean chance within one bump.
HUBMODEL_INLINE Pack bump_mean(const GridChances& at, const Binomial& data,
                               int i) {
  return data.trust * at.chance[i] + (splat(1) - data.trust) * data.observed;
}

HUBMODEL_INLINE Pack chance_variance(int spike, const GridChances& at,
                                     const LiftPosterior& all,
                                     const Pack* parts) {
  const Pack within =
      (splat(1) - all.data.trust) / (all.data.trials + splat(1));
  Pack sum = splat(0);
  for (int i = 0; i < spike; ++i) {
    const Pack mean = bump_mean(at, all.data, i);
    sum += parts[i] * ((mean - all.mean) * (mean - all.mean) +
                       within * (mean - mean * mean));
  }
  const Pack off = at.chance[spike] - all.mean;
  return (all.width * sum + all.held * off * off) / all.mass;
}

// The posterior probability that the lift is kMemberLift or more. A logistic
// curve stands in for the normal tail within each bump, and off the grid.
HUBMODEL_INLINE Pack doubled(int spike, const GridChances& at,
                             const LiftPosterior& all, const Pack* parts) {
  const Pack one = splat(1);
  const Pack sharpness = splat(1.7 / LiftGrid::kSpread) / all.width;
  const Pack bar = at.log_odds + log_of(splat(LiftGrid::kMemberLift));
  Pack sum = splat(0);
  for (int i = 0; i <= spike; ++i) {
    const bool off_grid = i == spike;
    const Pack mean =
        min_of(max_of(off_grid ? all.data.observed : bump_mean(at, all.data, i),
                      splat(kLeast)),
               splat(kNearOne));
    const Pack behind = sharpness * (bar - log_of(mean / (one - mean)));
    sum += (off_grid ? splat(kOffGrid) : all.width * parts[i]) /
           (one + exp_of(min_of(behind, splat(80))));
  }
  return min_of(sum / all.mass, one);
}

// The steps that need no grid come first, and together: each is a long chain of
// divisions and roots, and the processor can work on several at once.
HUBMODEL_ENTRY void shrink_lifts(const LiftGrid& prior, LiftEntries* party) {
  const Pack zero = splat(0);
  const Pack one = splat(1);
  const Pack least = splat(kLeast);
  const PackedGrid grid(prior);
  const int spike = grid.spike;
  Pack shared = zero, optimism = zero, gradient = zero, curvature = zero,
       information = zero;
  Pack rise[LiftGrid::kMostPoints + 1];
  Pack fall[LiftGrid::kMostPoints + 1];
  Pack parts[LiftGrid::kMostPoints + 1];
  for (int i = 0; party->pull && i <= spike; ++i) rise[i] = fall[i] = zero;
  GridChances at;
  for (int j = party->first; j < party->entries; j += kLanes) {
    const Pack copies = load(party->copies + j);
    const Pack count = load(party->count + j);
    // A trace of an average group keeps an entry with no exposure finite.
    const Pack expected = load(party->expected + j) + splat(1e-14);
    const Pack trials = max_of(
        count, expected * expected / (load(party->squared + j) + splat(1e-17)));
    const Pack now = min_of(expected / trials, splat(kNearOne));
    const Pack odds_now = now / (one - now);
    const Pack odds = odds_now / load(party->odds + j);
    // Leave out a typical share of a group that holds the node, or lacks it.
    const Pack share =
        min_of(load(party->squares + j) / max_of(count, least), count);
    const Pack missed = trials - count;
    const Pack exposure =
        min_of(missed / max_of(splat(party->size) - count, least), one);
    const Pack gap = min_of(missed, splat(party->softness) * exposure);
    const Binomial seen(count, trials);
    const Binomial but_a_miss(count, trials - gap);
    const Binomial but_a_hit(count - share, trials - share);

    at.log_odds = log_of(odds);
    for (int i = 0; i <= spike; ++i) {
      const Pack raised = odds * grid.odds[i];
      at.chance[i] = raised / (one + raised);
      at.surprise[i] = log_one_plus(raised);
    }
    const LiftPosterior all = weigh_grid<true>(grid, at, seen, parts);
    const LiftPosterior rest = weigh_grid<false>(grid, at, but_a_miss, nullptr);
    const Pack whole = party->price ? log_marginal(all) : zero;
    Pack slope = zero, excess = zero;
    if (sum_of(count) > (party->price ? 1e-7 : kTrifle)) {
      const LiftPosterior less =
          weigh_grid<false>(grid, at, but_a_hit, nullptr);
      slope = log_of(all.mean / less.mean) / max_of(share, splat(1e-7));
      if (party->price) {
        excess =
            count / max_of(share, splat(1e-9)) * (whole - log_marginal(less));
      }
    }
    const Pack spread = all.mean * (one - all.mean);
    const Pack variance =
        min_of(chance_variance(spike, at, all, parts), spread);
    if (party->pull) {
      const Pack scale = all.width / all.mass;
      parts[spike] = all.held / all.width;
      for (int i = 0; i <= spike; ++i) {
        const Pack change = copies * (parts[i] * scale - grid.weight[i]);
        rise[i] += max_of(change, zero);
        fall[i] -= min_of(change, zero);
      }
    }
    if (party->follows)
      store(party->follows + j, doubled(spike, at, all, parts));

    const Pack learnt = min_of(trials * variance / spread, one);
    store(party->step + j, log_of(all.mean / ((one - all.mean) * odds_now)));
    store(party->learnt + j, learnt);
    store(party->fitted + j, trials * all.mean);
    gradient += copies * (count - trials * all.mean);
    information += copies * trials * spread;
    curvature += copies * trials * spread * (one - learnt);

    const Pack rise_without = max_of(rest.mean - all.mean, zero);
    const Pack absent_slope = exposure *
                              log_one_plus(rise_without / (one - rest.mean)) /
                              max_of(gap, splat(1e-7));
    shared += copies * absent_slope;
    store(party->slope + j, max_of(slope, zero) - absent_slope);
    if (party->price) {
      excess +=
          missed / max_of(gap, splat(1e-9)) * (whole - log_marginal(rest));
      optimism += copies * (excess - whole);
    }
  }
  party->shared_slope += sum_of(shared);
  party->optimism += sum_of(optimism);
  party->gradient += sum_of(gradient);
  party->curvature += sum_of(curvature);
  party->information += sum_of(information);
  for (int i = 0; party->pull && i <= spike; ++i) {
    party->pull->rise[i] += sum_of(rise[i]);
    party->pull->fall[i] += sum_of(fall[i]);
  }
}
