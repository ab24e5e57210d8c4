// The inner loops of the E-step, on raw arrays.
#ifndef HUBMODEL_CORE_KERNEL_KERNEL_H_
#define HUBMODEL_CORE_KERNEL_KERNEL_H_

#include <algorithm>
#include <vector>

// MinGW does not keep the stack aligned for AVX registers.
#if defined(__x86_64__) && defined(__GNUC__) && !defined(_WIN32)
#define HUBMODEL_HAS_AVX2
#endif

namespace hubmodel {

// Posteriors below exp() of this are 0: subnormal numbers would be slow.
constexpr double kLogOfZero = -600;
// Finite, so that an impossible score minus it is -Inf and not NaN.
constexpr double kNoScore = -1e300;
// Given sizes, a large group with a share below this is not counted.
constexpr double kNoShare = 1e-9;

// A slot pairs a group with a component that can have formed it. These are
// slots of one component. Groups are numbered by size, and `groups` ascends.
struct Slots {
  const int* groups;
  int count;
  const int* offsets;  // group g holds members[offsets[g] .. offsets[g + 1])
  const int* members;

  // The number of slots before that group.
  int place(int group) const {
    return static_cast<int>(std::lower_bound(groups, groups + count, group) -
                            groups);
  }
};

// What the leave-one-out score needs to know about one component. Taking out
// a share h of a group turns a mean a into (a - u g) / (1 - u), u = h / total.
struct LeftOutRow {
  static constexpr int kTerms = 8;
  const double* mean = nullptr;
  double size = 0;   // groups credited to the component
  double total = 0;  // size + prior strength
  double base = 0;
  // The sum of log(1 - v odds) over all nodes, as a series in v = u / (1 - u)
  double series[kTerms] = {};
  // Means so near 1 that the series converges slowly; taken one by one.
  std::vector<double> tight;
};

// Of `size` groups, count[j] held node j, whose prior is Beta(alpha, beta).
struct BetaCounts {
  const double* alpha;
  const double* beta;
  const double* count;
  double size;
  int nodes;
};

// The prior on the log of a lift: a spike at 0, and normal bumps on a grid.
struct LiftGrid {
  static constexpr int kMostPoints = 24;
  static constexpr double kSpread = 0.5;  // the standard deviation of a bump
  static constexpr double kMemberLift = 2;
  int points = 0;
  double lift[kMostPoints] = {};
  double odds[kMostPoints] = {};        // exp(lift)
  double weight[kMostPoints + 1] = {};  // the spike follows the last point
};

// How far the posteriors of a party's entries lie above and below each weight.
struct GridPull {
  double rise[LiftGrid::kMostPoints + 1] = {};
  double fall[LiftGrid::kMostPoints + 1] = {};
};

// Arrays of entries are padded to a multiple of this.
constexpr int kWidest = 8;
inline int padded(int entries) {
  return (entries + kWidest - 1) / kWidest * kWidest;
}

// One party's entries. Sums run over its groups, weighted by their shares.
struct LiftEntries {
  int entries;
  double size;             // the groups with a member besides the hub
  double softness;         // their mean share
  const double* count;     // those that hold the node
  const double* squares;   // the same, weighted by the share twice
  const double* expected;  // the sum of the node's chances at the present lifts
  const double* squared;   // and of their squares
  const double* copies;    // the nodes that the entry stands for
  const double* odds;      // the present lift, as a factor

  double* step;     // takes the lift to the posterior mean chance
  double* learnt;   // the share of that mean that comes from the data
  double* fitted;   // the expected count after the step
  double* slope;    // a member's loss in score, for each share left out
  double* follows;  // if not null: the probability that the odds are doubled
  GridPull* pull;   // if not null, it is added to
  bool price;       // whether to set `optimism`

  int first = 0;  // the entries before this are left alone
  // These are added to.
  double shared_slope = 0;  // the loss of a group with no members
  double optimism = 0;
  // Of the marginal likelihood, in a shift of all prior means together.
  double gradient = 0;
  double curvature = 0;
  double information = 0;
};

// Draws of 0 to `most` nodes with odds `weight`. ratio[r] = e[r] / e[r - 1],
// for the elementary symmetric sums e, is known up to `known`.
struct Draws {
  const double* weight;
  int entries;
  const double* ratio;
  const double* inverse;  // of each ratio
  int known;
  double beyond;         // the ratio half a size past `known`
  const double* groups;  // how many draws have each size
  int most;
};

// Nodes that join on their own, at odds of tilt x weight.
struct Tilted {
  const double* weight;
  const double* copies;  // the nodes that each entry stands for
  int entries;
  double tilt;
};

// Of the number that join.
struct Cumulants {
  double log_total = 0;  // the sum of log(1 + odds)
  double mean = 0;
  double variance = 0;
  double third = 0;
  double fourth = 0;
};

struct Kernel {
  const char* name;

