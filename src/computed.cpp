// What R asks of a built-in dissimilarity outside a shard.
#include "glue.h"

// The greatest value between an own observation and an earlier one.
// [[Rcpp::export(rng = false)]]
double computed_largest(const Rcpp::List& source, const Rcpp::List& tuning) {
  return glue::with_faults(
      [&] { return glue::to_computed(source)->largest(glue::to_threads(tuning)); });
}

// About how many nanoseconds a pair takes.
// [[Rcpp::export(rng = false)]]
double computed_cost(const Rcpp::List& source) { return glue::to_computed(source)->cost(); }

// The values of a dist.
// [[Rcpp::export(rng = false)]]
SEXP computed_dist(const Rcpp::List& source, const Rcpp::List& tuning) {
  return glue::with_faults([&] {
    const auto from = glue::to_computed(source);
    const Rcpp::NumericVector values =
        glue::allocate(dsom::area(from->size(), from->size() - 1) / 2);
    from->fill_dist(glue::to_threads(tuning), REAL(values));
    return values;
  });
}

// sum_layers() of R/metric-layers.R over the dists of `sources`, in the memory of one.
// [[Rcpp::export(rng = false)]]
SEXP computed_layers_dist(const Rcpp::List& sources, const std::vector<double>& factors,
                          double divisor, int size, const Rcpp::List& tuning) {
  return glue::with_faults([&] {
    Rcpp::NumericVector sums = glue::allocate(dsom::area(size, size - 1) / 2);
    sums.fill(0);
    for (int k = 0; k < dsom::count(sources); ++k) {
      const auto from = glue::to_computed(sources[k]);
      dsom::require(from->size() == size, "layers must have the same observations");
      from->add_to_dist(glue::to_threads(tuning), factors.at(k), sums.begin());
    }
    for (double& sum : sums) sum /= divisor;
    return sums;
  });
}

// For each object, the first that is the same.
// [[Rcpp::export(rng = false)]]
Rcpp::IntegerVector computed_first_copies(const Rcpp::List& source) {
  return glue::to_indices(dsom::first_copies(glue::to_computed(source)->metric()));
}
