// The steps of the starts.
#include "core/start/arrangement.h"
#include "core/start/axes.h"
#include "shard.h"

using namespace glue;

// For each unit, the unit whose cluster it should take. A shard has checked `distances`. `in_unit`
// is empty, or has a column for each cluster with its cost in each unit.
// [[Rcpp::export(rng = false)]]
Rcpp::IntegerVector arrange_units(const Rcpp::IntegerMatrix& distances,
                                  const Rcpp::IntegerVector& units,
                                  const std::vector<double>& shares,
                                  const Rcpp::IntegerVector& neighbours,
                                  const Rcpp::NumericMatrix& between,
                                  const Rcpp::NumericVector& in_unit, const Rcpp::List& tuning) {
  const int m = distances.nrow();
  const int n = dsom::count(shares);
  dsom::require(
      n > 0 && m > 1 && distances.ncol() == m && between.nrow() == m && between.ncol() == m,
      "there must be a distance and a dissimilarity for each pair of units");
  const bool has_costs = in_unit.size() > 0;
  dsom::require(!has_costs || in_unit.size() == between.size(), "a cluster lacks a cost in a unit");
  const dsom::Affinities affinities{to_ids(units, m, "units", n), shares,
                                    to_ids(neighbours, n, "observations"), between.begin(),
                                    has_costs ? in_unit.begin() : nullptr};
  return to_indices(
      dsom::arrange(distances.begin(), m, affinities, to_kernels(tuning), to_threads(tuning)));
}

// A row for each cluster, with its scores on the two data_axes().
// [[Rcpp::export(rng = false)]]
Rcpp::NumericMatrix cluster_axes(const Rcpp::NumericMatrix& between,
                                 const std::vector<double>& shares, const Rcpp::List& tuning) {
  const int m = dsom::count(shares);
  dsom::require(m > 0 && between.nrow() == m && between.ncol() == m,
                "there must be a dissimilarity for each pair of clusters");
  return {m, 2, dsom::data_axes(between.begin(), shares, to_threads(tuning)).data()};
}

// A column for each own observation, with its `wanted` nearest of the observations `among`. See
// nearest_observations() for the `clustering`.
// [[Rcpp::export(rng = false)]]
Rcpp::IntegerMatrix shard_neighbours(SEXP handle, const Rcpp::IntegerVector& among, int wanted,
                                     const Rcpp::IntegerVector& clustering) {
  return with_faults([&] {
    dsom::Shard& shard = shard_of(handle);
    const dsom::Range own = shard.problem().own();
    const dsom::Ids rows = to_ids(among, shard.problem().observations(), "observations");
    dsom::require(wanted > 0 && wanted <= dsom::count(rows), "there are not so many neighbours");
    const dsom::NearestLists lists = dsom::nearest_observations(
        shard.problem(), shard.tuned(), rows, wanted,
        clustering.size() == 0 ? dsom::Ids() : to_clustering(clustering, shard.problem()));
    Rcpp::IntegerMatrix neighbours(wanted, own.size());
    for (int k = own.begin; k < own.end; ++k) {
      const int slot = shard.tuned().panels().slot(k);
      for (int rank = 0; rank < wanted; ++rank)
        neighbours(rank, k - own.begin) = lists.name(slot, rank) + 1;
    }
    return neighbours;
  });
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
