// The paper's three schemes for the representation phase.
#pragma once

#include "../engine.h"
#include "partial_sums.h"

namespace dsom {

// Section 2.2: every score straight from the dissimilarities, in O(N^2 M).
Proposal brute_force(const Problem& problem, const Matrix& matrix, const Ids& clustering,
                     const Kernel& kernel);

// Scheme 1: every score from the partial sums, in O(N M^2).
Proposal full_search(const Problem& problem, const PartialSums& sums, const Kernel& kernel);

// Scheme 2: likely candidates first, and each score only until it passes the best.
Proposal early_stopping(const Problem& problem, const PartialSums& sums, const Groups& clusters,
                        const Kernel& kernel, const Ids& prototypes);

}  // namespace dsom
