// The kernel, written once over a `Pack` of doubles. portable.cpp and avx2.cpp
// each define Pack, Bits, kLanes, HUBMODEL_INLINE, HUBMODEL_ENTRY and the
// primitives, then include this file inside their own namespace.

// clang-format off
#include "core/kernel/math.h"
#include "core/kernel/body.h"
#include "core/kernel/draws.h"
#include "core/kernel/lifts.h"
// clang-format on

constexpr Kernel kKernel = {
    kName,          logits,        sum_members,   expand_row,  left_out,
    raise_top,      exponentiate,  finish_groups, add_members, sum_lgamma,
    sum_shares,     exponentials,  sum_gains,     sum_pairs,   add_pairs,
    symmetric_sums, add_to_ratios, chances,       shrink_lifts};
