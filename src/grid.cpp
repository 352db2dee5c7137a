// Shortest paths for R's grids.
#include "core/paths.h"
#include "glue.h"

// [[Rcpp::export(rng = false)]]
Rcpp::IntegerMatrix graph_distances(const Rcpp::IntegerMatrix& adjacency) {
  const int m = adjacency.nrow();
  dsom::require(adjacency.ncol() == m, "an adjacency matrix must be square");
  const dsom::Lattice lattice(adjacency.begin(), m);
  return {m, m, lattice.distances(0)};
}

// Between every two units, along edges of the given lengths.
// [[Rcpp::export(rng = false)]]
Rcpp::NumericMatrix grid_path_lengths(const Rcpp::IntegerMatrix& distances,
                                      const Rcpp::NumericMatrix& lengths,
                                      const Rcpp::List& tuning) {
  const dsom::Lattice lattice = glue::to_lattice(distances);
  const int m = lattice.size();
  dsom::require(lengths.nrow() == m && lengths.ncol() == m &&
                    std::all_of(lengths.begin(), lengths.end(), [](double x) { return x >= 0; }),
                "there must be a length, not negative, for each pair of units");
  Rcpp::NumericMatrix paths(Rcpp::no_init(m, m));
  const double* edges = lengths.begin();
  double* out = paths.begin();
  glue::to_threads(tuning).for_each(m, 100 * dsom::area(m, m), [&](int j, int) {
    const std::vector<double> from_j = dsom::path_lengths(lattice, edges, j);
    std::copy(from_j.begin(), from_j.end(), out + dsom::area(j, m));
  });
  return paths;
}
