#include "tie_breaker.h"

#include "../simd/kernels.h"

namespace dsom {
namespace {

// Up to this many tied units, running the rule is cheaper than finding a core.
constexpr int kFewUnits = 16;

template <class Visit>
void for_each_member(const PrototypeSet& set, Visit visit) {
  for (int word = 0; word < count(set); ++word) {
    for (std::uint64_t bits = set[word]; bits != 0; bits &= bits - 1) {
      visit(word * kWord + __builtin_ctzll(bits));
    }
  }
}

}  // namespace

const Core& TieBreaker::core_of(const PrototypeSet& nearest) {
  int tied = 0;
  for_each_member(nearest, [&](int p) { tied += distinct_.units[p].size(); });
  nearest_units_ = tied;
  if (tied > kFewUnits && cores_.find(nearest, core_)) return core_;
  core_.radius = 0;
  core_.units.clear();
  for_each_member(nearest, [&](int p) {
    for (const int j : distinct_.units[p]) core_.units.push_back(j);
  });
  if (tied > kFewUnits) {
    erode(core_);
    cores_.keep(nearest, core_);
  }
  return core_;
}

// A ball of radius r + 1 holds only tied units if the balls of radius r around its centre and the
// centre's neighbours do. depth_ is the greatest such radius known so far.
void TieBreaker::erode(Core& core) {
  if (count(core.units) == lattice_.size()) {
    core.units = {0};
    return;
  }
  if (!can_erode_) return;
  std::fill(depth_.begin(), depth_.end(), kNone);
  for (const int j : core.units) depth_[j] = 0;
  while (core.units.size() > 1) {
    int kept = 0;
    for (const int j : core.units) {
      int shallowest = core.radius;
      for (const int u : lattice_.ring(j, 1)) shallowest = std::min(shallowest, depth_[u]);
      inner_[kept] = j;
      kept += shallowest == core.radius;
    }
    if (kept == 0) return;
    ++core.radius;
    core.units.assign(inner_.begin(), inner_.begin() + kept);
    for (const int j : core.units) depth_[j] = core.radius;
  }
}

}  // namespace dsom
