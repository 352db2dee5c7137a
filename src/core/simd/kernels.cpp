#include "kernels.h"

namespace dsom {

const Kernels& baseline_kernels();
const Kernels& avx2_kernels();
const Kernels& avx512_kernels();

std::vector<const Kernels*> available_kernels() {
  std::vector<const Kernels*> sets{&baseline_kernels()};
#ifdef DSOM_HAS_AVX2_KERNELS
  if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma")) {
    sets.push_back(&avx2_kernels());
  }
#endif
#ifdef DSOM_HAS_AVX512_KERNELS
  if (__builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512dq") &&
      __builtin_cpu_supports("avx512bw")) {
    sets.push_back(&avx512_kernels());
  }
#endif
  return sets;
}

const Kernels& kernels_named(const std::string& name) {
  for (const Kernels* set : available_kernels()) {
    if (name == set->name) return *set;
  }
  throw std::invalid_argument("this processor has no instruction set called " + name);
}

}  // namespace dsom
