#include "kernels.h"

#ifdef DSOM_HAS_AVX2_KERNELS

#define DSOM_VECTOR_BYTES 32
#define DSOM_TARGET __attribute__((target("avx2,fma")))
#define DSOM_VECTOR_ROOT "vsqrtpd"
#define DSOM_PAIRED_PRODUCTS "vpmaddwd %2, %1, %0"
#include "kernel_bodies.h"

namespace dsom {

const Kernels& avx2_kernels() {
  static constexpr Kernels kKernels = make_kernels("avx2");
  return kKernels;
}

}  // namespace dsom

#endif
