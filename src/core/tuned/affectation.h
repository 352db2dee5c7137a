// The affectation phase, for a panel of observations at a time and on distinct prototypes.
#pragma once

#include "../engine.h"
#include "panels.h"

namespace dsom {

Affectation affect_panels(const Problem& problem, const Panels& panels, const Ids& prototypes);

}  // namespace dsom
