// Units that are scored together. Near units weigh the same clusters and want the same candidates,
// so a compact team wastes little.
#pragma once

#include "../lattice.h"
#include "../simd/kernels.h"

namespace dsom {

// Up to kTeam units each: the lowest free unit, then whichever is nearest to the team so far.
inline std::vector<Ids> form_teams(const Lattice& lattice) {
  std::vector<Ids> teams;
  Ids free(lattice.size());
  for (int u = 0; u < lattice.size(); ++u) free[u] = u;
  while (!free.empty()) {
    Ids& team = teams.emplace_back();
    Ids remoteness(lattice.size(), 0);
    while (count(team) < kTeam && !free.empty()) {
      const auto next = std::min_element(
          free.begin(), free.end(), [&](int a, int b) { return remoteness[a] < remoteness[b]; });
      team.push_back(*next);
      free.erase(next);
      for (const int u : free) remoteness[u] += lattice.distances(team.back())[u];
    }
  }
  return teams;
}

}  // namespace dsom
