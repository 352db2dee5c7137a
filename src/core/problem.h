// What stays fixed while a shard trains.
#pragma once

#include "lattice.h"
#include "rounding.h"
#include "simd/kernels.h"
#include "source/source.h"
#include "threads.h"

namespace dsom {

struct Problem {
  std::unique_ptr<const Source> source;
  Lattice lattice;
  Quantum quantum;
  std::vector<double> weights;  // one for each observation; empty without case weights
  Threads threads;
  const Kernels& kernels;
  double copy_limit;  // a working copy of the dissimilarities is made only below this many bytes
  std::vector<bool> candidates = {};  // which observations may be prototypes; empty if all may

  int observations() const { return source->size(); }
  int units() const { return lattice.size(); }
  Range own() const { return source->own(); }
  bool weighted() const { return !weights.empty(); }
  double weight(int i) const { return weighted() ? weights[i] : 1.0; }

  // Whether this shard may propose observation k.
  bool proposes(int k) const { return own().contains(k) && (candidates.empty() || candidates[k]); }
};

}  // namespace dsom
