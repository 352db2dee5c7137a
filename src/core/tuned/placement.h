// The last affectation, and the one of predict(), with what the measures of quality need from it.
#pragma once

#include "../engine.h"
#include "panels.h"

namespace dsom {

struct Placement {
  Affectation nearest;

  // The nearest of the other units: on a tie, the closest on the map, then the lowest. A map of one
  // unit has kNone, at an infinite distance.
  Affectation runner_up;

  // Over all the units that tie for second: their mean graph distance from the observation's own,
  // and the share that are not its neighbours.
  std::vector<double> second_steps;
  std::vector<double> second_apart;

  // The sum over units j of K(g(j, own unit)) d(observation, prototype of j).
  std::vector<double> energies;
};

// Writes a slot's cost in each unit; infinity where it cannot go.
using Costs = std::function<void(int slot, double* in_units)>;

// With `costs`, those decide the units and make the energies, and the lowest unit wins a tie.
Placement place(const Problem& problem, const Panels& panels, const Ids& prototypes,
                const Kernel& kernel, const Costs& costs = nullptr);

}  // namespace dsom
