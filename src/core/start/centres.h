// The last affectation of a relational SOM, and the one of predict(): the rule of relational.h, in
// double precision and with no cluster left out.
#pragma once

#include "../tuned/placement.h"
#include "../tuned/running_sums.h"

namespace dsom {

// For each unit, the half sum over B, in the dissimilarities' own unit; minus infinity if the
// kernel reaches no cluster. `between` is the sum of all shards' shares.
std::vector<double> centre_spreads(const Problem& problem, const RunningSums& sums,
                                   const Kernel& kernel, const double* between);

// Units are those of the nearest centres, the lowest on a tie. Distances are to their `prototypes`.
Placement place_at_centres(const Problem& problem, const Panels& panels, const RunningSums& sums,
                           const Kernel& kernel, const std::vector<double>& spreads,
                           const Ids& prototypes);

}  // namespace dsom
