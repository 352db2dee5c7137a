// Moves whole clusters between units, so that clusters that touch in the data touch on the map.
#pragma once

#include "../types.h"

namespace dsom {

// What tells which clusters belong together. Clusters are named by their present units.
struct Affinities {
  Ids units;                   // each observation's nearest cluster,
  Ids second_units;            // its second nearest,
  std::vector<double> shares;  // and its share of the total weight
  const double* between;       // the M x M dissimilarities between prototypes
};

// For each unit, the unit whose cluster it should take.
//
// An observation links its two nearest clusters with its weight. That alone would leave small
// clusters adrift, so each cluster is also linked, with half of its weight, to the four whose
// prototypes are nearest to its own. Clusters up to two steps apart are then exchanged for as long
// as that lowers the sum over links of strength times graph distance. Strengths are integers, so
// the search ends, and ends the same everywhere.
Ids arrange(const int* graph_distances, int units, const Affinities& affinities);

}  // namespace dsom
