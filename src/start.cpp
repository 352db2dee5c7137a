// The steps of the starts that need no shard.
#include "core/arrangement.h"
#include "core/rounding.h"
#include "glue.h"

// For each unit, the unit whose prototype it should take. A shard has checked `distances`.
// [[Rcpp::export(rng = false)]]
Rcpp::IntegerVector arrange_units(const Rcpp::IntegerMatrix& distances, const Rcpp::List& placement,
                                  const std::vector<double>& shares,
                                  const Rcpp::NumericMatrix& between) {
  const int m = distances.nrow();
  const int n = dsom::count(shares);
  dsom::require(distances.ncol() == m && between.nrow() == m && between.ncol() == m,
                "there must be a distance and a dissimilarity for each pair of units");
  const dsom::Affinities affinities{glue::to_ids(placement["units"], m, "units", n),
                                    glue::to_ids(placement["second_units"], m, "units", n), shares,
                                    between.begin()};
  return glue::to_indices(dsom::arrange(distances.begin(), m, affinities));
}

// Gives each target in turn the nearest point that is still free. Both have two columns.
// [[Rcpp::export(rng = false)]]
Rcpp::IntegerVector nearest_free_points(const Rcpp::NumericMatrix& points,
                                        const Rcpp::NumericMatrix& targets) {
  dsom::require(points.ncol() == 2 && targets.ncol() == 2 && targets.nrow() <= points.nrow(),
                "there must be a point for each target");
  const int n = points.nrow();
  std::vector<double> x(points.begin(), points.begin() + n);
  const double* y = points.begin() + n;
  dsom::Ids chosen(targets.nrow());
  for (int j = 0; j < targets.nrow(); ++j) {
    const double target_x = targets(j, 0);
    const double target_y = targets(j, 1);
    double least = dsom::kInfinity;
    for (int i = 0; i < n; ++i) {
      const double squared = dsom::rounded_product(x[i] - target_x, x[i] - target_x) +
                             dsom::rounded_product(y[i] - target_y, y[i] - target_y);
      if (squared >= least) continue;
      least = squared;
      chosen[j] = i;
    }
    x[chosen[j]] = dsom::kInfinity;
  }
  return glue::to_indices(chosen);
}
