#include "kernels.h"

#define DSOM_VECTOR_BYTES 16
#define DSOM_TARGET
#ifdef __x86_64__
#define DSOM_PAIRED_PRODUCTS "movdqa %1, %0; pmaddwd %2, %0"
#endif
#include "kernel_bodies.h"

namespace dsom {

const Kernels& baseline_kernels() {
  static constexpr Kernels kKernels = make_kernels("baseline");
  return kKernels;
}

}  // namespace dsom
