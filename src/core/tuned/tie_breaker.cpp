#include "tie_breaker.h"

#include "../simd/kernels.h"

namespace dsom {
namespace {

// Up to this many tied units, running the rule is cheaper than looking a core up.
constexpr int kFewUnits = 6;

template <class Visit>
void for_each_member(const PrototypeSet& set, Visit visit) {
  for (int word = 0; word < count(set); ++word) {
    for (std::uint64_t bits = set[word]; bits != 0; bits &= bits - 1) {
      visit(word * kWord + __builtin_ctzll(bits));
    }
  }
}

}  // namespace

const TieBreaker::Core& TieBreaker::core_of(const PrototypeSet& nearest) {
  const auto list_units = [&](Ids& units) {
    units.clear();
    for_each_member(nearest, [&](int p) {
      for (const int j : distinct_.units[p]) units.push_back(j);
    });
  };
  int tied = 0;
  for_each_member(nearest, [&](int p) { tied += distinct_.units[p].size(); });
  if (tied <= kFewUnits) {
    list_units(shallow_.units);
    return shallow_;
  }
  const auto [entry, is_new] = cores_.try_emplace(nearest);
  if (is_new) {
    list_units(entry->second.units);
    erode(entry->second);
  }
  return entry->second;
}

// A ball of radius r + 1 holds only tied units if the balls of radius r around its centre and the
// centre's neighbours do. depth_ is the greatest such radius known so far.
void TieBreaker::erode(Core& core) {
  if (count(core.units) == lattice_.size()) {
    core.units = {0};
    return;
  }
  std::fill(depth_.begin(), depth_.end(), kNone);
  for (const int j : core.units) depth_[j] = 0;
  for (Ids inner; core.units.size() > 1; inner.clear()) {
    for (const int j : core.units) {
      const IdSpan neighbours = lattice_.ring(j, 1);
      const auto is_deep = [&](int u) { return depth_[u] >= core.radius; };
      if (std::all_of(neighbours.begin(), neighbours.end(), is_deep)) inner.push_back(j);
    }
    if (inner.empty()) return;
    ++core.radius;
    for (const int j : inner) depth_[j] = core.radius;
    core.units.swap(inner);
  }
}

}  // namespace dsom
