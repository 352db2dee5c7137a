#include "placement.h"

#include "../score.h"
#include "../tie_rule.h"
#include "distinct_prototypes.h"

namespace dsom {
namespace {

struct RunnerUp {
  Best best;
  int tied = 0;   // units at that dissimilarity,
  int steps = 0;  // the sum of their graph distances,
  int apart = 0;  // and how many are not neighbours
};

RunnerUp runner_up(const Lattice& lattice, int unit, const std::vector<double>& to_units) {
  const int* graph_distance = lattice.distances(unit);
  RunnerUp second;
  for (int u = 0; u < lattice.size(); ++u) {
    if (to_units[u] > second.best.score || u == unit) continue;
    if (second.tied == 0 || to_units[u] < second.best.score) {
      second = {{u, to_units[u]}};
    } else if (graph_distance[u] < graph_distance[second.best.candidate]) {
      second.best.candidate = u;
    }
    ++second.tied;
    second.steps += graph_distance[u];
    second.apart += graph_distance[u] > 1;
  }
  return second;
}

}  // namespace

// New observations can be farther than any in training, where sums are no longer exact. So this
// follows the tie rule step by step, without the short cuts of the epochs' affectation.
Placement place(const Problem& problem, const Panels& panels, const Ids& prototypes,
                const Kernel& kernel, const Costs& costs) {
  const int n = problem.own().size();
  const int m = problem.units();
  const DistinctPrototypes distinct(prototypes);
  const std::vector<double> zeros(n);
  Placement result{Affectation(n), Affectation(n), zeros, zeros, zeros};
  PerThread<PanelRows> scratch(problem.threads);
  problem.threads.for_each(
      panels.size(), problem.source->work(4 * area(n, m)), [&](int panel, int t) {
        PanelRows& fetched = scratch.get(t);
        panels.fetch(panel, distinct.observations, fetched);
        std::vector<double> to_units(m);
        std::vector<Ball> tied;
        const Range slots = panels.slots(panel);
        for (int c = 0; c < slots.size(); ++c) {
          const auto to_prototype = [&](int u) { return fetched.rows[distinct.of_unit[u]][c]; };
          const int slot = slots.begin + c;
          int unit = 0;
          if (costs) {
            costs(slot, to_units.data());
            unit = static_cast<int>(std::min_element(to_units.begin(), to_units.end()) -
                                    to_units.begin());
          } else {
            for (int u = 0; u < m; ++u) to_units[u] = to_prototype(u);
            unit = nearest_unit(problem.lattice, to_units.data(), tied);
          }
          const RunnerUp second = runner_up(problem.lattice, unit, to_units);
          if (costs) std::replace(to_units.begin(), to_units.end(), kInfinity, 0.0);
          result.nearest.units[slot] = unit;
          result.nearest.distances[slot] = to_prototype(unit);
          result.runner_up.units[slot] = second.best.candidate;
          result.runner_up.distances[slot] =
              m > 1 ? to_prototype(second.best.candidate) : kInfinity;
          result.second_steps[slot] = second.steps / static_cast<double>(second.tied);
          result.second_apart[slot] = second.apart / static_cast<double>(second.tied);
          result.energies[slot] =
              score_by_units(kernel, problem.lattice.rings(unit), to_units.data());
        }
      });
  return {panels.by_observation(result.nearest), panels.by_observation(result.runner_up),
          panels.by_observation(result.second_steps), panels.by_observation(result.second_apart),
          panels.by_observation(result.energies)};
}

}  // namespace dsom
