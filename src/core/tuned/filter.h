// The representation phase of the tuned engine: filter in single precision, then decide exactly.
#pragma once

#include "../engine.h"
#include "running_sums.h"

namespace dsom {

// The greatest single-precision score, in quanta, that a candidate can have if its exact score is
// at most `score`, for a filter of `terms` terms and a kernel of `rings` values.
float filter_limit(double score, int terms, int rings, const Quantum& quantum);

Proposal filter_and_decide(const Problem& problem, const Panels& panels, const RunningSums& sums,
                           const std::vector<Ids>& teams, const Kernel& kernel,
                           const Ids& prototypes);

}  // namespace dsom
