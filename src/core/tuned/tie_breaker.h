// The tie rule, sharing its work between observations that are tied among the same prototypes.
//
// While a ball holds only tied units its mean is the least dissimilarity, which no ball can beat.
// Any other ball's mean is at least quantum / M greater, and that survives the division: a
// dissimilarity below the largest is under 2^53 / N quanta, so half its last place is under
// quantum / N. So the first rounds of the rule keep the units deepest inside the tied region,
// whatever the dissimilarities are. That "core" is cached by its set of prototypes (core_cache.h).
#pragma once

#include "../rounding.h"
#include "../tie_rule.h"
#include "core_cache.h"
#include "distinct_prototypes.h"

namespace dsom {

class TieBreaker {
 public:
  TieBreaker(const Lattice& lattice, const DistinctPrototypes& distinct, const Quantum& quantum)
      : lattice_(lattice),
        distinct_(distinct),
        can_erode_(quantum.in_quanta(std::numeric_limits<double>::denorm_min() * lattice.size()) <=
                   1),
        depth_(lattice.size()),
        inner_(lattice.size()) {}

  // The unit of an observation whose nearest prototypes, at dissimilarity `least`, are `nearest`.
  template <class ToUnit>
  int choose(const PrototypeSet& nearest, double least, ToUnit to_unit) {
    const Core& core = core_of(nearest);
    if (core.units.size() == 1) return core.units.front();
    tied_.clear();
    for (const int j : core.units) {
      const int size = lattice_.ball(j, core.radius).size();
      tied_.push_back({j, size, size * least});
    }
    return break_tie(lattice_, tied_, core.radius, to_unit);
  }

  // Whether the last choice was among several units.
  bool was_tied() const { return nearest_units_ > 1; }

 private:
  const Core& core_of(const PrototypeSet& nearest);
  void erode(Core& core);

  const Lattice& lattice_;
  const DistinctPrototypes& distinct_;
  bool can_erode_;  // not if quantum / M underflows, since means can then tie by rounding
  int nearest_units_ = 0;
  CoreCache cores_;
  Core core_;
  Ids depth_;
  Ids inner_;
  std::vector<Ball> tied_;
};

}  // namespace dsom
