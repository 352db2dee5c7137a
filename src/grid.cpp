// Shortest paths for R's grids.
#include <Rcpp.h>

#include "core/lattice.h"

// [[Rcpp::export(rng = false)]]
Rcpp::IntegerMatrix graph_distances(const Rcpp::IntegerMatrix& adjacency) {
  const int m = adjacency.nrow();
  dsom::require(adjacency.ncol() == m, "an adjacency matrix must be square");
  const dsom::Lattice lattice(adjacency.begin(), m);
  return Rcpp::IntegerMatrix(m, m, lattice.distances(0));
}