  // Writes logit(a), or 0 where a is 1. Returns the sum of log(1 - a) over the
  // other entries, and counts the ones in `certain`.
  double (*logits)(const double* a, int n, double* logit, int* certain);
  // score = base + the sum of `value` over the group's members
  void (*sum_members)(const Slots& slots, const double* value, double base,
                      double* score);
  // Fills `base`, `series` and `tight` from the other fields.
  void (*expand_row)(int n, LeftOutRow* row);
  // Log of (size - h + 1) x P(group), with the share h left out of the counts.
  void (*left_out)(const Slots& slots, const LeftOutRow& row, const double* h,
                   double* score);

  // A softmax over each group's slots, in three steps.
  void (*raise_top)(const Slots& slots, const double* score, double* top);
  void (*exponentiate)(const Slots& slots, const double* score,
                       const double* top, double* h, double* total);
  // Turns `top` into log-likelihoods and inverts `total`. Returns their sum.
  double (*finish_groups)(const double* weight, int n, double* top,
                          double* total);

  // Scales h into posteriors and adds weight x h to the count of each member.
  // Returns the sum of weight x h, added in the same order as every count, so
  // that no count exceeds it.
  double (*add_members)(const Slots& slots, const double* weight,
                        const double* scale, double* h, double* count);

  // The sum over j of lgamma(alpha + count) + lgamma(beta + size - count).
  double (*sum_lgamma)(const BetaCounts& counts);
  // The sum over j of count / (alpha + count + extra), and the same for beta
  // and size - count.
  double (*sum_shares)(const BetaCounts& counts, double extra);

  void (*exponentials)(const double* x, int n, double* result);
  void (*multiply)(const double* x, const double* y, int n, double* result);
  void (*add_times)(double times, const double* x, int n, double* sum);
  double (*dot)(const double* x, const double* y, int n);
  // The sum over slots of the group's weight x log(1 + exp(score - rival)).
  double (*sum_gains)(const Slots& slots, const double* weight,
                      const double* score, const double* rival);
  // The sum over slots of the group's weight x h x (score - log(h)).
  double (*sum_shared)(const Slots& slots, const double* weight,
                       const double* score, const double* h);
  // `pair` has two numbers a node. score = sum of firsts - h x sum of seconds
  void (*sum_pairs)(const Slots& slots, const double* pair, const double* h,
                    double* score);
  // Adds weight x h and weight x h x h to the pair of each member.
  void (*add_pairs)(const Slots& slots, const double* weight, const double* h,
                    double* pair);
  // The elementary symmetric sums 0 .. most of scale x weight. `work` holds
  // (kWidest + 2) x (most + kWidest + 1) numbers.
  void (*symmetric_sums)(const double* weight, int n, double scale, int most,
                         double* work, double* sums);
  // ratio[1 .. most] (see Draws), once a node of that weight is added.
  void (*add_to_ratios)(const double* ratio, int most, double weight,
                        double* result);
  // Sums each node's chance of being drawn, and its square, over the draws.
  void (*chances)(const Draws& draws, double* expected, double* squared);
  void (*shrink_lifts)(const LiftGrid& grid, LiftEntries* party);

  // These work in single precision.
  void (*shrink_lifts_roughly)(const LiftGrid& grid, LiftEntries* party);
  void (*cumulants)(const Tilted& nodes, Cumulants* out);
  // Adds `draws` times each node's chance in draws of the mean size, and
  // `excess` times its slope in the size. The same for the squares.
  void (*add_chances)(const Tilted& nodes, const Cumulants& at, double draws,
                      double excess, double* expected, double* squared);
};

const Kernel& portable_kernel();
// AVX2 where the processor has it, else the portable kernel.
const Kernel& fastest_kernel();

}  // namespace hubmodel

#endif  // HUBMODEL_CORE_KERNEL_KERNEL_H_
