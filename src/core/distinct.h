// The distinct observations of a list with repeats, so that each is read or compared only once.
#pragma once

#include "types.h"

namespace dsom {

struct Distinct {
  Ids observations;  // in increasing order
  Ids places;        // where each item of the list is in `observations`

  explicit Distinct(const Ids& list) : observations(list) {
    std::sort(observations.begin(), observations.end());
    observations.erase(std::unique(observations.begin(), observations.end()), observations.end());
    for (const int k : list) {
      const auto place = std::lower_bound(observations.begin(), observations.end(), k);
      places.push_back(static_cast<int>(place - observations.begin()));
    }
  }

  int size() const { return count(observations); }
};

}  // namespace dsom
