#include "../score.h"
#include "schemes.h"

namespace dsom {

// Scheme 1, lines 9 to 21, without the paper's slip of counting u = 1 twice.
Proposal full_search(const Problem& problem, const PartialSums& sums, const Kernel& kernel) {
  const Range own = problem.own();
  const int m = problem.units();
  Proposal proposal(m);
  problem.threads.for_each(m, area(m, m) * own.size(), [&](int j, int) {
    const Rings rings = problem.lattice.rings(j);
    Best best;
    for (int k = own.begin; k < own.end; ++k) {
      if (problem.proposes(k))
        best.consider(k, score_by_units(kernel, rings, sums.of_candidate(k)));
    }
    proposal[j] = best;
  });
  return proposal;
}

}  // namespace dsom
