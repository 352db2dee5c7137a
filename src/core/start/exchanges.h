// The search of the arrangement. Clusters up to two steps apart are exchanged to lower the cost of
// their links. An exchange that raises it is accepted below a threshold that falls to zero (Dueck
// and Scheuer, 1990). Strengths are integers, so the search ends the same everywhere.
#pragma once

#include "../simd/kernels.h"
#include "../threads.h"

namespace dsom {

// Strengths up to this keep the terms of cross_differences() within 16 bits.
constexpr double kStrongest = 8000;

// Each table has a row of `width` for each unit, or for each cluster.
struct LinkTables {
  // With all strengths at 0.
  LinkTables(const int* graph_distances, int units);

  int width;  // an odd number of cache lines, so that a column does not fall in a few cache sets
  std::vector<std::int16_t> steps;        // between two units
  std::vector<std::int16_t> per_step;     // what two clusters cost for each step between them,
  std::vector<std::int16_t> if_adjacent;  // and for being neighbours
  std::vector<Ids> adjacent;              // each unit's neighbours
  Ids in_unit;                            // what a cluster costs in each unit; empty if nothing
};

// For each unit, the cluster that it should take. At first each has the one of its own number.
Ids search_exchanges(const LinkTables& tables, const Kernels& kernels, const Threads& threads);

}  // namespace dsom
