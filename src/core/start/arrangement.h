// Moves whole clusters between units, so that clusters that are near in the data are near on the
// map. That costs no tightness.
#pragma once

#include "../simd/kernels.h"
#include "../threads.h"

namespace dsom {

// What tells which clusters belong together. Clusters are named by their present units.
struct Affinities {
  Ids units;                        // each observation's cluster,
  std::vector<double> shares;       // its share of the total weight,
  Ids neighbours;                   // and its nearest observations, the same number for each
  const double* between;            // the M x M mean dissimilarities between clusters
  const double* in_unit = nullptr;  // for each cluster in turn, what it costs in each unit; or null
};

// For each unit, the unit whose cluster it should take.
//
// Three kinds of link join the clusters. An observation pulls its cluster towards those of its
// neighbours, which keeps small distances. Every two clusters pull or push by their sizes and by
// the rank of their mean dissimilarity, which keeps large ones. And a small cluster pays for each
// adjacent one by that rank, which keeps strangers from its side. A cluster may also
// have a cost in each unit. Clusters are exchanged to lower the total cost (exchanges.h).
Ids arrange(const int* graph_distances, int units, const Affinities& affinities,
            const Kernels& kernels, const Threads& threads);

}  // namespace dsom
