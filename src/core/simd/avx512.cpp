#include "kernels.h"

#ifdef DSOM_HAS_AVX512_KERNELS

#define DSOM_VECTOR_BYTES 64
#define DSOM_TARGET __attribute__((target("avx512f,avx512dq,avx512bw")))
#define DSOM_VECTOR_ROOT "vsqrtpd"
#define DSOM_PAIRED_PRODUCTS "vpmaddwd %2, %1, %0"
#include "kernel_bodies.h"

namespace dsom {

const Kernels& avx512_kernels() {
  static constexpr Kernels kKernels = make_kernels("avx512");
  return kKernels;
}

}  // namespace dsom

#endif
