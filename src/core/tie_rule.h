// The affectation of one observation, with Kohonen and Somervuo's rule for ties.
#pragma once

#include "lattice.h"

namespace dsom {

// The units within some graph distance of `centre`, and the sum of the observation's
// dissimilarities to their prototypes.
struct Ball {
  int centre;
  int size;
  double sum;
};

// Grows the tied balls from `radius` on, keeping those with the least mean, until one is left. If
// several outlast the diameter, the lowest unit wins. `to_unit(u)` is the dissimilarity to u's
// prototype.
template <class ToUnit>
int break_tie(const Lattice& lattice, std::vector<Ball>& tied, int radius, ToUnit to_unit) {
  for (int r = radius + 1; tied.size() > 1 && r <= lattice.diameter(); ++r) {
    double least = kInfinity;
    std::size_t kept = 0;
    for (Ball ball : tied) {
      const IdSpan ring = lattice.ring(ball.centre, r);
      for (const int u : ring) ball.sum += to_unit(u);
      ball.size += ring.size();
      const double mean = ball.sum / ball.size;
      if (mean < least) {
        least = mean;
        kept = 0;
      }
      if (mean == least) tied[kept++] = ball;
    }
    tied.resize(kept);
  }
  int lowest = lattice.size() - 1;
  for (const Ball& ball : tied) lowest = std::min(lowest, ball.centre);
  return lowest;
}

// Equation 1 of the paper, from the dissimilarities to all M prototypes: O(M) without a tie and
// O(M^2) at worst. `tied` is scratch space.
inline int nearest_unit(const Lattice& lattice, const double* to_units, std::vector<Ball>& tied) {
  double least = kInfinity;
  tied.clear();
  for (int j = 0; j < lattice.size(); ++j) {
    if (to_units[j] > least) continue;
    if (to_units[j] < least) tied.clear();
    least = to_units[j];
    tied.push_back({j, 1, least});
  }
  return break_tie(lattice, tied, 0, [&](int u) { return to_units[u]; });
}

}  // namespace dsom
