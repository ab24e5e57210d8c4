// The kernel, written once over a `Pack` of doubles. portable.cpp and avx2.cpp
// each define Pack, Bits, kLanes, HUBMODEL_INLINE, HUBMODEL_ENTRY and the
// primitives, and those for floats in the namespace `single`, then include this
// file inside their own namespace.

// clang-format off
#include "core/kernel/math.h"
#include "core/kernel/body.h"
#include "core/kernel/draws.h"
#include "core/kernel/lifts.h"

namespace single {
#include "core/kernel/single.h"
#include "core/kernel/lifts.h"  // NOLINT: once for each precision
#include "core/kernel/tilts.h"

HUBMODEL_ENTRY void shrink_lifts_roughly(const LiftGrid& grid, LiftEntries* row) {
  [[maybe_unused]] const NoSubnormals guard;
  single::shrink_lifts(grid, row);
}
}  // namespace single
// clang-format on

constexpr Kernel kKernel = {kName,
                            logits,
                            sum_members,
                            expand_row,
                            left_out,
                            raise_top,
                            exponentiate,
                            finish_groups,
                            add_members,
                            sum_lgamma,
                            sum_shares,
                            exponentials,
                            multiply,
                            add_times,
                            dot,
                            sum_gains,
                            sum_shared,
                            sum_pairs,
                            add_pairs,
                            symmetric_sums,
                            add_to_ratios,
                            chances,
                            shrink_lifts,
                            single::shrink_lifts_roughly,
                            single::cumulants,
                            single::add_chances};
