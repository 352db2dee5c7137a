// The kernels at the width of AVX-512, but in ordinary instructions, so that any machine tests it.
#include "../../src/core/simd/kernels.h"

// No register holds such a vector, so it is hidden in memory.
#undef DSOM_KEEP_ROUNDED
#define DSOM_KEEP_ROUNDED(value) __asm__("" : "+m"(value))

#define DSOM_VECTOR_BYTES 64
#define DSOM_TARGET
#include "../../src/core/simd/kernel_bodies.h"

namespace dsom {

const Kernels& wide_kernels() {
  static constexpr Kernels kKernels = make_kernels("wide");
  return kKernels;
}

}  // namespace dsom
