// What the processor can do, and where the process stands.
#include <Rcpp.h>

#ifndef _WIN32
#include <unistd.h>
#endif

#include "core/simd/kernels.h"
#include "core/system_memory.h"

// [[Rcpp::export(rng = false)]]
Rcpp::List system_memory() {
  const dsom::SystemMemory memory = dsom::system_memory();
  return Rcpp::List::create(Rcpp::Named("bytes") = memory.bytes,
                            Rcpp::Named("is_free") = memory.is_free);
}

// Raises R's error if it cannot have a vector of this size. The vector is never touched.
// [[Rcpp::export(rng = false)]]
bool claim_bytes(double bytes) {
  return bytes < R_XLEN_T_MAX && Rf_allocVector(RAWSXP, static_cast<R_xlen_t>(bytes)) != R_NilValue;
}

// [[Rcpp::export(rng = false)]]
std::vector<std::string> instruction_sets() {
  std::vector<std::string> names;
  for (const dsom::Kernels* set : dsom::available_kernels()) names.emplace_back(set->name);
  return names;
}

// Moves this process to a process group, 0 being one of its own, and returns the one that it was
// in. Where that cannot be done nothing changes.
// [[Rcpp::export(rng = false)]]
int change_process_group(int group) {
#ifdef _WIN32
  return group;
#else
  const int before = getpgrp();
  setpgid(0, group);
  return before;
#endif
}
