// What the checks of the core share.
#pragma once

#include "../../src/core/simd/kernels.h"

namespace dsom {

// Everything that a run computes, in order.
using Trace = std::vector<double>;

const Kernels& wide_kernels();

inline std::vector<const Kernels*> all_kernels() {
  std::vector<const Kernels*> sets = available_kernels();
  sets.push_back(&wide_kernels());
  return sets;
}

inline void expect(bool holds, const std::string& what) {
  if (!holds) throw std::runtime_error(what);
}

}  // namespace dsom
