// The affectation phase, for a panel of observations at a time and on distinct prototypes.
#pragma once

#include "../engine.h"
#include "panels.h"

namespace dsom {

// The affectation to some `prototypes`, and whether each observation had several nearest units.
struct Affected {
  Ids prototypes;
  Affectation nearest{0};
  std::vector<char> tied;
};

// If few prototypes differ from those `before`, most observations are known to stay.
Affected affect_panels(const Problem& problem, const Panels& panels, const Ids& prototypes,
                       const Affected& before);

}  // namespace dsom
