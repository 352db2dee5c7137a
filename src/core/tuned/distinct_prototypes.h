// Wide kernels make many units share a prototype, whose row need be read only once.
#pragma once

#include "../distinct.h"
#include "../groups.h"

namespace dsom {

struct DistinctPrototypes : Distinct {
  Groups units;  // the units at each place

  explicit DistinctPrototypes(const Ids& prototypes)
      : Distinct(prototypes), units(places, size()) {}
};

}  // namespace dsom
