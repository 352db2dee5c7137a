// What the processor can do, and where the process stands.
#include <Rcpp.h>

#ifndef _WIN32
#include <unistd.h>
#endif

#include "core/simd/kernels.h"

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
