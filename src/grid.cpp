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

// How many pairs of observations lie 0, 1, ... steps apart on one grid (in a row) and on another.
// Observations come in sets that share their units on both. A set has a `count`, and in a sample
// stands for a larger `weight`.
// [[Rcpp::export(rng = false)]]
Rcpp::NumericMatrix count_steps(const Rcpp::IntegerMatrix& distances_a,
                                const Rcpp::IntegerMatrix& distances_b,
                                const Rcpp::IntegerVector& units_a,
                                const Rcpp::IntegerVector& units_b,
                                const std::vector<double>& counts,
                                const std::vector<double>& weights) {
  const dsom::Lattice grid_a = glue::to_lattice(distances_a);
  const dsom::Lattice grid_b = glue::to_lattice(distances_b);
  const int n = dsom::count(counts);
  dsom::require(dsom::count(weights) == n, "there must be a weight for each set");
  const dsom::Ids a = glue::to_ids(units_a, grid_a.size(), "units", n);
  const dsom::Ids b = glue::to_ids(units_b, grid_b.size(), "units", n);
  Rcpp::NumericMatrix table(grid_a.diameter() + 1, grid_b.diameter() + 1);
  double* cells = table.begin();
  const int rows = table.nrow();
  for (int i = 0; i < n; ++i) {
    const int* from_a = grid_a.distances(a[i]);
    const int* from_b = grid_b.distances(b[i]);
    cells[0] += weights[i] * (counts[i] - 1) / 2;
    for (int j = 0; j < i; ++j)
      cells[dsom::area(from_b[b[j]], rows) + from_a[a[j]]] += weights[i] * weights[j];
  }
  return table;
}
