// The exact score of a candidate. Every scheme decides by these sums, in this order.
#pragma once

#include "groups.h"
#include "lattice.h"
#include "rounding.h"

namespace dsom {

// S = K(0) R(0) + K(1) R(1) + ..., each product rounded before it is added. `ring_sum(r)` gives
// R(r), which is exact in any order. Terms are never negative, so once the sum passes `limit` it
// stays there, and the rest is skipped.
template <class RingSum>
inline double score_by_rings(const Kernel& kernel, RingSum ring_sum, double limit = kInfinity) {
  double score = 0;
  for (int r = 0; r < count(kernel) && score <= limit; ++r) {
    score += rounded_product(kernel[r], ring_sum(r));
  }
  return score;
}

// The same from one value for each unit.
inline double score_by_units(const Kernel& kernel, Rings rings, const double* values,
                             double limit = kInfinity) {
  const auto ring_sum = [&](int r) {
    double sum = 0;
    for (const int u : rings[r]) sum += values[u];
    return sum;
  };
  return score_by_rings(kernel, ring_sum, limit);
}

// A unit with no observation in reach of the kernel keeps its prototype.
inline bool has_observation_in_reach(const Kernel& kernel, const Lattice& lattice, int j,
                                     const Groups& clusters) {
  const IdSpan reach = lattice.ball(j, count(kernel) - 1);
  return std::any_of(reach.begin(), reach.end(), [&](int u) { return clusters[u].size() > 0; });
}

}  // namespace dsom
