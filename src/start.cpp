// The steps of the starts.
#include "core/start/arrangement.h"
#include "core/start/relational.h"
#include "core/start/swaps.h"
#include "shard.h"

using namespace glue;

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

// [[Rcpp::export(rng = false)]]
Rcpp::NumericVector shard_between(SEXP handle, const Rcpp::IntegerVector& clustering) {
  dsom::Shard& shard = shard_of(handle);
  shard.tuned().update(to_clustering(clustering, shard.problem()));
  return glue::to_numbers(
      dsom::between_clusters(shard.problem(), shard.tuned().panels(), shard.tuned().sums()));
}

// [[Rcpp::export(rng = false)]]
Rcpp::IntegerVector shard_affect_relational(SEXP handle, const Rcpp::NumericVector& kernel,
                                            const Rcpp::NumericVector& between) {
  dsom::Shard& shard = shard_of(handle);
  const dsom::Problem& problem = shard.problem();
  dsom::require(between.size() == dsom::area(problem.units(), problem.units()),
                "there must be a sum for each pair of clusters");
  return glue::to_indices(dsom::affect_relational(problem, shard.tuned().panels(),
                                                  shard.tuned().sums(), shard.tuned().teams(),
                                                  to_kernel(kernel, problem), between.begin()));
}

// [[Rcpp::export(rng = false)]]
Rcpp::List shard_swaps(SEXP handle, const Rcpp::IntegerVector& clustering,
                       const std::vector<double>& first, const std::vector<double>& second,
                       const std::vector<int>& reach) {
  dsom::Shard& shard = shard_of(handle);
  const dsom::TwoNearest nearest{to_clustering(clustering, shard.problem()), first, second};
  dsom::require(first.size() == nearest.units.size() && second.size() == first.size() &&
                    dsom::count(reach) == shard.problem().units(),
                "swaps need two distances for each observation and a reach for each unit");
  return to_list(dsom::propose_swaps(shard.problem(), shard.tuned().panels(), nearest, reach));
}

// For each unit, the own observation that is nearest to its centre.
// [[Rcpp::export(rng = false)]]
Rcpp::List shard_label_centres(SEXP handle, const Rcpp::IntegerVector& clustering,
                               const Rcpp::NumericVector& kernel,
                               const Rcpp::IntegerVector& prototypes) {
  dsom::Shard& shard = shard_of(handle);
  const dsom::Problem& problem = shard.problem();
  shard.tuned().update(to_clustering(clustering, problem));
  return to_list(
      shard.tuned().propose(to_kernel(kernel, problem), to_prototypes(prototypes, problem)));
}
