// Remembers the cores of tie_breaker.h by their sets of prototypes. An epoch meets thousands, so
// they lie in flat arrays rather than in a map's nodes, and a set evicts another from its slot.
#pragma once

#include <cstdint>

#include "../types.h"

namespace dsom {

// A bit for each distinct prototype.
using PrototypeSet = std::vector<std::uint64_t>;

// The units still tied after `radius` rounds, whose balls hold tied units only.
struct Core {
  Ids units;
  int radius = 0;
};

class CoreCache {
 public:
  // Whether the set's core is known. If so, it is copied to `core`.
  bool find(const PrototypeSet& set, Core& core) const {
    if (entries_.empty()) return false;
    const Entry& entry = entries_[slot(set)];
    if (entry.size == 0 || !std::equal(set.begin(), set.end(), &sets_[entry.set])) return false;
    core.units.assign(&units_[entry.units], &units_[entry.units] + entry.size);
    core.radius = entry.radius;
    return true;
  }

  void keep(const PrototypeSet& set, const Core& core) {
    entries_.resize(std::size_t{1} << kSlotBits);
    entries_[slot(set)] = {sets_.size(), units_.size(), count(core.units), core.radius};
    sets_.insert(sets_.end(), set.begin(), set.end());
    units_.insert(units_.end(), core.units.begin(), core.units.end());
  }

 private:
  static constexpr int kSlotBits = 11;

  struct Entry {
    std::size_t set;    // where it starts in sets_
    std::size_t units;  // where they start in units_
    int size;           // 0 for a free slot
    int radius;
  };

  // Fibonacci hashing.
  static std::size_t slot(const PrototypeSet& set) {
    std::uint64_t hash = 0;
    for (const std::uint64_t word : set) hash = (hash ^ word) * 0x9e3779b97f4a7c15U;
    return hash >> (64 - kSlotBits);
  }

  std::vector<Entry> entries_;
  PrototypeSet sets_;
  Ids units_;
};

}  // namespace dsom
