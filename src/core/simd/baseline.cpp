#include "kernels.h"

#define DSOM_VECTOR_BYTES 16
#define DSOM_TARGET
#include "kernel_bodies.h"

namespace dsom {

const Kernels& baseline_kernels() {
  static constexpr Kernels kKernels = make_kernels("baseline");
  return kKernels;
}

}  // namespace dsom
