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

// Whether the system gives so much memory. It is never touched, and does not come from R, which
// would first collect its garbage.
// [[Rcpp::export(rng = false)]]
bool claim_bytes(double bytes) {
  if (bytes >= R_XLEN_T_MAX) return false;
  void* volatile memory = ::operator new(static_cast<std::size_t>(bytes), std::nothrow);
  const bool is_given = memory != nullptr;
  ::operator delete(memory);
  return is_given;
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
