// What the processor can do.
#include <Rcpp.h>

#include "core/simd/kernels.h"

// [[Rcpp::export(rng = false)]]
std::vector<std::string> instruction_sets() {
  std::vector<std::string> names;
  for (const dsom::Kernels* set : dsom::available_kernels()) names.emplace_back(set->name);
  return names;
}
