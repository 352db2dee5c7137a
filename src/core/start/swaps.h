// What replacing one prototype would do to the total dissimilarity between the observations and
// their nearest prototypes, reassignments included (Schubert and Rousseeuw, 2021).
//
// With d1 and d2 an observation's dissimilarities to its two nearest prototypes, putting candidate
// k in unit u changes the total by loss(u, k) - gain(k), where
//     gain(k)    = sum over all i of max(d1 - d(i, k), 0),
//     loss(u, k) = sum over i in cluster u of min(max(d(i, k) - d1, 0), d2 - d1).
// Both are exact, and one sweep gives them for every pair.
#pragma once

#include "../engine.h"
#include "../tuned/panels.h"

namespace dsom {

// For all N observations.
struct TwoNearest {
  Ids units;
  std::vector<double> first;
  std::vector<double> second;
};

// For each unit u, the own observation whose change is least, among those that lower the total and
// lie within graph distance reach[u] of it.
Proposal propose_swaps(const Problem& problem, const Panels& panels, const TwoNearest& nearest,
                       const Ids& reach);

}  // namespace dsom
