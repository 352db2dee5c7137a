#include "swaps.h"

#include <numeric>

namespace dsom {
namespace {

// The gains and losses of one panel's candidates.
struct Worth {
  std::vector<double> gains;
  std::vector<double> losses;
  PanelRows fetched;

  void sweep(const Problem& problem, const Panels& panels, int panel, const TwoNearest& nearest,
             const Ids& everyone) {
    gains.assign(kPanel, 0.0);
    losses.assign(area(problem.units(), kRowStride), 0.0);
    const Range all{0, count(everyone)};
    for (int batch = 0; batch < all.pieces(panels.batch()); ++batch) {
      const Range part = all.piece(batch, panels.batch());
      panels.fetch(panel, {everyone.data() + part.begin, everyone.data() + part.end}, fetched);
      for (int i = part.begin; i < part.end; ++i) {
        const double* ahead = fetched.rows[std::min(i + kLookahead, part.end - 1) - part.begin];
        problem.kernels.weigh_swaps({fetched.rows[i - part.begin], problem.weight(i)}, ahead,
                                    nearest.first[i], nearest.second[i], panels.width(panel),
                                    problem.quantum, gains.data(),
                                    &losses[area(nearest.units[i], kRowStride)]);
      }
    }
  }
};

}  // namespace

Proposal propose_swaps(const Problem& problem, const Panels& panels, const TwoNearest& nearest,
                       const Ids& reach) {
  Ids everyone(problem.observations());
  std::iota(everyone.begin(), everyone.end(), 0);
  std::vector<Proposal> best(problem.threads.size(), Proposal(problem.units()));
  PerThread<Worth> scratch(problem.threads);
  const Offset operations = area(problem.observations(), problem.own().size());
  problem.threads.for_each(panels.size(), operations, [&](int panel, int t) {
    Worth& worth = scratch.get(t);
    worth.sweep(problem, panels, panel, nearest, everyone);
    const Range slots = panels.slots(panel);
    for (int u = 0; u < problem.units(); ++u) {
      for (int c = 0; c < slots.size(); ++c) {
        const double change = worth.losses[area(u, kRowStride) + c] - worth.gains[c];
        if (change >= 0) continue;
        const int k = panels.observation(slots.begin + c);
        if (problem.lattice.distances(u)[nearest.units[k]] <= reach[u])
          best[t][u].consider(k, change);
      }
    }
  });
  return merge(best);
}

}  // namespace dsom
