// The paper's D(u, k): the sum of d(i, k) over the observations i of unit u.
#pragma once

#include "../groups.h"
#include "matrix.h"

namespace dsom {

class PartialSums {
 public:
  PartialSums(const Problem& problem, const Matrix& matrix);

  // Scheme 1, lines 1 to 8: every sum from scratch, in O(N^2).
  void compute(const Groups& clusters);

  // Algorithm 2: only what changed since `before`, which is empty in the first epoch.
  void update(const Ids& before, const Ids& after, const Groups& clusters, double ratio);

  // D(u, k) for every u.
  const double* of_candidate(int k) const {
    return &by_candidate_[area(k - problem_.own().begin, problem_.units())];
  }

 private:
  void block_update(const Ids& units, const Groups& clusters);
  void individual_update(const Ids& moved, const Ids& before, const Ids& after);
  void add_observation(int u, int i, double sign, std::vector<double>& scratch);
  void transpose();

  const Problem& problem_;
  const Matrix& matrix_;
  std::vector<double> by_unit_;       // updates run along a unit's sums
  std::vector<double> by_candidate_;  // scores run along a candidate's
};

}  // namespace dsom
