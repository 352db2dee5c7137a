// Wide kernels make many units share a prototype, whose row need be read only once.
#pragma once

#include "../groups.h"

namespace dsom {

struct DistinctPrototypes {
  Ids observations;  // in increasing order
  Ids of_unit;       // each unit's place in `observations`
  Groups units;      // the units at each place

  explicit DistinctPrototypes(const Ids& prototypes) : observations(prototypes) {
    std::sort(observations.begin(), observations.end());
    observations.erase(std::unique(observations.begin(), observations.end()), observations.end());
    for (const int k : prototypes) {
      const auto place = std::lower_bound(observations.begin(), observations.end(), k);
      of_unit.push_back(static_cast<int>(place - observations.begin()));
    }
    units = Groups(of_unit, size());
  }

  int size() const { return count(observations); }
};

}  // namespace dsom
