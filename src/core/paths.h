// Shortest paths along a map whose edges have lengths, for the Kaski-Lagus error.
#pragma once

#include <functional>
#include <queue>
#include <utility>

#include "lattice.h"

namespace dsom {

// Dijkstra's algorithm from one unit. The edge from j to u is as long as lengths[j * M + u].
inline std::vector<double> path_lengths(const Lattice& lattice, const double* lengths, int from) {
  using Entry = std::pair<double, int>;
  std::vector<double> shortest(lattice.size(), kInfinity);
  std::priority_queue<Entry, std::vector<Entry>, std::greater<>> queue;
  queue.emplace(shortest[from] = 0, from);
  while (!queue.empty()) {
    const auto [length, j] = queue.top();
    queue.pop();
    if (length > shortest[j]) continue;
    for (const int u : lattice.ball(j, 1)) {
      const double through = length + lengths[area(j, lattice.size()) + u];
      if (through < shortest[u]) queue.emplace(shortest[u] = through, u);
    }
  }
  return shortest;
}

}  // namespace dsom
