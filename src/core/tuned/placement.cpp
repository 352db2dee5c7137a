#include "placement.h"

#include "../score.h"
#include "../tie_rule.h"
#include "distinct_prototypes.h"

namespace dsom {
namespace {

Best runner_up(const Lattice& lattice, int unit, const std::vector<double>& to_units) {
  const int* graph_distance = lattice.distances(unit);
  Best best;
  for (int u = 0; u < lattice.size(); ++u) {
    if (to_units[u] > best.score || u == unit) continue;
    if (best.candidate == kNone || to_units[u] < best.score ||
        graph_distance[u] < graph_distance[best.candidate]) {
      best = {u, to_units[u]};
    }
  }
  return best;
}

}  // namespace

// New observations can be farther than any in training, where sums are no longer exact. So this
// follows the tie rule step by step, without the short cuts of the epochs' affectation.
Placement place(const Problem& problem, const Panels& panels, const Ids& prototypes,
                const Kernel& kernel) {
  const int n = problem.own().size();
  const int m = problem.units();
  const DistinctPrototypes distinct(prototypes);
  Placement result{Affectation(n), Affectation(n), std::vector<double>(n)};
  PerThread<PanelRows> scratch(problem.threads);
  problem.threads.for_each(panels.size(), 4 * area(n, m), [&](int panel, int t) {
    PanelRows& fetched = scratch.get(t);
    panels.fetch(panel, distinct.observations, fetched);
    std::vector<double> to_units(m);
    std::vector<Ball> tied;
    const Range slots = panels.slots(panel);
    for (int c = 0; c < slots.size(); ++c) {
      for (int u = 0; u < m; ++u) to_units[u] = fetched.rows[distinct.of_unit[u]][c];
      const int slot = slots.begin + c;
      const int unit = nearest_unit(problem.lattice, to_units.data(), tied);
      const Best second = runner_up(problem.lattice, unit, to_units);
      result.nearest.units[slot] = unit;
      result.nearest.distances[slot] = to_units[unit];
      result.runner_up.units[slot] = second.candidate;
      result.runner_up.distances[slot] = second.score;
      result.energies[slot] = score_by_units(kernel, problem.lattice.rings(unit), to_units.data());
    }
  });
  return {panels.by_observation(result.nearest), panels.by_observation(result.runner_up),
          panels.by_observation(result.energies)};
}

}  // namespace dsom
