#include "../score.h"
#include "schemes.h"

namespace dsom {
namespace {

// The sum in equation 2 of the paper, gathered by ring so that it is exact: O(N).
double score_from_scratch(const Kernel& kernel, const int* graph_distance, const Ids& clustering,
                          const double* terms, std::vector<double>& ring_sums) {
  std::fill(ring_sums.begin(), ring_sums.end(), 0.0);
  for (int i = 0; i < count(clustering); ++i) ring_sums[graph_distance[clustering[i]]] += terms[i];
  return score_by_rings(kernel, [&](int r) { return ring_sums[r]; });
}

// w(i) d(i, k) for every i.
const double* terms_of(const Problem& problem, const Matrix& matrix, int k,
                       std::vector<double>& scratch) {
  const double* column = matrix.column(k, scratch);
  if (!problem.weighted()) return column;
  scratch.resize(problem.observations());
  for (int i = 0; i < count(scratch); ++i) {
    scratch[i] = problem.quantum.weigh(problem.weight(i), column[i]);
  }
  return scratch.data();
}

}  // namespace

Proposal brute_force(const Problem& problem, const Matrix& matrix, const Ids& clustering,
                     const Kernel& kernel) {
  const Range own = problem.own();
  const int m = problem.units();
  std::vector<Proposal> best(problem.threads.size(), Proposal(m));
  problem.threads.for_each(own.size(), area(own.size(), m) * count(clustering), [&](int c, int t) {
    const int k = own.begin + c;
    if (!problem.proposes(k)) return;
    std::vector<double> scratch;
    std::vector<double> ring_sums(problem.lattice.diameter() + 1);
    const double* terms = terms_of(problem, matrix, k, scratch);
    for (int j = 0; j < m; ++j) {
      const int* graph_distance = problem.lattice.distances(j);
      best[t][j].consider(k,
                          score_from_scratch(kernel, graph_distance, clustering, terms, ring_sums));
    }
  });
  return merge(best);
}

}  // namespace dsom
