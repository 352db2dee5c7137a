#include "../score.h"
#include "schemes.h"

namespace dsom {

// Scheme 2. The paper's line 19 moves the prototype to the front of its cluster so that it is
// tried first in the next epoch; here it is simply tried first. Ties go to the lowest candidate,
// where the paper's would go to the first one visited.
Proposal early_stopping(const Problem& problem, const PartialSums& sums, const Groups& clusters,
                        const Kernel& kernel, const Ids& prototypes) {
  const Lattice& lattice = problem.lattice;
  const Range own = problem.own();
  const int m = problem.units();
  Proposal proposal(m);
  problem.threads.for_each(m, area(m, m) * own.size(), [&](int j, int) {
    const Rings rings = lattice.rings(j);
    Best best;
    const auto consider = [&](int k) {
      if (!problem.proposes(k)) return;
      best.consider(k, score_by_units(kernel, rings, sums.of_candidate(k), best.score));
    };
    consider(prototypes[j]);
    for (const int u : lattice.ball(j, lattice.diameter())) {
      for (const int k : clusters[u]) consider(k);
    }
    proposal[j] = best;
  });
  return proposal;
}

}  // namespace dsom
