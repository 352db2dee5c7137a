// Random numbers that are the same everywhere, and leave R's own alone.
#pragma once

#include <cstdint>

namespace dsom {

// SplitMix64 (Steele, Lea and Flood, 2014).
inline std::uint64_t next_random(std::uint64_t& state) {
  std::uint64_t z = state += 0x9e3779b97f4a7c15U;
  z = (z ^ (z >> 30)) * 0xbf58476d1ce4e5b9U;
  z = (z ^ (z >> 27)) * 0x94d049bb133111ebU;
  return z ^ (z >> 31);
}

// From 0 up to 1.
inline double next_share(std::uint64_t& state) {
  return static_cast<double>(next_random(state) >> 11) * 0x1p-53;
}

}  // namespace dsom
