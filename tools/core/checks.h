// What the checks of the core share.
#pragma once

#include "../../src/core/simd/kernels.h"

namespace dsom {

// Everything that a run computes, in order.
using Trace = std::vector<double>;

// In wide.cpp, which only the builds that define DSOM_CHECK_WIDE have.
const Kernels& wide_kernels();

inline std::vector<const Kernels*> all_kernels() {
  std::vector<const Kernels*> sets = available_kernels();
#ifdef DSOM_CHECK_WIDE
  sets.push_back(&wide_kernels());
#endif
  return sets;
}

inline void expect(bool holds, const std::string& what) {
  if (!holds) throw std::runtime_error(what);
}

}  // namespace dsom
