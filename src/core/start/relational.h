// An epoch of the batch relational SOM (Hammer and Hasenfuss, 2007), from the partial sums.
//
// A unit's centre is a mixture of observations: each one in cluster u weighs
//     a(j, u) = K(g(j, u)) / sum over v of K(g(j, v)) mass(v).
// With A(j, k) = sum over u of a(j, u) D(u, k), observation k goes to the unit with the least
//     A(j, k) - (1/2) sum over u and v of a(j, u) a(j, v) B(u, v),
// where B(u, v) is the sum of w(k) D(u, k) over the observations k of cluster v.
//
// It runs in single precision, with every product rounded and every sum in the order of the units,
// so that it too is the same for any instruction set, thread count and split into shards.
#pragma once

#include "../engine.h"
#include "../tuned/running_sums.h"

namespace dsom {

// B is counted in this many quanta: a power of two above the total mass, since a D(u, k) is at most
// 2^53 quanta. The factor 2 leaves room for rounding each term up.
double between_unit(const Problem& problem);

// This shard's share of B, M x M, in units so coarse that the shares add up exactly in any order.
std::vector<double> between_clusters(const Problem& problem, const Panels& panels,
                                     const RunningSums& sums);

// The unit of each own observation. `between` is the sum of all shards' shares. A cluster is
// left out of a centre if it weighs less than `least_share` of the heaviest.
Ids affect_relational(const Problem& problem, const Panels& panels, const RunningSums& sums,
                      const std::vector<Ids>& teams, const Kernel& kernel, const double* between,
                      double least_share);

}  // namespace dsom
