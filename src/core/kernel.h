// The inner loops of the E-step, on raw arrays.
#ifndef HUBMODEL_CORE_KERNEL_H_
#define HUBMODEL_CORE_KERNEL_H_

#include <vector>

// MinGW does not keep the stack aligned for AVX registers.
#if defined(__x86_64__) && defined(__GNUC__) && !defined(_WIN32)
#define HUBMODEL_HAS_AVX2
#endif

namespace hubmodel {

// Posteriors below exp() of this are 0: subnormal numbers would be slow.
constexpr double kLogOfZero = -600;

// A slot pairs a group with a component that can have formed it. These are
// slots of one component. Groups are numbered by size, and `groups` ascends.
struct Slots {
  const int* groups;
  int count;
  const int* offsets;  // group g holds members[offsets[g] .. offsets[g + 1])
  const int* members;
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
};

// std::lgamma writes a global variable, so threads cannot use it.
inline double log_gamma(const Kernel& kernel, double x) {
  const double zero = 0;
  const double one = 1;
  return kernel.sum_lgamma({&x, &one, &zero, 0, 1});
}

const Kernel& portable_kernel();
// AVX2 where the processor has it, else the portable kernel.
const Kernel& fastest_kernel();

}  // namespace hubmodel

#endif  // HUBMODEL_CORE_KERNEL_H_
